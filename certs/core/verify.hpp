// What `verify` finds, before it is spelt as a Proved.
#pragma once

#include <iosfwd>

#include "core/problem.hpp"
#include "core/words.hpp"

namespace knaphull::certs {

struct Verified {
  Problem problem;
  Conclusion conclusion;
};

/// As `verify`.
Verified check_certificate(std::istream& certificate, const Settings& settings);

}  // namespace knaphull::certs
