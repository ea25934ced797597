#include "cones/polar.hpp"

#include <algorithm>
#include <utility>

#include "cones/replay.hpp"
#include "cones/tight_sets.hpp"
#include "core/parallel.hpp"

namespace knaphull::certs {

namespace {

/// `rhs t - normal.x`.
Dense slack_of(const Plane& plane, std::size_t variables) {
  Dense slack(variables + 1);
  add_multiple(slack, -1, plane.normal);
  slack.back() = plane.rhs;
  return slack;
}

/// The entries where no equation leads, in coprime integers. They are coordinates on the span.
Dense free_part(Dense vector, const Planes& planes) {
  Dense part;
  part.reserve(planes.dimension() + 1);
  for (std::size_t j = 0; j < vector.size(); ++j) {
    if (j + 1 == vector.size() || !planes.is_leading[j]) part.push_back(std::move(vector[j]));
  }
  make_primitive(part);
  return part;
}

/// Once no facet is missing, an inequality is one unless another is tight wherever it is.
void require_facets(const Reader& in, const Planes& planes, const std::vector<Dense>& bounding,
                    const std::vector<Dense>& spanning) {
  const auto place_of = [&](std::size_t f) {
    return f < planes.facets.size() ? planes.facets[f].place : planes.heading;
  };
  in.require(in.fits(&Limits::coordinates, bounding.size(), (spanning.size() + 15) / 16),
             "the incidences exceed --max-coordinates");
  std::vector<std::vector<bool>> is_tight(bounding.size(), std::vector<bool>(spanning.size()));
  run_tasks(in.settings(), bounding.size(), [&](std::size_t f) {
    in.poll();
    Sparse row;
    to_sparse(bounding[f], bounding[f].size(), row);
    bool has_slack = false;
    for (std::size_t g = 0; g < spanning.size(); ++g) {
      const Integer slack = dot(spanning[g], row);
      place_of(f).require(slack >= 0, "a facet cuts off a generator");
      if (slack.is_zero()) is_tight[f][g] = true;
      has_slack |= !slack.is_zero();
    }
    place_of(f).require(has_slack, "every generator lies on a facet, so an equation is missing");
  });
  const auto tight_on = [&](std::size_t f) {
    Indices tight;
    for (std::uint32_t g = 0; g < spanning.size(); ++g) {
      if (is_tight[f][g]) tight.push_back(g);
    }
    return tight;
  };
  TightSets sets(spanning.size(), bounding.size(), in.fast);
  for (std::size_t f = 0; f < bounding.size(); ++f) sets.add(f, tight_on(f));
  run_tasks(in.settings(), planes.facets.size(), [&](std::size_t f) {
    in.poll();
    const Indices tight = tight_on(f);
    place_of(f).require(sets.near(f, tight, tight.size()).empty(), "an inequality is no facet");
  });
}

}  // namespace

Sparse homogeneous(Sparse vector, std::size_t variables, Integer denominator) {
  if (!denominator.is_zero()) vector.push_back({variables, std::move(denominator)});
  return vector;
}

std::vector<Sparse> with_directions(std::vector<Sparse> points, const std::vector<Sparse>& rays,
                                    const std::vector<Sparse>& lines) {
  points.insert(points.end(), rays.begin(), rays.end());
  for (const Sparse& line : lines) {
    points.push_back(line);
    for (Entry& entry : points.emplace_back(line)) entry.value = -entry.value;
  }
  return points;
}

Planes check_cone(Reader& in, const std::vector<Sparse>& generators, std::size_t variables) {
  Planes planes = read_cone(in, generators, variables);
  check_replay(in, planes, generators);
  return planes;
}

Planes read_cone(Reader& in, const std::vector<Sparse>& generators, std::size_t variables) {
  in.require(in.version >= 2, "the cone section needs version 2");
  in.require(fits_cells(in, generators.size(), variables), "the generators exceed --max-cells");
  Planes planes(in, variables, generators.empty());
  if (generators.empty()) return planes;
  for (const Plane& equation : planes.equations) {
    in.poll();
    const Dense slack = slack_of(equation, variables);
    for (const Sparse& generator : generators) {
      equation.place.require(dot(slack, generator).is_zero(), "an equation fails at a generator");
    }
  }
  while (planes.facets.size() < planes.facet_count) {
    in.expect_line("facet");
    planes.read_facet(in);
  }
  return planes;
}

void check_replay(Reader& in, const Planes& planes, const std::vector<Sparse>& generators) {
  if (generators.empty()) return;
  const std::size_t variables = planes.is_leading.size();
  std::vector<Dense> spanning;
  spanning.reserve(generators.size());
  for (const Sparse& generator : generators) {
    spanning.push_back(free_part(to_dense(generator, variables + 1), planes));
  }
  std::vector<Dense> bounding;
  bounding.reserve(planes.facets.size() + 1);
  for (const Plane& facet : planes.facets) {
    bounding.push_back(free_part(slack_of(facet, variables), planes));
  }
  // `t >= 0` always holds, and is never listed.
  const std::size_t dimension = planes.dimension() + 1;
  Dense horizon(dimension);
  horizon.back() = 1;

  in.expect_line("replay");
  if (in.accept("generators")) {
    std::vector<Dense> facets = replay(in, std::move(spanning), 0, dimension);
    std::erase(facets, horizon);
    for (std::size_t f = 0; f < bounding.size(); ++f) {
      planes.facets[f].place.require(std::ranges::binary_search(facets, bounding[f]),
                                     "the replay does not find this facet");
    }
    in.require(facets.size() == bounding.size(), "a facet is missing");
  } else {
    in.require(in.accept("facets"), "expected generators or facets");
    bounding.push_back(std::move(horizon));
    require_facets(in, planes, bounding, spanning);
    const std::vector<Dense> rays = replay(in, std::move(bounding), 1, dimension);
    std::ranges::sort(spanning);
    in.require(std::ranges::includes(spanning, rays), "the facets meet outside the hull");
  }
}

}  // namespace knaphull::certs
