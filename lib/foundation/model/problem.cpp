#include "knaphull/problem.hpp"

#include "knaphull/errors.hpp"

namespace knaphull {

Problem knapsack(std::vector<Integer> weights, Integer capacity) {
  if (weights.empty()) throw InputError("a knapsack needs at least one weight");
  for (std::size_t i = 0; i < weights.size(); ++i) {
    if (weights[i].sign() <= 0) {
      throw InputError("weight " + std::to_string(i + 1) + " is " + weights[i].to_string() +
                       ", but weights must be positive");
    }
  }
  if (capacity.sign() < 0) {
    throw InputError("the capacity is " + capacity.to_string() + ", but it must not be negative");
  }
  Problem problem;
  problem.lower.assign(weights.size(), Integer(0));
  problem.upper.resize(weights.size());
  problem.constraints.push_back({std::move(weights), Relation::at_most, std::move(capacity)});
  return problem;
}

}  // namespace knaphull
