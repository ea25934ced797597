#include "linear.hpp"

#include "cover.hpp"

namespace knaphull::certs {

Conclusion check_linear(Reader& in, const Problem& problem, bool is_maximum) {
  const std::size_t n = problem.variables();
  in.expect_line("objective");
  const Integer denominator = in.integer();
  in.require(denominator > 0, "the denominator of the objective is not positive");
  const Integer constant = in.integer();
  in.bar();
  Sparse costs;
  in.vector(n, costs);
  const int sign = is_maximum ? 1 : -1;
  Dense gains(n);  // h
  add_multiple(gains, sign, costs);

  const std::string_view keyword = in.next_line();
  if (keyword == "infeasible") {
    check_cover(in, problem, &gains);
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
  check_cover(in, better, &gains);

  std::string objective = sum_text(costs, constant);
  if (denominator != 1) objective = "(" + objective + ") / " + denominator.to_string();
  return conclude_optimum(is_maximum, objective, fraction_text(constant + gain * sign, denominator),
                          point, n);
}

}  // namespace knaphull::certs
