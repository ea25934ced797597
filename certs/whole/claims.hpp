// Chooses the sections of a certificate by its claim.
#pragma once

#include <cstddef>
#include <functional>
#include <string_view>
#include <vector>

#include "unbounded/generators.hpp"

namespace knaphull::certs {

/// Does what `check_vertices` does.
using FindVertices = std::function<std::vector<Sparse>(Reader& in, const Problem& problem)>;

/// As `FurtherRules::claim`, for any claim.
Conclusion check_claim(Reader& in, const Problem& stated, std::string_view keyword,
                       const FindVertices& find_vertices);
/// As `FurtherRules::appendix`: facets that are not claimed must still be right.
void check_appendix(Reader& in, Generators hull, std::size_t variables, std::string_view keyword);

}  // namespace knaphull::certs
