#include "questions/reduction/recession.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "foundation/number/hermite.hpp"
#include "foundation/proof/text.hpp"
#include "geometry/cone/lines.hpp"
#include "questions/reduction/cone_section.hpp"
#include "running/units/threads.hpp"

namespace knaphull::detail {

namespace {

// Integer forms that count the steps along each line. The lines are a basis of the integer points
// of their span, so the Hermite form of their columns is the identity.
std::vector<Point> dual_forms(const std::vector<Point>& lines) {
  if (lines.empty()) return {};
  Matrix forms = hermite(transposed(lines)).transform;
  forms.resize(lines.size());
  return forms;
}

// The homogeneous points and rays of the relaxation. The horizon goes first, and then equations and
// bounds, which keep the cones on the way simple.
std::vector<Point> relaxed_generators(const Run& run, Replay& replay) {
  const std::size_t dimension = run.rows().variables + 1;
  std::vector<Side> sides = sides_of(run.rows());
  sides.push_back({Point(dimension), true});
  sides.back().row.back() = 1;
  replay.order.resize(sides.size());
  std::iota(replay.order.begin(), replay.order.end(), 0);
  std::ranges::stable_partition(replay.order, [&](std::size_t s) { return sides[s].is_equation; });
  std::vector<Point> rows;
  for (const std::size_t s : replay.order) rows.push_back(std::move(sides[s].row));

  const PolarSettings settings = polar_settings(run, "rays");
  Cone cone(dimension, replay.lookahead, settings.cone);
  cone.append(std::move(rows));
  with_threads(run.options().threads, [&] {
    while (!cone.is_finished()) {
      settings.progress(cone.rows_taken(), cone.row_count());
      cone.advance();
    }
  });
  return cone.rays();
}

// A point with a whole step of some ray to spare is the midpoint of two others. So a vertex is
// within one step of each ray from the relaxation's points.
Box reach_of(const std::vector<Point>& generators) {
  Box reach;
  for (std::size_t i = 0; i + 1 < generators.front().size(); ++i) {
    std::optional<Integer> low;
    std::optional<Integer> high;
    Integer back;
    Integer forth;
    for (const Point& g : generators) {
      if (g.back().is_zero()) {
        (g[i].sign() < 0 ? back : forth) += g[i];
        continue;
      }
      const Integer down = floor_div(g[i], g.back());
      const Integer up = ceil_div(g[i], g.back());
      low = std::min(low.value_or(down), down);
      high = std::max(high.value_or(up), up);
    }
    reach.low.push_back(low.value() + back);
    reach.high.push_back(high.value() + forth);
  }
  return reach;
}

std::string line_of(std::string_view keyword,
                    std::initializer_list<std::span<const Integer>> fields) {
  std::string line(keyword);
  for (const auto& field : fields) {
    if (&field != fields.begin()) line += " |";
    append_vector(line, field);
  }
  return line + '\n';
}

}  // namespace

Point Recession::restored(Point point) const {
  for (const Point& line : lines) {
    const std::size_t lead = leading_index(line);
    subtract_multiple(point, floor_div(point[lead], line[lead]), line);
  }
  point.resize(variables);
  return point;
}

Point Recession::restored_ray(Point ray) const {
  for (const Point& line : lines) {
    const std::size_t lead = leading_index(line);
    ray = cross_combination(line[lead], ray, ray[lead], line);
  }
  ray.resize(variables);
  make_primitive(ray);
  return ray;
}

Rows Recession::within_reach(Rows rows) const {
  std::ranges::copy(reach.low, rows.lower.begin());
  std::ranges::copy(reach.high, rows.upper.begin());
  return rows;
}

std::vector<Point> integer_lines(std::vector<Point> rows, std::size_t variables, const Run& run) {
  std::vector<Point> space = unit_vectors(variables);
  Matrix independent;
  for (Point& row : rows) {
    run.poll();
    row.resize(variables);
    if (narrow(space, row)) independent.push_back(std::move(row));
  }
  if (space.empty() || independent.empty()) return space;
  Matrix kernel = hermite(transposed(independent)).transform;
  kernel.erase(kernel.begin(), kernel.begin() + std::ssize(independent));
  return hermite(kernel).form;
}

Recession lines_of(const Facets& facets, std::size_t variables, const Run& run) {
  std::vector<Point> normals;
  for (const auto* rows : {&facets.equations, &facets.inequalities}) {
    for (const Constraint& row : *rows) normals.push_back(row.coefficients);
  }
  return {variables, integer_lines(std::move(normals), variables, run)};
}

Recession prove_recession(Run& run) {
  std::vector<Point> normals;
  for (Side& side : sides_of(run.rows())) normals.push_back(std::move(side.row));
  Recession found{run.problem().lower.size(),
                  integer_lines(std::move(normals), run.rows().variables, run)};
  std::string text;
  Rows rows = run.rows();
  const std::vector<Point> forms = dual_forms(found.lines);
  for (std::size_t i = 0; i < forms.size(); ++i) {
    text += line_of("line", {found.lines[i], forms[i]});
    Form slack{0, forms[i]};
    negate(slack.coefficients);
    rows.add(std::move(slack), 0, 0);
  }
  run.set_rows(std::move(rows));

  Replay replay;
  const std::vector<Point> generators = relaxed_generators(run, replay);
  found.reach = reach_of(generators);
  for (Point ray : generators) {
    if (!ray.back().is_zero()) continue;
    ray.pop_back();
    found.rays.push_back(found.restored_ray(std::move(ray)));
  }
  std::ranges::sort(found.rays);
  for (const Point& ray : found.rays) text += line_of("ray", {ray});
  run.write("recession " + std::to_string(found.lines.size()) + ' ' +
            std::to_string(found.rays.size()) + '\n' + text + "replay" + replay_fields(replay) +
            line_of("reach", {found.reach.low, found.reach.high}));
  return found;
}

}  // namespace knaphull::detail
