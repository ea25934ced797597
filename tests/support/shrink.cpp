#include "support/shrink.hpp"

#include <algorithm>
#include <cstddef>

namespace knaphull::test {
namespace {

template <class T>
void erase_at(std::vector<T>& list, std::size_t index) {
  list.erase(list.begin() + static_cast<std::ptrdiff_t>(index));
}

Problem without_variable(Problem problem, std::size_t i) {
  erase_at(problem.lower, i);
  erase_at(problem.upper, i);
  for (Constraint& constraint : problem.constraints) erase_at(constraint.coefficients, i);
  for (Congruence& congruence : problem.congruences) erase_at(congruence.coefficients, i);
  if (!problem.polyhedron) return problem;
  for (auto& point : problem.polyhedron->points) erase_at(point, i);
  for (Point& ray : problem.polyhedron->rays) erase_at(ray, i);
  for (Point& line : problem.polyhedron->lines) erase_at(line, i);
  return problem;
}

std::vector<Integer*> numbers_of(Problem& problem) {
  std::vector<Integer*> numbers;
  for (Constraint& constraint : problem.constraints) {
    numbers.push_back(&constraint.rhs);
    for (Integer& coefficient : constraint.coefficients) numbers.push_back(&coefficient);
  }
  for (auto* bounds : {&problem.lower, &problem.upper}) {
    for (auto& bound : *bounds) {
      if (bound) numbers.push_back(&*bound);
    }
  }
  return numbers;
}

Integer toward_zero(const Integer& value, const Integer& divisor) {
  return value.sign() * floor_div(abs(value), divisor);
}

Problem divided(Problem problem, const Integer& divisor) {
  for (Integer* number : numbers_of(problem)) *number = toward_zero(*number, divisor);
  return problem;
}

std::vector<Integer> simpler_numbers(const Integer& value) {
  std::vector<Integer> simpler = {0, value.sign(), toward_zero(value, 2),
                                  value - toward_zero(value, 8)};
  // Counting down a long number would never end.
  if (abs(value) < 100) simpler.push_back(value - value.sign());
  std::erase(simpler, value);
  simpler.erase(std::unique(simpler.begin(), simpler.end()), simpler.end());
  return simpler;
}

}  // namespace

std::vector<Problem> simpler_problems(const Problem& problem) {
  std::vector<Problem> simpler;
  for (std::size_t i = 0; i < problem.lower.size() && problem.lower.size() > 1; ++i) {
    simpler.push_back(without_variable(problem, i));
  }
  for (std::size_t r = 0; r < problem.constraints.size(); ++r) {
    erase_at(simpler.emplace_back(problem).constraints, r);
  }
  for (std::size_t c = 0; c < problem.congruences.size(); ++c) {
    erase_at(simpler.emplace_back(problem).congruences, c);
  }
  simpler.emplace_back(problem).polyhedron.reset();
  for (const int divisor : {1'000'000'000, 1000, 2}) simpler.push_back(divided(problem, divisor));
  Problem changed = problem;
  for (Integer* number : numbers_of(changed)) {
    const Integer original = *number;
    for (const Integer& value : simpler_numbers(original)) {
      *number = value;
      simpler.push_back(changed);
    }
    *number = original;
  }
  std::erase(simpler, problem);
  return simpler;
}

}  // namespace knaphull::test
