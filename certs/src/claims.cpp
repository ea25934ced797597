#include "claims.hpp"

#include <string>

#include "linear.hpp"
#include "verdicts.hpp"

namespace knaphull::certs {

Conclusion check_claim(Reader& in, const Problem& problem) {
  const std::string claim(in.token());
  Conclusion conclusion;
  if (claim == "linear-maximum" || claim == "linear-minimum") {
    conclusion = check_linear(in, problem, claim == "linear-maximum");
  } else {
    in.require(claim == "vertices", "the claim is unknown");
    conclusion = conclude_vertices(check_vertices(in, problem), problem.variables());
  }
  in.expect_line("end");
  return conclusion;
}

}  // namespace knaphull::certs
