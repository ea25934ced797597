// A problem in slack space, numbered as in the certificate but from 0.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "knaphull/problem.hpp"

namespace knaphull::detail {

/// `constant + coefficients . x`.
struct Form {
  Integer constant;
  Point coefficients;
};

/// The first rows are the variables. Each form is one more row: a constraint's slack.
struct Rows {
  /// Throws InputError if the problem's sizes disagree. It must have only bounds and constraints.
  explicit Rows(const Problem& problem);

  [[nodiscard]] std::size_t size() const { return variables + forms.size(); }
  /// Every row's value at `x`.
  [[nodiscard]] Point values(const Point& x) const;
  [[nodiscard]] bool is_feasible(const Point& x) const;
  void add(Form form, std::optional<Integer> low, std::optional<Integer> high);

  std::size_t variables;
  std::vector<Form> forms;
  /// The domain of each row.
  std::vector<std::optional<Integer>> lower;
  std::vector<std::optional<Integer>> upper;
};

/// A finite range for each row.
struct Box {
  Point low;
  Point high;
};

/// The sum of products over the length of `a`.
inline Integer dot(std::span<const Integer> a, std::span<const Integer> b) {
  Integer sum;
  for (std::size_t i = 0; i < a.size(); ++i) sum.add_product(a[i], b[i]);
  return sum;
}

/// `target -= multiple * source`, over the length of `target`.
inline void subtract_multiple(std::span<Integer> target, const Integer& multiple,
                              std::span<const Integer> source) {
  for (std::size_t i = 0; i < target.size(); ++i) target[i].subtract_product(multiple, source[i]);
}

inline void negate(std::span<Integer> vector) {
  for (Integer& entry : vector) entry = -entry;
}

/// Divides by the greatest common divisor of the entries.
void make_primitive(std::span<Integer> vector);

}  // namespace knaphull::detail
