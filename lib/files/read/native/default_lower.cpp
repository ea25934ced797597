#include "files/read/native/default_lower.hpp"

#include <algorithm>

#include "foundation/model/rows.hpp"
#include "geometry/lp/simplex.hpp"

namespace knaphull::detail {

namespace {

// Linear programs are solved only where that takes no time beside the reading.
constexpr std::size_t max_solved_variables = 12;
constexpr std::size_t max_solved_rows = 60;
constexpr std::size_t max_solved_bits = 128;

// Such as `x + y >= -4`, which says nothing of points `x >= 0`, or `x + y <= -4`, which has none.
bool speaks_of_negative_values(const Constraint& row) {
  const auto has_sign = [&](int sign) {
    return std::ranges::any_of(row.coefficients,
                               [&](const Integer& a) { return a.sign() == sign; });
  };
  return !row.rhs.is_zero() && has_sign(-row.rhs.sign()) && !has_sign(row.rhs.sign());
}

bool is_small(const Problem& problem) {
  const auto is_short = [](const Integer& a) { return a.bit_length() <= max_solved_bits; };
  return problem.lower.size() <= max_solved_variables &&
         problem.constraints.size() <= max_solved_rows &&
         std::ranges::all_of(problem.constraints, [&](const Constraint& row) {
           return is_short(row.rhs) && std::ranges::all_of(row.coefficients, is_short);
         });
}

// Whether the inequalities need no default to bound the variables, and then allow a negative one.
bool encloses_negative_values(Problem problem) {
  const std::size_t variables = problem.lower.size();
  problem.lower.assign(variables, std::nullopt);
  problem.upper.assign(variables, std::nullopt);
  const Rows rows(problem);
  bool reaches_negative = false;
  for (std::size_t i = 0; i < variables; ++i) {
    Point downward(variables);
    downward[i] = -1;
    const LpResult least = Simplex(rows, [] {}).maximize(downward);
    if (least.status != LpResult::Status::optimal) return false;
    reaches_negative = reaches_negative || least.point[i] <= -least.denominator;
  }
  return reaches_negative;
}

}  // namespace

bool suggests_negative_values(const Problem& problem) {
  return std::ranges::any_of(problem.upper, [](const auto& u) { return u && u->sign() < 0; }) ||
         std::ranges::any_of(problem.constraints, speaks_of_negative_values) ||
         (is_small(problem) && encloses_negative_values(problem));
}

}  // namespace knaphull::detail
