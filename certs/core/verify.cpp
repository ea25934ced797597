// The entry point, and the one path on which a certificate is accepted.
#include "core/verify.hpp"

#include <utility>

#include "knaphull/share.hpp"
#include "knaphull/verifier.hpp"
#include "whole/claims.hpp"

namespace knaphull::certs {

namespace {

Verified check(Reader in) {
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

Proved spell(Verified&& verified) {
  auto& [problem, conclusion] = verified;
  return {rows_text(problem), statement(problem, conclusion), std::move(conclusion.result)};
}

}  // namespace

Verified check_certificate(std::istream& certificate, const Settings& settings) {
  return check(Reader(certificate, settings));
}

Proved verify(std::istream& certificate, const Settings& settings) {
  return spell(check_certificate(certificate, settings));
}

Proved verify_share(std::istream& share, const Settings& settings) {
  Reader in(share, settings);
  in.is_share = true;
  return spell(check(std::move(in)));
}

}  // namespace knaphull::certs
