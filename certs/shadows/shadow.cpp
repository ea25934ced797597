#include "shadows/shadow.hpp"

#include <algorithm>
#include <string_view>
#include <utility>

#include "cones/polar.hpp"
#include "core/parallel.hpp"
#include "linear/bounds.hpp"
#include "shadows/inside.hpp"

namespace knaphull::certs {

namespace {

constexpr std::size_t vertices_per_task = 64;

/// Without the equations that the recession section has added last.
Problem given_rows(const Reduction& reduced) {
  Problem given;
  given.rows = reduced.problem.rows;
  given.rows.extra.resize(given.rows.extra.size() - reduced.lines.size());
  given.domains = reduced.problem.domains;
  given.domains.resize(given.rows.size());
  return given;
}

std::vector<Plane> inequalities_of(const Planes& planes, int pareto_sign) {
  if (planes.is_empty) return {{planes.heading, -1, {}}};
  std::vector<Plane> inequalities;
  for (const Plane& equation : planes.equations) {
    inequalities.push_back(equation);
    Plane& opposite = inequalities.emplace_back(equation);
    opposite.rhs = -opposite.rhs;
    for (Entry& entry : opposite.normal) entry.value = -entry.value;
  }
  inequalities.insert(inequalities.end(), planes.facets.begin(), planes.facets.end());
  for (const Plane& inequality : inequalities) {
    for (const Entry& entry : inequality.normal) {
      inequality.place.require(entry.value * pareto_sign >= 0,
                               "an inequality cuts off a direction of max or min");
    }
  }
  return inequalities;
}

void check_by_bounds(Reader& in, const Region& region, const Projection& projection,
                     const std::vector<Plane>& inequalities) {
  check_bounds(in, region, inequalities.size(), [&](Reader& lines, std::size_t i) {
    const auto& [place, rhs, normal] = inequalities[i];
    check_linear_bound(lines, region, projection.pulled_back(normal), rhs);
  });
}

void check_by_listing(const Reader& in, const Region& region, const Projection& projection,
                      const std::vector<Plane>& inequalities, const std::vector<Sparse>& vertices) {
  for (std::size_t i = 0; i < inequalities.size() && !region.directions.empty(); ++i) {
    in.poll();
    region.require_no_rise(inequalities[i].place, projection.pulled_back(inequalities[i].normal));
  }
  const std::size_t tasks = (vertices.size() + vertices_per_task - 1) / vertices_per_task;
  run_tasks(in.settings(), tasks, [&](std::size_t task) {
    in.poll();
    const std::size_t end = std::min(vertices.size(), (task + 1) * vertices_per_task);
    for (std::size_t v = task * vertices_per_task; v < end; ++v) {
      const Dense image = projection.image(vertices[v]);
      for (const auto& [place, rhs, normal] : inequalities) {
        place.require(dot(image, normal) <= rhs, "the image of a vertex lies outside the shadow");
      }
    }
  });
}

Conclusion conclude(const std::string& claim, const Projection& projection,
                    const Generators& shadow, const Planes& planes) {
  Conclusion conclusion;
  if (claim == "vertices") conclusion = conclude_vertices(shadow.vertices, projection.size());
  if (claim == "generators") conclusion = conclude_generators(shadow, projection.size());
  if (claim == "facets") conclusion = planes.conclusion();
  constexpr std::string_view hull = "their convex hull";
  if (conclusion.claim.starts_with(hull)) {
    conclusion.claim.replace(0, hull.size(), projection.in_words());
  }
  for (const Dense& form : projection.forms) {
    to_sparse(form, form.size(), conclusion.onto.emplace_back());
  }
  if (projection.sign != 0) conclusion.pareto = projection.pareto;
  return conclusion;
}

}  // namespace

Conclusion check_shadow(Reader& in, const Reduction& reduced, const std::string& claim,
                        const std::function<std::vector<Sparse>()>& list) {
  const Projection projection(in, reduced.variables, reduced.problem.variables());
  const Inside inside = read_inside(in, given_rows(reduced), projection);
  const Generators& shadow = inside.generators;
  in.require(claim != "vertices" || (shadow.rays.empty() && shadow.lines.empty()),
             "the shadow is unbounded");

  std::vector<Sparse> points = shadow.vertices;
  for (Sparse& point : points) point = homogeneous(std::move(point), projection.size(), 1);
  const std::vector<Sparse> generators =
      with_directions(std::move(points), shadow.rays, shadow.lines);
  in.expect_line("cone");
  const Planes planes = read_cone(in, generators, projection.size());
  const std::vector<Plane> inequalities = inequalities_of(planes, projection.sign);
  Reader replay_line = in.take_lines(planes.is_empty ? 0 : 1);
  const auto check_inside = [&] {
    require_separated(replay_line, inside, projection);
    check_replay(replay_line, planes, generators);
  };

  const Region region(reduced.problem, with_directions({}, reduced.rays, reduced.lines));
  const std::string_view keyword = in.next_line();
  if (keyword == "listing") {
    check_inside();
    check_by_listing(in, region, projection, inequalities, list());
  } else {
    in.require(keyword == "bounds", "expected bounds or listing");
    run_tasks(in.settings(), 2, [&](std::size_t task) {
      task == 0 ? check_inside() : check_by_bounds(in, region, projection, inequalities);
    });
  }
  return conclude(claim, projection, shadow, planes);
}

}  // namespace knaphull::certs
