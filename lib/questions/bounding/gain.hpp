// An objective as a convex function with integer values, exactly as certs/format-bounds.md has it.
#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <vector>

#include "knaphull/problem.hpp"
#include "questions/bounding/formula.hpp"

namespace knaphull::detail {

struct GainNode {
  enum class Kind { linear, quadratic, even, ramp, times, add, max };

  Kind kind;
  /// Its nodes, which end with itself.
  std::size_t size = 1;
  std::shared_ptr<const Leaf> leaf = nullptr;
  /// The exponent, or the number of a `max`.
  std::size_t number = 0;
  Integer factor = 0;
};

/// A function as its nodes in postfix order.
using Gain = std::vector<GainNode>;
using GainSpan = std::span<const GainNode>;

Integer value_of(const Leaf& leaf, const Point& x);
/// `stack` is scratch space.
Integer value_of(GainSpan gain, const Point& x, Point& stack);
/// Those that it names, rising.
std::vector<std::size_t> variables_of(GainSpan gain);
/// With the `max` at that place replaced by one of its operands.
Gain with_case(const Gain& gain, std::size_t place, bool is_left);

/// A gain is the sum of its pieces, none of which is a sum or a multiple.
struct Piece {
  GainSpan nodes;
  Integer factor;
  std::vector<std::size_t> variables;
};
std::vector<Piece> pieces_of(const Gain& gain);

/// Whether `sign` times the formula has a gain. A convex formula lacks one only if a term of it is
/// 0 throughout the bounds.
bool has_gain(const Formula& formula, int sign);

class WholeGain {
 public:
  /// `sense` is 1 for a maximum and -1 for a minimum, and the formula must have a gain.
  WholeGain(const Formula& formula, int sense);

  /// What is left without the outer nodes that keep the order of the points.
  [[nodiscard]] const Gain& inner() const { return inner_; }
  /// The objective where the inner gain has this value.
  [[nodiscard]] Rational objective_at(const Integer& inner_value) const;
  [[nodiscard]] bool rises_without_end(const Point& direction) const;

 private:
  int sense_;
  Gain nodes_;
  Integer denominator_;
  Gain inner_;
};

}  // namespace knaphull::detail
