// The part that every claim about the hull shares: the cover, then the verdicts.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "foundation/model/point_list.hpp"
#include "knaphull/generators.hpp"
#include "knaphull/hull.hpp"
#include "running/run/run.hpp"

namespace knaphull::detail {

struct ProvedHull {
  /// Not yet verified: the caller adds its own sections and finishes the run.
  Hull hull;
  /// Every candidate, as the certificate lists them.
  PointList candidates;
  std::vector<Point> rays = {};
  std::vector<Point> lines = {};
};

/// Refusing throws InputError, as soon as a feasible point shows that the hull is unbounded.
/// `claim_generators` describes the hull too, and changes the run's claim to `generators`.
enum class IfUnbounded { refuse, describe, claim_generators };

/// Writes all that follows the problem, up to the last verdict, by the method that the run's
/// options name. The points are those of the stated problem.
ProvedHull prove_hull(Run& run, IfUnbounded policy = IfUnbounded::refuse);
/// The same once restate_as_rows() has been called.
ProvedHull prove_hull_of_rows(Run& run, IfUnbounded policy);

/// The cover and the verdicts alone, once the run has its rows and any recession section. Returns
/// the vertices as points of those rows, in no order.
std::vector<Point> list_vertices(Run& run, const Box& reach, Statistics& statistics);
/// About the nanoseconds between two polls of that.
std::uint64_t listing_poll_work(const Rows& rows);

/// What vertices() does, with the units handed to `cluster`.
Hull scheduled_vertices(const Problem& problem, const Options& options, Cluster cluster);
/// The same for generators().
Generators scheduled_generators(const Problem& problem, const Options& options, Cluster cluster);
/// What generators() does, but a bounded problem gets the certificate of vertices().
Generators vertices_or_generators(const Problem& problem, const Options& options);

}  // namespace knaphull::detail
