#include "core/verify.hpp"

#include <utility>

#include "core/verdicts.hpp"

namespace knaphull::certs {

namespace {

Conclusion check_vertex_claim(Reader& in, const Problem& problem) {
  std::vector<Sparse> vertices = check_vertices(in, problem);
  Conclusion conclusion = conclude_vertices(vertices, problem.variables());
  const std::string_view keyword = in.next_line();
  if (keyword != "end") in.further->appendix(in, std::move(vertices), problem.variables(), keyword);
  return conclusion;
}

}  // namespace

Verified check_certificate(Reader in) {
  read_heading(in, "knaphull-certificate");
  std::string_view keyword;
  Problem problem = read_problem(
      in, [&in] { return in.next_line(); }, keyword);
  const bool is_plain = problem.congruences.empty() && problem.given_points.empty() &&
                        keyword == "claim" && in.accept_last("vertices");
  Conclusion conclusion =
      is_plain ? check_vertex_claim(in, problem) : in.further->claim(in, problem, keyword);
  in.require(in.at_end_of_input(), "text follows the end");
  return {std::move(problem), std::move(conclusion)};
}

Proved spell(Verified verified) {
  return {rows_text(verified.problem), statement(verified.problem, verified.conclusion),
          std::move(verified.conclusion.result)};
}

}  // namespace knaphull::certs
