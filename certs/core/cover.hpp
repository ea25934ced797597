// The cover: a tree of boxes that leaves no vertex unnamed.
#pragma once

#include <vector>

#include "core/walk.hpp"

namespace knaphull::certs {

inline Subtree root_of(const Problem& problem) {
  return {problem.rows, problem.reach.empty() ? problem.domains : problem.reach};
}

/// Reads the lines after a `unit` line, and returns their candidates.
std::vector<Sparse> check_unit(Reader& in, const Problem& problem, const Target* target,
                               const Subtree& unit);

/// Reads a cover and returns its candidates, in order. They are feasible, and include every vertex.
///
/// With a `target`, which the core never looks into, the cover names no candidate.
std::vector<Sparse> check_cover(Reader& in, const Problem& problem, const Target* target = nullptr);

}  // namespace knaphull::certs
