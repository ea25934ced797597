// The gain: an objective, or its negative, as a convex function with integer values.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "objectives/term.hpp"

namespace knaphull::certs {

struct GainNode {
  enum class Kind { linear, quadratic, even, ramp, times, add, max };

  Kind kind = Kind::linear;
  std::size_t first = 0;                     // the earliest node of its operands, or itself
  Integer number = {};                       // `k`, or the constant of `L`
  Sparse coefficients = {};                  // of `L`
  std::size_t exponent = 0;                  // of even and ramp
  std::span<const Monomial> monomials = {};  // of quadratic
};

/// In postfix order.
using Nodes = std::span<const GainNode* const>;

/// `stack` is scratch space.
Integer value_at(Nodes nodes, const Sparse& x, Dense& stack);

class Gain {
 public:
  /// `sign` times the objective. The terms must leave one function, and outlive the gain.
  Gain(const Reader& in, const std::vector<Term>& terms, int sign);

  /// In postfix order.
  [[nodiscard]] const std::vector<GainNode>& nodes() const { return nodes_; }
  /// Requires a slope of at most 0 along each direction.
  void require_no_rise(const Reader& in, const std::vector<Sparse>& directions) const;
  /// Requires room to work on the gain, with numbers as long as any that `in` has met,
  /// and to keep so many options of a table.
  void require_room(const Reader& in, std::size_t options = 0) const;
  /// Becomes the inner gain.
  void drop_outer_nodes();

 private:
  // Each appends the nodes of `sign` times the term, and returns their denominator.
  Integer append(const Reader& in, std::span<const Term> terms, int sign);
  Integer append_fold(const Reader& in, std::span<const Term> terms, int sign);
  Integer append_power(const Reader& in, std::span<const Term> terms, int sign);
  void append_linear(const Term& term, int sign);
  Integer checked(const Reader& in, Integer denominator);

  std::vector<GainNode> nodes_;
  // For the limit.
  std::size_t entries_ = 0;
  Integer degree_;
  std::size_t denominator_words_ = 1;
};

}  // namespace knaphull::certs
