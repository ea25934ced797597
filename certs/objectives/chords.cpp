#include "objectives/chords.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include "core/tighten.hpp"
#include "objectives/cases.hpp"

namespace knaphull::certs {

namespace {

/// `[A]`. No variable may have two entries.
Range range_of(const Integer& constant, std::span<const Entry> entries, const Box& box) {
  Range range{constant, constant};
  for (const auto& [i, factor] : entries) add_scaled(range, factor, box[i].low, box[i].high);
  return range;
}

class Chords {
 public:
  explicit Chords(const Case& which) : case_(which) {}

  /// Reads the rest of the line, and adds the row.
  void step(Reader& in, Rows& rows, Box& box);

 private:
  /// What is known of a node. The entries of its `U` run from `start` to those of the next piece.
  struct Piece {
    std::size_t start = 0;
    Integer constant = {};
    Range values = {};  // lo, hi
  };
  struct Listed {
    const Row* row;
    const Range* range;
    std::size_t entries;  // that are not zero
  };

  void read_listed(Reader& in, const Rows& rows, const Box& box);
  void linear(const GainNode& node, const Box& box);
  void even(const GainNode& node, const Box& box);
  void quadratic(const GainNode& node, const Box& box);
  void ramp(std::size_t exponent, const Box& box);
  void times(const Integer& factor);
  void add();
  void max(const Box& box);

  // These work on the entries from `start` on.
  void merge(std::size_t start);
  void multiply(std::size_t start, const Integer& factor);
  /// `A // d` for the function with this constant. Returns the new one.
  Integer divide(std::size_t start, Integer constant, const Integer& divisor, const Box& box);

  const Case& case_;
  Integer scale_;  // S
  std::vector<Listed> listed_;
  std::vector<Piece> stack_;
  /// A variable may have many entries in a piece, in any order, so that `add` need not touch them.
  std::vector<Entry> entries_;
  std::vector<std::size_t> places_;  // for `merge`: where each variable may have an entry
};

void Chords::step(Reader& in, Rows& rows, Box& box) {
  scale_ = in.integer();
  in.require(scale_ > 0, "the scale of the chords is not positive");
  in.bar();
  read_listed(in, rows, box);
  case_.gain.require_room(in);
  in.poll();
  entries_.reserve(case_.nodes.size() + rows.variables);
  places_.resize(rows.variables);
  for (const GainNode* node : case_.nodes) {
    switch (node->kind) {
      case GainNode::Kind::linear:
        linear(*node, box);
        break;
      case GainNode::Kind::even:
        even(*node, box);
        break;
      case GainNode::Kind::quadratic:
        quadratic(*node, box);
        break;
      case GainNode::Kind::ramp:
        ramp(node->exponent, box);
        break;
      case GainNode::Kind::times:
        times(node->number);
        break;
      case GainNode::Kind::add:
        add();
        break;
      case GainNode::Kind::max:
        max(box);
    }
  }

  merge(0);
  Integer constant = stack_.back().constant - scale_ * case_.threshold;
  Integer high = std::max(range_of(constant, entries_, box).high, Integer());
  in.note_length(words_of_bits(longest_bits(entries_, std::max(constant.bits(), high.bits()))));
  in.require(
      fits_words(in, rows.variables * (rows.extra.size() + 1), size_of_words(in.longest_words)),
      "the chords exceed --max-words");
  rows.add(in, std::move(constant), entries_);
  box.push_back({0, std::move(high)});
}

void Chords::read_listed(Reader& in, const Rows& rows, const Box& box) {
  for (std::size_t next = rows.variables; !in.at_end_of_line(); ++next) {
    const std::size_t r = in.index(rows.size());
    in.require(r >= next, "the rows of the chords do not rise from the first constraint");
    next = r;
    const Row& row = *rows.extra[r - rows.variables];
    const auto zeros = std::ranges::count_if(row.coefficients, &Integer::is_zero);
    listed_.push_back({&row, &box[r], rows.variables - static_cast<std::size_t>(zeros)});
  }
}

void Chords::linear(const GainNode& node, const Box& box) {
  stack_.push_back(
      {entries_.size(), scale_ * node.number, range_of(node.number, node.coefficients, box)});
  for (const auto& [i, factor] : node.coefficients) entries_.push_back({i, scale_ * factor});
}

void Chords::even(const GainNode& node, const Box& box) {
  Range form = range_of(node.number, node.coefficients, box);
  Integer& a = form.low;
  Integer& b = form.high;
  for (const Listed& listed : listed_) {
    const auto is_shared = [&](const Entry& entry) {
      return listed.row->coefficients[entry.index] == entry.value;
    };
    if (listed.entries != node.coefficients.size()) continue;
    if (!std::ranges::all_of(node.coefficients, is_shared)) continue;
    const Integer shift = node.number - listed.row->constant;
    a = std::max(a, listed.range->low + shift);
    b = std::min(b, listed.range->high + shift);
  }
  if (b < a) b = a;

  const Integer at_a = power(abs(a), node.exponent);
  const Integer at_b = a == b ? at_a : power(abs(b), node.exponent);
  const Integer slope = a == b ? 0 : floor_div(at_b - at_a, b - a);
  const Integer lift = std::max(at_a - slope * a, at_b - slope * b);
  stack_.push_back({entries_.size(),
                    scale_ * (slope * node.number + lift),
                    {a < 0 && b > 0 ? 0 : std::min(at_a, at_b), std::max(at_a, at_b)}});
  if (slope.is_zero()) return;
  const Integer scaled = scale_ * slope;
  for (const auto& [i, factor] : node.coefficients) entries_.push_back({i, scaled * factor});
}

void Chords::quadratic(const GainNode& node, const Box& box) {
  const std::size_t start = entries_.size();
  Integer constant;
  for (const auto& [c, i, j] : node.monomials) {
    const Integer s_i = box[i].low + box[i].high;
    const Integer c_s_j = c * (box[j].low + box[j].high);
    entries_.push_back({i, c_s_j});
    entries_.push_back({j, c * s_i});
    constant -= c_s_j * s_i;
    constant.add_product(abs(c), (box[i].high - box[i].low) * (box[j].high - box[j].low));
  }
  merge(start);
  multiply(start, 2 * scale_);
  constant = divide(start, scale_ * constant, 4, box);
  Integer high =
      floor_div(range_of(constant, std::span(entries_).subspan(start), box).high, scale_);
  stack_.push_back({start, std::move(constant), {0, std::move(high)}});
}

void Chords::ramp(std::size_t exponent, const Box& box) {
  auto& [start, constant, values] = stack_.back();
  const Integer& a = values.low;
  const Integer& b = values.high;
  Integer at_a = power(std::max(a, Integer()), exponent);
  Integer at_b = power(std::max(b, Integer()), exponent);
  if (a >= b) {
    entries_.resize(start);
    constant = scale_ * at_a;
  } else {
    const Integer rise = at_b - at_a;
    merge(start);
    multiply(start, rise);
    constant = divide(start, rise * constant + scale_ * (b * at_a - a * at_b), b - a, box);
  }
  values = {std::move(at_a), std::move(at_b)};
}

void Chords::times(const Integer& factor) {
  auto& [start, constant, values] = stack_.back();
  multiply(start, factor);
  for (Integer* number : {&constant, &values.low, &values.high}) *number = factor * *number;
}

void Chords::add() {
  Piece& left = stack_[stack_.size() - 2];
  left.constant += stack_.back().constant;
  left.values.low += stack_.back().values.low;
  left.values.high += stack_.back().values.high;
  stack_.pop_back();
}

void Chords::max(const Box& box) {
  const Piece right = std::move(stack_.back());
  stack_.pop_back();
  Piece& left = stack_.back();
  left.values = {std::max(left.values.low, right.values.low),
                 std::max(left.values.high, right.values.high)};

  // The entries of U - U' follow those of U and U'.
  const std::size_t end = entries_.size();
  for (std::size_t k = left.start; k < end; ++k) {
    entries_.push_back({entries_[k].index, entries_[k].value * (k < right.start ? 1 : -1)});
  }
  merge(end);
  const Integer difference = left.constant - right.constant;
  const Range lead = range_of(difference, std::span(entries_).subspan(end), box);
  const Integer& a = lead.low;
  const Integer& b = lead.high;
  if (a >= 0) return entries_.resize(right.start);
  left.constant = right.constant;
  if (b <= 0) {
    entries_.resize(end);
  } else {
    multiply(end, b);
    left.constant += divide(end, b * (difference - a), b - a, box);
  }
  entries_.erase(entries_.begin() + static_cast<std::ptrdiff_t>(left.start),
                 entries_.begin() + static_cast<std::ptrdiff_t>(right.start));
  merge(left.start);
}

/// Leaves one entry for each variable that has any.
void Chords::merge(std::size_t start) {
  std::size_t end = start;
  for (std::size_t k = start; k < entries_.size(); ++k) {
    std::size_t& place = places_[entries_[k].index];
    if (place >= start && place < end && entries_[place].index == entries_[k].index) {
      entries_[place].value += entries_[k].value;
    } else {
      place = end++;
      if (place != k) entries_[place] = std::move(entries_[k]);
    }
  }
  entries_.resize(end);
}

void Chords::multiply(std::size_t start, const Integer& factor) {
  for (Entry& entry : std::span(entries_).subspan(start)) entry.value = factor * entry.value;
}

/// No variable may have two entries.
Integer Chords::divide(std::size_t start, Integer constant, const Integer& divisor,
                       const Box& box) {
  for (auto& [i, value] : std::span(entries_).subspan(start)) {
    Integer quotient = floor_div(value, divisor);
    constant.add_product(value - divisor * quotient, box[i].high);
    value = std::move(quotient);
  }
  return floor_div(constant, divisor);
}

}  // namespace

void check_chords(Walk& walk) {
  Chords(case_of(walk)).step(walk.in(), walk.current().rows, walk.current().box);
}

}  // namespace knaphull::certs
