// Shadows: the image of the hull under some linear forms.
#pragma once

#include <functional>
#include <string>

#include "unbounded/generators.hpp"

namespace knaphull::certs {

/// Reads from the `onto` line to the line before `end`. `claim` is vertices, generators or facets.
/// `list` reads a cover and its verdicts, and returns the vertices of the reduced problem.
Conclusion check_shadow(Reader& in, const Reduction& reduced, const std::string& claim,
                        const std::function<std::vector<Sparse>()>& list);

}  // namespace knaphull::certs
