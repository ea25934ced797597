// The verdicts, which sort the candidates into vertices and other points.
#pragma once

#include <vector>

#include "core/problem.hpp"

namespace knaphull::certs {

/// Reads a cover and its verdicts. Returns exactly the vertices, in numeric lexicographic order.
std::vector<Sparse> check_vertices(Reader& in, const Problem& problem);

}  // namespace knaphull::certs
