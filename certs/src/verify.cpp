// The entry point, and the one path on which a certificate is accepted.
#include "verify.hpp"

#include <utility>

#include "claims.hpp"
#include "knaphull/verifier.hpp"

namespace knaphull::certs {

Verified check_certificate(std::istream& certificate, const Settings& settings) {
  Reader in(certificate, settings);
  read_heading(in, "knaphull-certificate");
  Problem problem = read_variables(in);
  std::string_view keyword = in.next_line();
  for (; keyword == "constraint"; keyword = in.next_line()) read_constraint(in, problem);
  in.require(keyword == "claim", "expected a constraint or the claim");
  Conclusion conclusion = check_claim(in, problem);
  in.require(in.at_end_of_input(), "text follows the end");
  return {std::move(problem), std::move(conclusion)};
}

Proved verify(std::istream& certificate, const Settings& settings) {
  auto [problem, conclusion] = check_certificate(certificate, settings);
  return {rows_text(problem), statement(problem, conclusion), std::move(conclusion.result)};
}

}  // namespace knaphull::certs
