// The one path on which a certificate is accepted.
#pragma once

#include "core/problem.hpp"
#include "core/words.hpp"

namespace knaphull::certs {

struct Verified {
  Problem problem;
  Conclusion conclusion;
};

/// Reads a whole certificate. Returns only if it proves its claim.
Verified check_certificate(Reader in);
Proved spell(Verified verified);

}  // namespace knaphull::certs
