#include "linear/linear.hpp"

#include <utility>

#include "core/cover.hpp"
#include "linear/optimum.hpp"
#include "linear/target.hpp"

namespace knaphull::certs {

namespace {

Conclusion check_optimum(Reader& in, const Problem& problem, std::size_t stated,
                         const Affine& affine, bool is_maximum) {
  const std::size_t n = problem.variables();
  const auto& [denominator, constant, costs] = affine;
  const int sign = is_maximum ? 1 : -1;
  Dense gains(n);  // h
  add_multiple(gains, sign, costs);
  const Target target{.linear = &gains};

  const std::string_view keyword = in.next_line();
  if (keyword == "infeasible") {
    check_cover(in, problem, &target);
    return conclude_infeasible();
  }
  in.require(keyword == "optimum", "expected optimum or infeasible after the objective");
  Sparse point;
  in.vector(n, point);
  Dense values;
  in.require(problem.is_feasible(point, values), "the optimum is infeasible");
  const Integer gain = dot(gains, point);
  Problem better = problem;
  better.add_row(in, -gain - 1, sign, costs, false);
  check_cover(in, better, &target);

  std::erase_if(point, [stated](const Entry& entry) { return entry.index >= stated; });
  std::string objective = sum_text(costs, constant);
  if (denominator != 1) objective = "(" + objective + ") / " + denominator.to_string();
  return conclude_optimum(is_maximum, objective, fraction_text(constant + gain * sign, denominator),
                          point, stated);
}

}  // namespace

Conclusion check_linear(Reader& in, const Problem& problem, std::size_t stated, bool is_maximum) {
  in.expect_line("objective");
  Affine affine;
  affine.denominator = in.integer();
  in.require(affine.denominator > 0, "the denominator of the objective is not positive");
  affine.constant = in.integer();
  in.bar();
  in.vector(stated, affine.coefficients);
  Conclusion conclusion = check_optimum(in, problem, stated, affine, is_maximum);
  conclusion.affine = std::move(affine);
  return conclusion;
}

}  // namespace knaphull::certs
