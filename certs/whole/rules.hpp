// The whole verifier: the core, with every further rule.
#pragma once

#include <iosfwd>

#include "core/reader.hpp"

namespace knaphull::certs {

/// A reader for `check_certificate`. `fast` may be null.
Reader with_every_rule(std::istream& text, const Settings& settings, const FastPaths* fast);

}  // namespace knaphull::certs
