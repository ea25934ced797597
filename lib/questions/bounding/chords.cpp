#include "questions/bounding/chords.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "foundation/number/arithmetic.hpp"

namespace knaphull::detail {

namespace {

using Kind = GainNode::Kind;

Integer power_of_size(const Integer& base, std::size_t exponent) {
  return exponent == 2 ? base * base : pow(abs(base), exponent);
}

}  // namespace

Chords::Chords(const Gain& gain)
    : gain_(gain),
      pieces_(pieces_of(gain)),
      rows_(gain.size()),
      rounds_(std::ranges::any_of(
          gain,
          [](const GainNode& node) { return node.kind == Kind::max || node.kind == Kind::ramp; })),
      scale_(std::ranges::count(gain, Kind::quadratic, &GainNode::kind) > 0 ? 4 : 1) {}

void Chords::add_forms(Rows& rows) {
  std::map<std::vector<Coefficient>, std::size_t> known;
  for (std::size_t k = 0; k < gain_.size(); ++k) {
    if (gain_[k].kind != Kind::even || gain_[k].leaf->coefficients.size() < 2) continue;
    const auto [place, is_new] = known.emplace(gain_[k].leaf->coefficients, rows.size());
    rows_[k] = place->second;
    if (!is_new) continue;
    Form form{0, Point(rows.variables)};
    for (const auto& [i, value] : place->first) form.coefficients[i] = value;
    rows.add(std::move(form), std::nullopt, std::nullopt);
  }
}

void Chords::draw(const Box& box, std::size_t variables, Form& above) {
  box_ = &box;
  if (rounds_) {
    // A rounded coefficient is off by less than 1 for each step of its variable.
    Integer steps;
    for (const Piece& piece : pieces_) {
      for (const std::size_t i : piece.variables) steps += box.high[i] - box.low[i];
    }
    scale_ = shifted(16, static_cast<std::int64_t>(steps.bit_length()));
  }
  drawn_.clear();
  entries_.clear();
  places_.resize(variables);
  visited_ = gain_.size();
  least_ = above.constant = 0;
  for (const Piece& piece : pieces_) {
    for (const GainNode& node : piece.nodes) draw(node);
    Part& part = drawn_.back();
    if (piece.factor != 1) multiply(part, piece.factor);
    above.constant += part.constant;
    least_ += part.low;
  }
  above.coefficients.assign(variables, 0);
  for (const auto& [i, value] : entries_) above.coefficients[i] += value;
}

Integer Chords::value(std::size_t piece, const Point& x) const {
  Integer sum = drawn_[piece].constant;
  const std::size_t end = piece + 1 < drawn_.size() ? drawn_[piece + 1].first : entries_.size();
  for (std::size_t k = drawn_[piece].first; k < end; ++k)
    sum.add_product(entries_[k].value, x[entries_[k].variable]);
  return sum;
}

std::size_t Chords::size() const {
  std::size_t bits = 0;
  for (const Part& part : drawn_)
    bits = std::max({bits, part.high.bit_length(), part.constant.bit_length()});
  return visited_ * (bits < 60 ? 1 : bits < 120 ? 3 : 8 + bits / 16 + bits * bits / (1 << 20));
}

void Chords::draw(const GainNode& node) {
  if (node.leaf) visited_ += node.leaf->coefficients.size() + 4 * node.leaf->products.size();
  switch (node.kind) {
    case Kind::linear:
      return draw_linear(*node.leaf);
    case Kind::quadratic:
      return draw_quadratic(*node.leaf);
    case Kind::even:
      return draw_even(node);
    case Kind::ramp:
      return draw_ramp(node.number);
    case Kind::times:
      return multiply(drawn_.back(), node.factor);
    case Kind::max:
      return draw_max();
    case Kind::add:
      Part& left = drawn_[drawn_.size() - 2];
      left.low += drawn_.back().low;
      left.high += drawn_.back().high;
      left.constant += drawn_.back().constant;
      left.is_exact = left.is_exact && drawn_.back().is_exact;
      drawn_.pop_back();
  }
}

void Chords::draw_linear(const Leaf& leaf) {
  auto [low, high] = range_of(leaf.constant, leaf.coefficients);
  drawn_.push_back({std::move(low), std::move(high), scale_ * leaf.constant, entries_.size()});
  for (const auto& [i, value] : leaf.coefficients) entries_.push_back({i, scale_ * value});
}

void Chords::draw_even(const GainNode& node) {
  const Leaf& leaf = *node.leaf;
  auto [a, b] = range_of(leaf.constant, leaf.coefficients);
  bool is_exact = a == b;
  if (leaf.coefficients.size() == 1) is_exact = b - a <= abs(leaf.coefficients[0].value);
  if (const auto row = row_of(node); row && !is_exact) {
    is_exact = box_->low[*row] == box_->high[*row];
    a = std::max(a, box_->low[*row] + leaf.constant);
    b = std::max(a, std::min(b, box_->high[*row] + leaf.constant));
  } else if (row) {
    b = a = std::max(a, box_->low[*row] + leaf.constant);
  }
  const Integer at_a = power_of_size(a, node.number);
  const Integer at_b = power_of_size(b, node.number);
  const Integer slope = a == b ? 0 : node.number == 2 ? a + b : floor_div(at_b - at_a, b - a);
  drawn_.push_back({a.sign() < 0 && b.sign() > 0 ? 0 : std::min(at_a, at_b), std::max(at_a, at_b),
                    scale_ * (slope * leaf.constant + std::max(at_a - slope * a, at_b - slope * b)),
                    entries_.size(), is_exact});
  const Integer factor = scale_ * slope;
  for (const auto& [i, value] : leaf.coefficients) entries_.push_back({i, factor * value});
}

void Chords::draw_quadratic(const Leaf& leaf) {
  const auto& [low, high] = *box_;
  Part& part = drawn_.emplace_back(Part{0, 0, 0, entries_.size()});
  for (const auto& [value, i, j] : leaf.products) {
    const Integer on_i = value * (low[j] + high[j]);
    const Integer on_j = value * (low[i] + high[i]);
    const Integer area = (high[i] - low[i]) * (high[j] - low[j]);
    entries_.push_back({i, 2 * on_i});
    entries_.push_back({j, 2 * on_j});
    part.constant += abs(value) * area - on_i * (low[i] + high[i]);
    part.is_exact = part.is_exact && area <= (i == j ? 1 : 0);
  }
  collect(part);
  multiply(part, scale_);
  divide(part, 4);
  part.high =
      floor_div(range_of(part.constant, std::span(entries_).subspan(part.first))[1], scale_);
}

void Chords::draw_ramp(std::size_t exponent) {
  Part& part = drawn_.back();
  const Integer a = part.low;
  const Integer b = part.high;
  Integer at_a = pow(std::max<Integer>(a, 0), exponent);
  Integer at_b = pow(std::max<Integer>(b, 0), exponent);
  if (a >= b) {
    entries_.resize(part.first);
    part.constant = scale_ * at_a;
  } else {
    collect(part);
    multiply(part, at_b - at_a);
    part.constant += scale_ * (b * at_a - a * at_b);
    divide(part, b - a);
  }
  part.is_exact = part.is_exact && (b - a <= 1 || b.sign() <= 0);
  part.low = std::move(at_a);
  part.high = std::move(at_b);
}

// The entries of both operands become those of their difference, and the right one's wait aside.
void Chords::draw_max() {
  const Part right = std::move(drawn_.back());
  drawn_.pop_back();
  Part& part = drawn_.back();
  spare_.assign(entries_.begin() + static_cast<std::ptrdiff_t>(right.first), entries_.end());
  for (Coefficient& entry : std::span(entries_).subspan(right.first)) entry.value = -entry.value;
  part.constant -= right.constant;
  collect(part);
  const auto [a, b] = range_of(part.constant, std::span(entries_).subspan(part.first));
  Integer low = std::max(part.low, right.low);
  Integer high = std::max(part.high, right.high);
  part.is_exact = part.is_exact && right.is_exact;
  if (a.sign() < 0 && b.sign() <= 0) {
    multiply(part, 0);
  } else if (a.sign() < 0) {
    // A difference with two values lies on its chord.
    Integer steps;
    for (const auto& [i, value] : std::span(entries_).subspan(part.first)) {
      if (!value.is_zero()) steps += box_->high[i] - box_->low[i];
    }
    part.is_exact = part.is_exact && steps == 1;
    part.constant -= a;
    multiply(part, b);
    divide(part, b - a);
  }
  part.low = std::move(low);
  part.high = std::move(high);
  part.constant += right.constant;
  entries_.insert(entries_.end(), spare_.begin(), spare_.end());
}

void Chords::multiply(Part& part, const Integer& factor) {
  for (Integer* number : {&part.low, &part.high, &part.constant}) *number *= factor;
  for (Coefficient& entry : std::span(entries_).subspan(part.first)) entry.value *= factor;
}

// Leaves one entry for each variable.
void Chords::collect(const Part& part) {
  visited_ += 2 * (entries_.size() - part.first);
  std::size_t end = part.first;
  for (std::size_t k = part.first; k < entries_.size(); ++k) {
    std::size_t& place = places_[entries_[k].variable];
    if (place >= part.first && place < end && entries_[place].variable == entries_[k].variable) {
      entries_[place].value += entries_[k].value;
    } else {
      place = end++;
      if (place != k) entries_[place] = std::move(entries_[k]);
    }
  }
  entries_.resize(end);
}

void Chords::divide(Part& part, const Integer& divisor) {
  for (auto& [i, value] : std::span(entries_).subspan(part.first)) {
    Integer quotient = floor_div(value, divisor);
    part.constant.add_product(value - quotient * divisor, box_->high[i]);
    value = std::move(quotient);
  }
  part.constant = floor_div(part.constant, divisor);
}

std::array<Integer, 2> Chords::range_of(const Integer& constant,
                                        std::span<const Coefficient> coefficients) const {
  std::array range{constant, constant};
  for (const auto& [i, value] : coefficients) {
    const std::size_t falls = value.sign() < 0 ? 1 : 0;
    range[falls].add_product(value, box_->low[i]);
    range[1 - falls].add_product(value, box_->high[i]);
  }
  return range;
}

}  // namespace knaphull::detail
