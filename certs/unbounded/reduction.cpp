#include "unbounded/reduction.hpp"

#include <algorithm>
#include <utility>

#include "cones/polar.hpp"
#include "unbounded/recession.hpp"

namespace knaphull::certs {

namespace {

bool is_own_hull(const Problem& stated) {
  return stated.constraints.empty() && stated.congruences.empty() &&
         std::ranges::none_of(stated.domains,
                              [](const Range& r) { return r.has_low || r.has_high; }) &&
         std::ranges::all_of(stated.given_points,
                             [](const GivenPoint& p) { return p.denominator == 1; });
}

Planes convert(Reader& in, const Problem& stated) {
  const std::size_t n = stated.variables();
  std::vector<Sparse> points;
  points.reserve(stated.given_points.size());
  for (const auto& [denominator, numerators] : stated.given_points) {
    points.push_back(homogeneous(numerators, n, denominator));
  }
  return check_cone(in, with_directions(std::move(points), stated.given_rays, stated.given_lines),
                    n);
}

}  // namespace

Reduction::Reduction(Reader& in, const Problem& stated, std::string_view& keyword)
    : variables(stated.variables()) {
  std::optional<Planes> planes;
  if (!stated.given_points.empty()) {
    in.require(keyword == "cone", "expected the cone section of the given generators");
    planes = convert(in, stated);
    keyword = in.next_line();
  }
  if (!planes && stated.congruences.empty()) {
    problem = stated;
  } else {
    problem.rows.variables = variables + stated.congruences.size();
    problem.domains.assign(stated.domains.begin(),
                           stated.domains.begin() + static_cast<std::ptrdiff_t>(variables));
    problem.domains.resize(problem.variables(), {0, 0, false, false});
    for (const Constraint& constraint : stated.constraints) problem.add_constraint(in, constraint);
  }
  if (planes) {
    for (const Plane& row : planes->equations)
      problem.add_constraint(in, {"=", row.rhs, row.normal});
    for (const Plane& row : planes->facets) problem.add_constraint(in, {"<=", row.rhs, row.normal});
    if (is_own_hull(stated)) own_hull = std::move(planes);
  }
  std::size_t quotient = variables;
  for (auto [rhs, modulus, coefficients] : stated.congruences) {
    coefficients.push_back({quotient++, -modulus});
    problem.add_constraint(in, {"=", std::move(rhs), std::move(coefficients)});
  }
  if (keyword != "recession") return;
  check_recession(in, *this);
  keyword = in.next_line();
}

std::vector<Sparse> Reduction::restored(std::vector<Sparse> vertices) const {
  if (lines.empty() && variables == problem.variables()) return vertices;
  for (Sparse& vertex : vertices) {
    Dense point = to_dense(vertex, problem.variables());
    for (const Sparse& line : lines) {
      add_multiple(point, -floor_div(point[line.front().index], line.front().value), line);
    }
    to_sparse(point, variables, vertex);
  }
  std::ranges::sort(vertices, precedes);
  return vertices;
}

}  // namespace knaphull::certs
