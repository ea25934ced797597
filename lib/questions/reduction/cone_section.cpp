#include "questions/reduction/cone_section.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "foundation/model/shape.hpp"
#include "foundation/proof/text.hpp"
#include "geometry/cone/lines.hpp"
#include "running/units/threads.hpp"

namespace knaphull::detail {

namespace {

// The problem's own rows are often most of the facets, and so are the sides of the bounding box.
std::vector<Point> likely_facets(const Rows& rows, const std::vector<Point>& generators) {
  const std::size_t n = generators.front().size() - 1;
  std::vector<Point> found;
  for (Side& side : sides_of(rows)) {
    if (side.is_equation) continue;
    side.row.erase(side.row.begin() + static_cast<std::ptrdiff_t>(n), side.row.end() - 1);
    found.push_back(std::move(side.row));
  }
  for (std::size_t j = 0; j < n; ++j) {
    const auto [least, most] = std::ranges::minmax_element(
        generators, {}, [j](const Point& generator) -> const Integer& { return generator[j]; });
    found.push_back(homogeneous(Point(n), -(*least)[j]));
    found.back()[j] = 1;
    found.push_back(homogeneous(Point(n), (*most)[j]));
    found.back()[j] = -1;
  }
  return found;
}

// `row . (x, 1) = 0` or `>= 0`.
Constraint constraint_of(Point row, Relation relation) {
  if (relation == Relation::at_most) negate(row);
  Integer rhs = -row.back();
  row.pop_back();
  return {std::move(row), relation, std::move(rhs)};
}

void write_rows(Run& run, std::string_view keyword, const std::vector<Constraint>& rows) {
  std::string line;
  for (const Constraint& row : rows) {
    line = keyword;
    append_dense(line, {&row.rhs, 1});
    line += " |";
    append_vector(line, row.coefficients);
    line += '\n';
    run.write(line);
  }
}

// The certificate leaves out `t >= 0`, and lists the rest in falling order.
void list_as_facets(Polar& found) {
  std::vector<Point>& rows = found.inequalities;
  const auto horizon = std::ranges::find_if(
      rows, [](const Point& row) { return leading_index(row) + 1 == row.size(); });
  const auto skipped = static_cast<std::size_t>(horizon - rows.begin());
  if (horizon != rows.end()) rows.erase(horizon);
  std::ranges::reverse(rows);
  if (!found.replay.from_inequalities) return;
  std::erase(found.replay.order, skipped);
  for (std::size_t& row : found.replay.order) row = rows.size() - (row > skipped ? row : row + 1);
}

Facets write_section(Run& run, const std::vector<Point>& generators,
                     const PolarSettings& settings) {
  Facets facets;
  Polar found;
  with_threads(run.options().threads,
               [&] { found = polar(generators, generators.front().size(), settings); });
  list_as_facets(found);
  for (Point& row : found.equations) {
    facets.equations.push_back(constraint_of(std::move(row), Relation::equal));
  }
  for (Point& row : found.inequalities) {
    facets.inequalities.push_back(constraint_of(std::move(row), Relation::at_most));
  }

  run.write("cone " + std::to_string(facets.equations.size()) + ' ' +
            std::to_string(facets.inequalities.size()) + '\n');
  write_rows(run, "equation", facets.equations);
  write_rows(run, "facet", facets.inequalities);
  run.write((found.replay.from_inequalities ? "replay facets" : "replay generators") +
            replay_fields(found.replay));
  return facets;
}

}  // namespace

std::vector<Side> sides_of(const Rows& rows) {
  std::vector<Side> sides;
  for (std::size_t r = 0; r < rows.size(); ++r) {
    Form form =
        r < rows.variables ? Form{0, Point(rows.variables)} : rows.forms[r - rows.variables];
    if (r < rows.variables) form.coefficients[r] = 1;
    const auto& [low, high] = std::tie(rows.lower[r], rows.upper[r]);
    if (low) sides.push_back({homogeneous(form.coefficients, form.constant - *low), low == high});
    negate(form.coefficients);
    if (high) sides.push_back({homogeneous(form.coefficients, *high - form.constant), low == high});
  }
  return sides;
}

PolarSettings polar_settings(const Run& run, std::string_view stage) {
  return {.cone = {.poll = [&run] { run.poll(); }, .parallel_for = parallel_for},
          .progress = [&run, stage](std::size_t done, std::size_t total) {
            run.report({stage, done, total});
          }};
}

std::string replay_fields(const Replay& replay) {
  std::string text = replay.lookahead == Lookahead::lists ? " lists |" : " scan |";
  for (const std::size_t row : replay.order) text += ' ' + std::to_string(row + 1);
  return text + '\n';
}

Facets prove_facets(Run& run, const std::vector<Point>& generators) {
  if (generators.empty()) {
    run.write("cone 0 0\n");
    return {};
  }
  PolarSettings settings = polar_settings(run, "facets");
  settings.guesses = likely_facets(run.rows(), generators);
  return write_section(run, generators, settings);
}

Facets prove_known_facets(Run& run, const std::vector<Point>& generators,
                          std::vector<Point> facets) {
  PolarSettings settings = polar_settings(run, "facets");
  settings.guesses = std::move(facets);
  settings.knows_facets = true;
  return write_section(run, generators, settings);
}

Facets prove_facets_of(Run& run, const std::vector<Point>& vertices, const std::vector<Point>& rays,
                       const std::vector<Point>& lines) {
  std::vector<Point> generators;
  generators.reserve(vertices.size());
  for (const Point& vertex : vertices) generators.push_back(homogeneous(vertex, 1));
  return prove_facets(run, with_directions(std::move(generators), rays, lines));
}

}  // namespace knaphull::detail
