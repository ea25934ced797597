// The verdicts, which sort the candidates into vertices and other points.
#pragma once

#include <vector>

#include "core/separation.hpp"

namespace knaphull::certs {

/// Reads a verdict on each candidate, and checks the `reject` lines. Returns the `vertex` lines,
/// with the values of the variables only.
std::vector<Vertex> read_verdicts(Reader& in, const Problem& problem,
                                  std::vector<Sparse> candidates);
/// Checks the first `count` of such lines against all. Returns all their points, sorted.
std::vector<Sparse> separate(const Reader& in, const Problem& problem, std::vector<Vertex> vertices,
                             std::size_t count);

/// Reads a cover and its verdicts. Returns exactly the vertices, in numeric lexicographic order.
std::vector<Sparse> check_vertices(Reader& in, const Problem& problem);

}  // namespace knaphull::certs
