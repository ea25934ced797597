#include "questions/cgal/cross_check.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "foundation/model/shape.hpp"
#include "foundation/proof/text.hpp"
#include "knaphull/errors.hpp"
#include "questions/cgal/convex_hull.hpp"
#include "questions/reduction/cone_section.hpp"

namespace knaphull {
namespace detail {
namespace {

[[noreturn]] void disagree(const Point& point, const std::string& how) {
  std::string message = "cross-check: the point";
  append_dense(message, point);
  throw CheckFailed(message + ' ' + how);
}

// The vertices go in first, so that if they are right no other point becomes a corner.
ConvexHull checked_hull(const ProvedHull& proved, const std::function<void()>& poll) {
  const std::vector<Point>& vertices = proved.hull.vertices;
  std::set<Point> others;
  for (Point& candidate : proved.candidates.dense()) {
    // The quotients of congruences follow the variables.
    if (!vertices.empty()) candidate.resize(vertices.front().size());
    others.insert(std::move(candidate));
  }
  for (const Point& vertex : vertices) {
    if (others.erase(vertex) == 0) disagree(vertex, "is listed as a vertex, but is no candidate");
  }
  std::vector<Point> points = vertices;
  points.insert(points.end(), others.begin(), others.end());

  ConvexHull hull = convex_hull(points, vertices.size(), poll);
  for (std::size_t i = 0; i < points.size(); ++i) {
    const bool listed = i < vertices.size();
    if (std::ranges::binary_search(hull.extreme, i) == listed) continue;
    disagree(points[i], listed ? "is listed as a vertex, but is none of CGAL's hull"
                               : "is a vertex of CGAL's hull, but is not listed");
  }
  return hull;
}

void require_same_rows(const Facets& facets, const ConvexHull& hull) {
  if (facets.equations == hull.equations && facets.inequalities == hull.facets) return;
  throw CheckFailed("cross-check: CGAL's hull has other equations or facets");
}

// No search has found candidates here, so the given points stand for them.
Facets cross_checked_own_hull(const Problem& problem, const Options& options) {
  if (!problem.polyhedron->rays.empty() || !problem.polyhedron->lines.empty()) {
    throw InputError("the cross-check needs a bounded hull, but there are rays or lines");
  }
  const Options limits{.verify = false, .stop = options.stop, .time_limit = options.time_limit};
  const Run clock(problem, limits, "facets");
  Facets result = facets(problem, options);
  ProvedHull given{result.hull, PointList(problem.lower.size())};
  for (const Point& point : homogeneous_generators(*problem.polyhedron))
    given.candidates.push_back(point);
  require_same_rows(result, checked_hull(given, [&clock] { clock.poll(); }));
  return result;
}

}  // namespace

Facets cross_check(Run& run, const ProvedHull& proved) {
  run.report({.stage = "convex hull"});
  const ConvexHull hull = checked_hull(proved, [&run] { run.poll(); });
  Facets facets = prove_facets_of(run, proved.hull.vertices);
  require_same_rows(facets, hull);
  return facets;
}

}  // namespace detail

Facets cross_checked_facets(const Problem& problem, const Options& options) {
  if (detail::is_own_hull(problem)) return detail::cross_checked_own_hull(problem, options);
  detail::Run run(problem, options, "facets");
  detail::ProvedHull proved = prove_hull(run);
  Facets result = cross_check(run, proved);
  result.hull = std::move(proved.hull);
  result.hull.verified = run.finish(detail::facets_text(result));
  return result;
}

Hull cross_checked_vertices(const Problem& problem, const Options& options) {
  detail::Run run(problem, options, "vertices");
  detail::ProvedHull proved = prove_hull(run);
  cross_check(run, proved);
  proved.hull.verified = run.finish(detail::points_text(proved.hull.vertices));
  return std::move(proved.hull);
}

}  // namespace knaphull
