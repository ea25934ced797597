#include "knaphull/facets.hpp"

#include <algorithm>
#include <cstdint>
#include <utility>

#include "foundation/model/shape.hpp"
#include "foundation/proof/text.hpp"
#include "geometry/cone/extremes.hpp"
#include "geometry/cone/lines.hpp"
#include "questions/reduction/cone_section.hpp"
#include "questions/reduction/recession.hpp"
#include "questions/vertices/prove_hull.hpp"

namespace knaphull {

namespace detail {

namespace {

// For each distinct generator, the facets that it lies on, with the horizon last.
FacetsAt facets_at(const std::vector<Point>& generators, const Facets& facets, const Run& run) {
  RowTable table(generators.front().size(), best_instructions());
  for (const Constraint& row : facets.inequalities) {
    table.append(homogeneous(row.coefficients, -row.rhs));
  }
  table.append(homogeneous(Point(generators.front().size() - 1), 1));
  FacetsAt found;
  Point values;
  std::uint64_t unused_work = 0;
  for (const Point& generator : generators) {
    run.poll();
    table.evaluate(generator, values, unused_work);
    auto& own = found.emplace_back();
    for (std::uint32_t f = 0; f < values.size(); ++f) {
      if (values[f].is_zero()) own.push_back(f);
    }
  }
  return found;
}

// A polyhedron of integer points needs no search.
void sort_out_generators(std::vector<Point> given, Facets& facets, const Run& run) {
  const Recession lattice = lines_of(facets, given.front().size() - 1, run);
  facets.lines = lattice.lines;
  for (Point& generator : given) {
    const Integer denominator = generator.back();
    generator.pop_back();
    generator = homogeneous(denominator.is_zero() ? lattice.restored_ray(std::move(generator))
                                                  : lattice.restored(std::move(generator)),
                            denominator);
  }
  std::erase_if(given, [](const Point& vector) { return leading_index(vector) == vector.size(); });
  std::ranges::sort(given);
  given.erase(std::ranges::unique(given).begin(), given.end());

  const auto at = facets_at(given, facets, run);
  for (const std::size_t g :
       extreme_generators(at, facets.inequalities.size() + 1, [&] { run.poll(); })) {
    auto& list = given[g].back().is_zero() ? facets.rays : facets.hull.vertices;
    list.emplace_back(given[g].begin(), given[g].end() - 1);
  }
}

Facets facets_of_given(Run& run) {
  std::vector<Point> given = homogeneous_generators(*run.problem().polyhedron);
  Facets result = prove_facets(run, given);
  run.write_claim();
  sort_out_generators(std::move(given), result, run);
  return result;
}

Facets facets_by_search(Run& run) {
  ProvedHull proved = prove_hull(run, IfUnbounded::describe);
  Facets result = prove_facets_of(run, proved.hull.vertices, proved.rays, proved.lines);
  result.hull = std::move(proved.hull);
  result.rays = std::move(proved.rays);
  result.lines = std::move(proved.lines);
  return result;
}

}  // namespace

}  // namespace detail

Facets facets(const Problem& problem, const Options& options) {
  detail::Run run(problem, options, "facets");
  const bool is_direct = detail::is_own_hull(problem) && options.method == Method::adaptive;
  Facets result = is_direct ? detail::facets_of_given(run) : detail::facets_by_search(run);
  result.hull.verified = run.finish(detail::facets_text(result));
  return result;
}

}  // namespace knaphull
