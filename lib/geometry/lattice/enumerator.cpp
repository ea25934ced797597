#include "geometry/lattice/enumerator.hpp"

#include <algorithm>

#include "foundation/number/arithmetic.hpp"

namespace knaphull::detail {

namespace {

template <class Word>
Word residue(const Integer& value) {
  return static_cast<Word>(low_word(value));
}

}  // namespace

void Enumerator::prepare(const Lattice& lattice, std::span<const Level> levels,
                         std::span<const Interval> bounds, std::span<const Integer> origin,
                         const Box& box) {
  lattice_ = &lattice;
  box_ = &box;
  levels_ = levels;
  work_ = 0;
  root_values_.assign(origin.begin(), origin.end());
  place_root(bounds);
}

bool Enumerator::looks_larger(std::size_t nodes) const {
  // In units of 2^-16 nodes.
  const Integer limit = shifted(nodes, 16);
  Integer reached = 1 << 16;
  for (std::size_t k = 0; k < first_empty_ && reached <= limit; ++k) {
    if (counters_[k].low == counters_[k].high) continue;
    reached = shifted(reached * (form_widths_[k] + 1), -share_bits);
  }
  return reached > limit;
}

bool Enumerator::run(Loops loops, std::size_t most_nodes, const PointVisitor& visit) {
  // A loop that is too long does no harm if no node reaches it.
  std::size_t bits = 0;
  std::size_t usable = 0;
  for (; usable < levels_.size(); ++usable) {
    if (form_bits_[usable] > decltype(wide_)::most_bits ||
        shifted(form_widths_[usable], -share_bits) > most_nodes) {
      tracked_.clear();
      bool is_reached = usable == 0;
      return !is_reached &&
             loop(wide_, Loops::nested, usable, most_nodes, [&](auto) { is_reached = true; }) &&
             !is_reached;
    }
    bits = std::max(bits, form_bits_[usable]);
  }

  if (loops == Loops::meeting) {
    const std::size_t more = meeting_bits();
    if (more > decltype(wide_)::most_bits) loops = Loops::nested;
    if (loops == Loops::meeting) bits = std::max(bits, more);
  }

  // A row that is too wide for a lane rules nothing out.
  tracked_.clear();
  for (std::size_t r = 0; r < root_values_.size(); ++r) {
    const std::size_t width_bits = (box_->high[r] - box_->low[r]).bit_length();
    if (width_bits > decltype(wide_)::most_bits) continue;
    tracked_.push_back(r);
    bits = std::max(bits, width_bits);
  }
  is_narrow_ = bits <= decltype(narrow_)::most_bits;
  const auto judge = [&](auto forms) {
    if (evaluate(forms)) visit(values_);
  };
  return is_narrow_ ? loop(narrow_, loops, usable, most_nodes, judge)
                    : loop(wide_, loops, usable, most_nodes, judge);
}

// Bounds each counter by interval arithmetic.
void Enumerator::place_root(std::span<const Interval> bounds) {
  const std::size_t n = levels_.size();
  counters_.resize(n);
  root_forms_.resize(n);
  form_widths_.resize(n);
  form_bits_.resize(n);
  first_empty_ = n;
  for (std::size_t k = 0; k < n; ++k) {
    Interval outer;
    Integer at_root;
    for (std::size_t j = 0; j < k; ++j) {
      const Integer& mix = levels_[k].mix[j];
      const bool rises = mix.sign() > 0;
      outer.low.add_product(mix, rises ? counters_[j].low : counters_[j].high);
      outer.high.add_product(mix, rises ? counters_[j].high : counters_[j].low);
      at_root.add_product(mix, counters_[j].low);
    }
    Interval& counter = counters_[k];
    counter.low = -shifted(outer.high - bounds[k].low, -share_bits);
    counter.high = shifted(bounds[k].high - outer.low, -share_bits);
    if (counter.high < counter.low) {
      counter.high = counter.low;
      first_empty_ = std::min(first_empty_, k);
    }
    subtract_multiple(root_values_, -counter.low, vector(k));
    root_forms_[k] = at_root + counter.low * levels_[k].denominator - bounds[k].low;
    form_widths_[k] = bounds[k].high - bounds[k].low;
    form_bits_[k] = (outer.high - outer.low + form_widths_[k]).bit_length();
  }
}

// Where loops meet, a form may be a step below its bounds, which takes the counters further.
std::size_t Enumerator::meeting_bits() {
  Point& spans = steps_taken_;
  spans.resize(levels_.size());
  std::size_t bits = 0;
  for (std::size_t k = 0; k < levels_.size(); ++k) {
    Integer range = form_widths_[k] + (3 << share_bits);
    for (std::size_t j = 0; j < k; ++j) range.add_product(abs(levels_[k].mix[j]), spans[j]);
    spans[k] = shifted(range, -share_bits);
    bits = std::max(bits, range.bit_length());
  }
  return bits;
}

// Runs the first `n` levels.
template <class Word, class Judge>
bool Enumerator::loop(LaneLoops<Word>& loops, Loops order, std::size_t n, std::size_t most_nodes,
                      const Judge& judge) {
  const std::size_t rows = tracked_.size();
  loops.reset(rows, n);
  for (std::size_t lane = 0; lane < rows; ++lane) {
    const std::size_t r = tracked_[lane];
    loops.root()[lane] = residue<Word>(root_values_[r] - box_->low[r]);
    loops.widths()[lane] = residue<Word>(box_->high[r] - box_->low[r]);
    for (std::size_t k = 0; k < n; ++k) loops.step(k)[lane] = residue<Word>(vector(k)[r]);
  }
  for (std::size_t k = 0; k < n; ++k) {
    loops.root()[rows + k] = residue<Word>(root_forms_[k]);
    loops.widths()[rows + k] = residue<Word>(form_widths_[k]);
    loops.step(k)[rows + k] = residue<Word>(levels_[k].denominator);
    for (std::size_t j = 0; j < k; ++j) loops.step(j)[rows + k] = residue<Word>(levels_[k].mix[j]);
  }
  const bool finished = loops.run(order, most_nodes, judge);
  work_ = loops.work();
  return finished;
}

// Finds the leaf's rows from its forms, and says whether it is in the box.
template <class Word>
bool Enumerator::evaluate(std::span<const Word> forms) {
  values_ = root_values_;
  steps_taken_.resize(forms.size());
  for (std::size_t k = 0; k < forms.size(); ++k) {
    const Integer own = forms[k] - root_forms_[k] - dot(levels_[k].mix, steps_taken_);
    steps_taken_[k] = shifted(own, -share_bits);
    subtract_multiple(values_, -steps_taken_[k], vector(k));
  }
  for (std::size_t r = 0; r < values_.size(); ++r) {
    if (values_[r] < box_->low[r] || values_[r] > box_->high[r]) return false;
  }
  return true;
}

void Enumerator::pass_over(const Box& zone) {
  for (std::size_t r = 0, lane = 0; r < zone.low.size(); ++r) {
    if (lane < tracked_.size() && tracked_[lane] == r) {
      ++lane;
    } else if (zone.low[r] > box_->low[r] || zone.high[r] < box_->high[r]) {
      return;
    }
  }
  is_narrow_ ? add_zone(narrow_, zone) : add_zone(wide_, zone);
}

template <class Word>
void Enumerator::add_zone(LaneLoops<Word>& loops, const Box& zone) {
  const auto [low, high] = loops.add_zone();
  for (std::size_t lane = 0; lane < tracked_.size(); ++lane) {
    const std::size_t r = tracked_[lane];
    const Integer& least = box_->low[r];
    const Integer& most = box_->high[r];
    low[lane] = residue<Word>(std::clamp(zone.low[r], least, most + 1) - least);
    high[lane] = residue<Word>(std::clamp(zone.high[r], least - 1, most) - least);
  }
}

}  // namespace knaphull::detail
