// The entry point, and the one path on which a certificate is accepted.
#include "verify.hpp"

#include <utility>

#include "claims.hpp"
#include "knaphull/verifier.hpp"

namespace knaphull::certs {

Verified check_certificate(std::istream& certificate, const Settings& settings) {
  Reader in(certificate, settings);
  read_heading(in, "knaphull-certificate");
  std::string_view keyword;
  Problem problem = read_problem(
      in, [&in] { return in.next_line(); }, keyword);
  const Reduction reduced(in, problem, keyword);
  in.require(keyword == "claim", "expected a constraint or the claim");
  Conclusion conclusion = check_claim(in, problem, reduced);
  in.require(in.at_end_of_input(), "text follows the end");
  return {std::move(problem), std::move(conclusion)};
}

Proved verify(std::istream& certificate, const Settings& settings) {
  auto [problem, conclusion] = check_certificate(certificate, settings);
  return {rows_text(problem), statement(problem, conclusion), std::move(conclusion.result)};
}

}  // namespace knaphull::certs
