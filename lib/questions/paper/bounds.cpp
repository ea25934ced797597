// A box holds at most one vertex, so a count of boxes is always a bound. A formula is called a
// bound only where it is at least such a count.
#include <algorithm>
#include <chrono>
#include <utility>

#include "foundation/number/arithmetic.hpp"
#include "knaphull/errors.hpp"
#include "knaphull/paper.hpp"
#include "questions/paper/grid.hpp"
#include "questions/paper/sides.hpp"

namespace knaphull::detail {

namespace {

using Poll = std::function<void()>;

// Counting the shell box by box stops after so many visits to an item.
constexpr std::size_t most_counting_work = 2'000'000;

std::optional<Integer> count_open_boxes(const Grid& grid, const Poll& poll) {
  Integer count;
  std::vector<Region> regions = {grid.whole()};
  for (std::size_t work = 0; !regions.empty(); work += grid.sack().most.size()) {
    if (work > most_counting_work) return std::nullopt;
    poll();
    const Grid::Kind kind = grid.classify(regions.back());
    if (kind == Grid::Kind::mixed) {
      Region high;
      grid.divide(regions.back(), kind, high);
      regions.push_back(std::move(high));
      continue;
    }
    if (kind == Grid::Kind::open) count += regions.back().boxes();
    regions.pop_back();
  }
  return count;
}

// A box is under the hyperplane if each of its n sides ends below 1/n of the item's range.
Integer count_outer_boxes(const Grid& grid) {
  const Point& most = grid.sack().most;
  const auto items = std::ranges::count_if(most, [](const Integer& m) { return !m.is_zero(); });
  Integer inner = 1;
  for (std::size_t i = 0; i < most.size(); ++i) {
    std::size_t sides = 1;
    while (!most[i].is_zero() && grid.end(i, sides) * items < most[i]) ++sides;
    inner *= sides;
  }
  return grid.whole().boxes() - inner + 1;
}

VertexBound shell_bound(std::string name, const Grid& grid, const std::string& sides,
                        const Poll& poll) {
  const auto exact = count_open_boxes(grid, poll);
  return {std::move(name), exact ? *exact : count_outer_boxes(grid),
          (exact ? "the boxes of the shell" : "the outer boxes, which include the shell") +
              (", with sides that grow by " + sides)};
}

VertexBound checked_formula(std::string name, const std::string& formula, const Integer& value,
                            const Integer& proved) {
  if (value >= proved) return {std::move(name), value, formula};
  return {std::move(name), std::nullopt,
          formula + " is below every count of boxes here, and can be false when it is"};
}

VertexBound first_bound(const PlainKnapsack& sack, const Integer& proved) {
  const std::size_t logarithm =
      floor_logarithm(0, Rational(4 * sack.capacity, std::ranges::min(sack.weights)));
  return checked_formula("bound-1", "Hayes and Larman's floor(log2(4b / a_min))^n",
                         pow(logarithm, sack.weights.size()), proved);
}

VertexBound second_bound(const PlainKnapsack& sack, const Rational& epsilon, const Integer& proved,
                         const Poll& poll) {
  Integer product = 1;
  for (const Integer& weight : sack.weights) {
    poll();
    product *= floor_logarithm(epsilon, Rational(4 * sack.capacity, weight));
  }
  return checked_formula("bound-2", "the product of floor(log(4b / a_j)) to the base 2 + eps",
                         product, proved);
}

// Each item has at most `sides` sides, and only its last few reach 1/n of its range.
VertexBound fourth_corollary(const PlainKnapsack& sack, const Integer& threshold) {
  if (sack.capacity > threshold) {
    return {"corollary-4", std::nullopt, "it needs b <= a_max (a_max - 1)"};
  }
  const std::size_t n = sack.weights.size();
  const std::size_t sides = threshold.bit_length() + 1;
  const std::size_t outer = std::min(sides, Integer(n - 1).bit_length() + 1);
  return {"corollary-4", pow(sides, n) - pow(sides - outer, n) + 1,
          "the outer boxes of any knapsack with this n and a_max and b <= a_max (a_max - 1)"};
}

VertexBound shevchenko(const PlainKnapsack& sack, const Integer& threshold, const Poll& poll) {
  if (sack.capacity < threshold) {
    return {"shevchenko", std::nullopt, "it needs condition (5), b >= a_max (a_max - 1)"};
  }
  const std::size_t n = sack.weights.size();
  Integer sum = 1;
  for (const Integer& weight : sack.weights) {
    poll();
    Integer binomial = 1;
    for (std::size_t k = 1; k < weight.bit_length(); ++k) {
      binomial = exact_div(binomial * (n - 1 + k), k);
    }
    sum += binomial;
  }
  return {"shevchenko", sum, "1 + the sum of binomial(floor(log2 a_i) + n - 1, n - 1)"};
}

}  // namespace

}  // namespace knaphull::detail

namespace knaphull {

std::vector<VertexBound> bounds(const Problem& problem, const Options& options) {
  using namespace detail;
  const Poll poll = [&options, started = std::chrono::steady_clock::now()] {
    if (options.stop.stop_requested()) throw Interrupted("interrupted");
    if (options.time_limit && std::chrono::steady_clock::now() - started > *options.time_limit) {
      throw LimitReached("the time limit was reached");
    }
  };
  const PlainKnapsack sack(problem, "the paper's bounds");
  const Rational epsilon =
      options.epsilon ? *options.epsilon : largest_safe_epsilon(sack.longest, poll);
  const Grid grid(sack, epsilon, true, poll);
  const std::string growth = "2 + eps, for eps = " + epsilon.to_string();
  const VertexBound third_theorem = shell_bound("theorem-3", Grid(sack, 0, true, poll), "2", poll);
  const VertexBound third_corollary = shell_bound("corollary-3", grid, growth, poll);
  const Integer proved = std::min(*third_theorem.value, *third_corollary.value);
  const Integer heaviest = std::ranges::max(sack.weights);
  const Integer threshold = heaviest * (heaviest - 1);
  return {first_bound(sack, proved),
          second_bound(sack, epsilon, proved, poll),
          {"theorem-1", grid.whole().boxes(), "all boxes, with sides that grow by " + growth},
          third_theorem,
          third_corollary,
          fourth_corollary(sack, threshold),
          shevchenko(sack, threshold, poll)};
}

}  // namespace knaphull
