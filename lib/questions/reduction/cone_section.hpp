// The certificate's `cone` section: from the generators of a hull to its equations and facets.
#pragma once

#include <vector>

#include "geometry/cone/polar.hpp"
#include "knaphull/facets.hpp"
#include "running/run/run.hpp"

namespace knaphull::detail {

/// A finite end of a row's domain, as a homogeneous row that is not negative.
struct Side {
  Point row;
  bool is_equation = false;
};

/// Row by row, the lower end first.
std::vector<Side> sides_of(const Rows& rows);

/// Lets the cone engine use the run's limits and progress, and the threads of with_threads().
PolarSettings polar_settings(const Run& run, std::string_view stage);
/// A `replay` line from its third word on.
std::string replay_fields(const Replay& replay);

/// Writes the section for these homogeneous generators, in the order in which the verifier holds
/// them. The result's `hull` is left empty.
Facets prove_facets(Run& run, const std::vector<Point>& generators);
/// The same where the homogeneous facets are known, with the horizon if it is one.
Facets prove_known_facets(Run& run, const std::vector<Point>& generators,
                          std::vector<Point> facets);
/// The same for generators in canonical order.
Facets prove_facets_of(Run& run, const std::vector<Point>& vertices,
                       const std::vector<Point>& rays = {}, const std::vector<Point>& lines = {});

}  // namespace knaphull::detail
