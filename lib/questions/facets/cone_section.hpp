// The certificate's `cone` section: from the generators of a hull to its equations and facets.
#pragma once

#include <vector>

#include "geometry/cone/polar.hpp"
#include "knaphull/facets.hpp"
#include "running/run/run.hpp"

namespace knaphull::detail {

/// `x, t` stands for the point `x / t`, or with `t = 0` for the ray `x`.
Point homogeneous(Point vector, Integer denominator);

/// Lets the cone engine use the run's limits and progress, and the threads of with_threads().
PolarSettings polar_settings(const Run& run, std::string_view stage);
/// A `replay` line from its third word on.
std::string replay_fields(const Replay& replay);

/// Writes the section for these homogeneous generators, in the order in which the verifier holds
/// them. The result's `hull` is left empty.
Facets prove_facets(Run& run, const std::vector<Point>& generators);
/// The same for the sorted vertices of a bounded hull.
Facets prove_facets_of_vertices(Run& run, const std::vector<Point>& vertices);

}  // namespace knaphull::detail
