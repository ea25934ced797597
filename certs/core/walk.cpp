#include "core/walk.hpp"

#include <algorithm>
#include <utility>

#include "core/tighten.hpp"

namespace knaphull::certs {

Walk::Walk(Reader& in, const Problem& problem, const Target* target, Subtree root)
    : in_(in),
      whole_(problem),
      target_(target),
      current_(std::move(root)),
      problem_words_(in.longest_words),
      is_finite_(current_.unit_lines > 0),
      sweep_(in, current_.rows, current_.box) {}

bool Walk::run(Subtree& unit) {
  while (!is_closed_) {
    const std::string_view keyword = in_.next_line();
    in_.hold(current_.box.size());
    if (!is_finite_ && keyword != "tighten" && keyword != "empty") {
      in_.require(std::ranges::all_of(current_.box, &Range::is_finite), "a range is infinite");
      in_.require(std::ranges::none_of(current_.box, &Range::is_empty), "a range is empty");
      is_finite_ = true;
    }
    if (keyword == "unit") {
      in_.require(current_.unit_lines == 0, "a unit is inside another");
      unit = current_;
      unit.depth = postponed_.size();
      unit.unit_lines = in_.count();
      in_.require(unit.unit_lines > 0, "a unit has no lines");
      close();
      return true;
    }
    step(keyword);
  }
  in_.finish_line();
  return false;
}

void Walk::step(std::string_view keyword) {
  if (keyword == "split") {
    split();
  } else if (keyword == "tighten" || keyword == "empty") {
    tighten(keyword == "empty");
  } else if (keyword == "cut" || keyword == "mirror") {
    cut(read_zone(true), keyword == "mirror");
  } else if (keyword == "sweep") {
    sweep();
  } else if (keyword == "form") {
    form();
  } else {
    const bool is_step = in_.further->step(*this, keyword);
    in_.require(is_step, "expected a step of the cover, as a box is still open");
  }
}

void Walk::close() {
  is_closed_ = postponed_.empty();
  if (is_closed_) return;
  if (!outer_.empty() && outer_.back().postponed == postponed_.size()) {
    current_.local = std::move(outer_.back().local);
    current_.rows = problem().rows;
    outer_.pop_back();
  }
  Postponed& next = postponed_.back();
  current_.box.swap(next.box);
  current_.must_be_empty = next.must_be_empty;
  current_.long_words = next.long_words;
  postponed_.pop_back();
  current_.rows.extra.resize(current_.box.size() - problem().variables());
}

void Walk::split() {
  Box& box = current_.box;
  const std::size_t r = in_.index(box.size());
  const Integer threshold = in_.integer();
  in_.require(box[r].low <= threshold, "the split is below the range");
  in_.require(threshold < box[r].high, "the split is above the range");
  const std::size_t depth = current_.depth + postponed_.size() + 1;
  in_.require(in_.fits(&Limits::depth, depth), "the cover is deeper than --max-depth allows");
  const std::size_t dropped = whole_.rows.size() - problem().rows.size();
  in_.require(fits_cells(in_, depth, box.size() + dropped),
              "the postponed boxes exceed --max-cells");
  const std::size_t words = current_.long_words + long_words(box);
  in_.require(in_.fits(&Limits::words, words), "the postponed numbers exceed --max-words");
  postponed_.push_back({box, current_.must_be_empty, std::exchange(current_.long_words, words)});
  postponed_.back().box[r].low = threshold + 1;
  box[r].high = threshold;
}

void Walk::tighten(bool closes) {
  in_.vector(current_.rows.extra.size(), vector_);
  // Only among the opening steps can a range be empty already.
  const bool is_empty = certs::tighten(current_.rows, vector_, current_.box, values_) ||
                        (!is_finite_ && std::ranges::any_of(current_.box, &Range::is_empty));
  if (closes) {
    in_.require(is_empty, "the tightened box is not empty");
    close();
  } else {
    in_.require(!is_empty, "the tightened box is empty");
    if (!is_finite_) limit_growth();
  }
}

/// Once every range is finite no end can grow, so only the opening steps need this.
void Walk::limit_growth() {
  std::size_t longest = 1;
  for (const Range& range : current_.box) {
    longest = std::max({longest, range.low.words(), range.high.words()});
  }
  const std::size_t growth = longest - std::min(longest, 2 * problem_words_);
  in_.require(in_.fits(&Limits::growth, growth), "a bound grows longer than --max-growth allows");
  in_.note_length(longest);
}

void Walk::form() {
  Box& box = current_.box;
  in_.vector(problem().variables(), vector_);
  current_.rows.add(in_, 0, vector_);
  Range range;
  for (const auto& [i, weight] : vector_) add_scaled(range, weight, box[i].low, box[i].high);
  box.push_back(std::move(range));
}

const Zone& Walk::read_zone(bool both_ways) {
  in_.require(!current_.must_be_empty, "a box that must be shown empty uses a zone");
  zone_.read(in_, problem(), both_ways);
  return zone_;
}

void Walk::cut(const Zone& zone, bool closes) {
  const Zone::End* crossed = nullptr;
  for (const Zone::End& end : zone.ends()) {
    const Range& range = current_.box[end.row];
    if (!end.excludes(end.is_low ? range.low : range.high)) continue;
    in_.require(!closes, "the box is not inside the zone");
    in_.require(crossed == nullptr, "more than one end is outside the zone");
    crossed = &end;
  }
  if (closes) return close();
  in_.require(crossed != nullptr, "no end is outside the zone");
  Range& range = current_.box[crossed->row];
  if (crossed->is_low) {
    range.high = std::min(range.high, crossed->bound - 1);
  } else {
    range.low = std::max(range.low, crossed->bound + 1);
  }
}

void Walk::sweep() {
  const std::size_t levels = in_.count();
  const std::size_t skips = in_.count();
  const std::size_t points = in_.count();
  in_.require(skips == 0 || !current_.must_be_empty, "a box that must be shown empty has skips");
  in_.require(points == 0 || !current_.must_be_empty, "a box that must be shown empty has points");
  in_.require(points == 0 || target_ == nullptr, "a bound or a linear claim lists a point");
  sweep_.check(problem(), levels, skips, points, candidates);
  close();
}

/// No form is current here, so no postponed box has one either.
void Walk::enter(Problem local) {
  if (outer_.empty() || outer_.back().postponed < postponed_.size()) {
    outer_.push_back({current_.local, postponed_.size()});
  }
  current_.rows = local.rows;
  current_.local = std::make_shared<const Problem>(std::move(local));
}

}  // namespace knaphull::certs
