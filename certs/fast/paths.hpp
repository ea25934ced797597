// The table by which the rest of the verifier reaches this folder.
#pragma once

#include "core/extensions.hpp"

namespace knaphull::certs {

extern const FastPaths fast_paths;

}  // namespace knaphull::certs
