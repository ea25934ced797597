// The flags that a checker needs for a certificate. They travel with its stream, from the run that
// verified it to the front end that saves it.
#pragma once

#include <iosfwd>
#include <string>

#include "knaphull/verifier.hpp"

namespace knaphull::detail {

void attach_limits(std::ostream& certificate, const certs::Limits& needed);
/// A flag and its value for each attached limit above its default, each after a space.
std::string checker_flags(std::ostream& certificate);

}  // namespace knaphull::detail
