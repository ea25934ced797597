#include "questions/linear/bonus.hpp"

#include <array>
#include <utility>

#include "foundation/number/arithmetic.hpp"

namespace knaphull::detail {

Point bonus_form(const Point& weights, const Point& profits) {
  // Euclid's algorithm gives the lattice of the pairs (weight, profit) a basis (g, h), (0, step).
  std::array<Integer, 2> first;
  Integer step;
  for (std::size_t i = 0; i < weights.size(); ++i) {
    std::array pair{weights[i], profits[i]};
    while (!pair[0].is_zero()) {
      if (!first[0].is_zero()) subtract_multiple(pair, floor_div(pair[0], first[0]), first);
      if (!pair[0].is_zero()) std::swap(first, pair);
    }
    step = gcd(step, pair[1]);
    if (!step.is_zero()) first[1].subtract_product(floor_div(first[1], step), step);
  }
  if (first[0].is_zero() || step.is_zero()) return {};

  // The items' coordinates in that basis span every integer combination. Lagrange reduces them.
  Point shorter;
  Point longer;
  for (std::size_t i = 0; i < weights.size(); ++i) {
    shorter.push_back(exact_div(weights[i], first[0]));
    longer.push_back(exact_div(profits[i] - shorter.back() * first[1], step));
  }
  const Integer weights_length = dot(shorter, shorter);
  for (Integer length = weights_length;; shorter.swap(longer)) {
    subtract_multiple(longer, floor_div(2 * dot(longer, shorter) + length, 2 * length), shorter);
    Integer reduced = dot(longer, longer);
    if (reduced >= length) return 1000 * length < weights_length ? shorter : Point();
    length = std::move(reduced);
  }
}

}  // namespace knaphull::detail
