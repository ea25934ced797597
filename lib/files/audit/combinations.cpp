#include "files/audit/combinations.hpp"

#include <algorithm>
#include <utility>

#include "foundation/number/hermite.hpp"
#include "foundation/proof/text.hpp"

namespace knaphull::detail {

namespace {

// A variable for the weight of each generator, and a form for each coordinate of their sum.
Rows weight_rows(const std::vector<Point>& generators) {
  Problem weights;
  weights.lower.assign(generators.size(), Integer(0));
  weights.upper.resize(generators.size());
  Rows rows(weights);
  for (Point& coordinates : transposed(generators)) rows.add({0, std::move(coordinates)}, 0, 0);
  return rows;
}

}  // namespace

Combinations::Combinations(std::vector<Point> generators, std::function<void()> poll)
    : generators_(std::move(generators)), poll_(std::move(poll)) {}

std::optional<std::vector<Rational>> Combinations::weights(const Point& target) {
  const std::size_t count = generators_.size();
  if (std::ranges::all_of(target, &Integer::is_zero)) return std::vector<Rational>(count);
  if (count == 0) return std::nullopt;
  if (!simplex_) simplex_.emplace(weight_rows(generators_), poll_);
  for (std::size_t i = 0; i < target.size(); ++i)
    simplex_->set_range(count + i, target[i], target[i]);
  const LpResult result = simplex_->maximize(Point(count));
  if (result.status != LpResult::Status::optimal) return std::nullopt;
  std::vector<Rational> found;
  found.reserve(count);
  for (const Integer& weight : result.point) found.emplace_back(weight, result.denominator);
  return found;
}

std::string Combinations::spelled(const Point& target) {
  const std::vector<Rational> found = weights(target).value_or(std::vector<Rational>());
  std::string text;
  for (std::size_t g = 0; g < found.size(); ++g) {
    if (found[g].sign() == 0) continue;
    std::string vector;
    append_dense(vector, std::span(generators_[g]).first(target.size() - 1));
    text += (text.empty() ? "" : " + ") + found[g].to_string() +
            (generators_[g].back().is_zero() ? " ray (" : " (") + vector.substr(1) + ")";
  }
  return text;
}

}  // namespace knaphull::detail
