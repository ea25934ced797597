#include "questions/paper/grid.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "foundation/number/arithmetic.hpp"
#include "knaphull/errors.hpp"
#include "questions/paper/sides.hpp"

namespace knaphull::detail {

namespace {

// Empty if the problem is a plain knapsack.
std::string obstacle(const Problem& problem) {
  if (!problem.congruences.empty()) return "it has a congruence";
  if (problem.polyhedron) return "it is given by generators";
  const Rows rows(problem);
  if (rows.forms.size() != 1) return "it has " + std::to_string(rows.forms.size()) + " constraints";
  const Constraint& constraint = problem.constraints.front();
  if (constraint.relation != Relation::at_most) return "its relation is not <=";
  if (constraint.rhs.sign() < 0) return "its capacity is negative";
  for (std::size_t i = 0; i < rows.variables; ++i) {
    const std::string name = "x" + std::to_string(i + 1);
    if (constraint.coefficients[i].sign() <= 0) return "the weight of " + name + " is not positive";
    if (problem.lower[i] != 0) return "the lower bound of " + name + " is not 0";
    if (problem.upper[i]) return name + " has an upper bound";
  }
  return {};
}

}  // namespace

PlainKnapsack::PlainKnapsack(const Problem& problem, std::string_view user) {
  if (const std::string cause = obstacle(problem); !cause.empty()) {
    throw InputError(std::string(user) + " take only a plain knapsack, but " + cause);
  }
  weights = problem.constraints.front().coefficients;
  capacity = problem.constraints.front().rhs;
  for (const Integer& weight : weights) most.push_back(floor_div(capacity, weight));
  longest = std::ranges::max(most);
}

Integer Region::boxes() const {
  Integer count = 1;
  for (std::size_t i = 0; i < first.size(); ++i) count *= last[i] - first[i] + 1;
  return count;
}

Grid::Grid(PlainKnapsack sack, const Rational& epsilon, bool has_shell,
           const std::function<void()>& poll)
    : sack_(std::move(sack)),
      has_shell_(has_shell),
      starts_(side_starts(epsilon, sack_.longest, poll)) {
  for (std::size_t side = 1; side < starts_.size(); ++side) ends_.push_back(starts_[side] - 1);
  ends_.push_back(sack_.longest);
  if (!has_shell) return;
  for (const Integer& most : sack_.most) {
    poll();
    if (!most.is_zero()) level_ *= exact_div(most, gcd(most, level_));
  }
  for (const Integer& most : sack_.most) {
    poll();
    normal_.push_back(most.is_zero() ? 0 : exact_div(level_, most));
  }
}

Region Grid::whole() const {
  Region region{std::vector<std::size_t>(sack_.most.size()), {}};
  for (const Integer& most : sack_.most) {
    region.last.push_back(
        static_cast<std::size_t>(std::ranges::lower_bound(ends_, most) - ends_.begin()));
  }
  return region;
}

const Integer& Grid::end(std::size_t item, std::size_t side) const {
  return std::min(ends_[side], sack_.most[item]);
}

bool Grid::starts_over(const std::vector<std::size_t>& sides) const {
  Integer weight;
  for (std::size_t i = 0; i < sides.size(); ++i)
    weight.add_product(sack_.weights[i], start(sides[i]));
  return weight > sack_.capacity;
}

bool Grid::ends_under(const std::vector<std::size_t>& sides) const {
  if (!has_shell_) return false;
  Integer height;
  for (std::size_t i = 0; i < sides.size(); ++i) height.add_product(normal_[i], end(i, sides[i]));
  return height < level_;
}

Grid::Kind Grid::classify(const Region& region) const {
  if (starts_over(region.first)) return Kind::over;
  const bool has_origin = std::ranges::max(region.first) == 0;
  if (!has_origin && ends_under(region.last)) return Kind::under;
  if (region.first == region.last) return Kind::open;
  return starts_over(region.last) || ends_under(region.first) ? Kind::mixed : Kind::open;
}

// The last side of the item with the widest range of weight decides most about a mixed region.
std::size_t Grid::divide(Region& region, Kind kind, Region& high) const {
  std::size_t item = 0;
  Integer widest;
  for (std::size_t i = 0; i < region.first.size(); ++i) {
    Integer width = region.last[i] - region.first[i];
    if (kind == Kind::mixed && !width.is_zero()) {
      width = sack_.weights[i] * (end(i, region.last[i]) - start(region.first[i]));
    }
    if (width <= widest) continue;
    widest = std::move(width);
    item = i;
  }
  high = region;
  region.last[item] =
      kind == Kind::mixed ? region.last[item] - 1 : (region.first[item] + region.last[item]) / 2;
  high.first[item] = region.last[item] + 1;
  return item;
}

}  // namespace knaphull::detail
