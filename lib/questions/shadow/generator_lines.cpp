#include "questions/shadow/generator_lines.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "foundation/number/hermite.hpp"
#include "foundation/proof/text.hpp"
#include "geometry/cone/extremes.hpp"
#include "geometry/cone/lines.hpp"
#include "geometry/lp/simplex.hpp"
#include "knaphull/errors.hpp"
#include "questions/reduction/cone_section.hpp"
#include "questions/reduction/recession.hpp"
#include "questions/shadow/forms.hpp"
#include "running/units/threads.hpp"

namespace knaphull::detail {

namespace {

/// The lines of a shadow.
struct Lines {
  /// In Hermite normal form.
  std::vector<Point> images;
  /// For each, a line of the problem with that image; or none at all.
  std::vector<Point> sources = {};
};

// Where the problem's own lines make those of the shadow, vertices can move along them and keep a
// witness. Other lines come from opposite rays.
Lines find_lines(const Run& run, const Rows& rows, const Projection& projection, const Cone& hull) {
  std::vector<Point> normals = hull.rays();
  normals.insert(normals.end(), hull.lines().begin(), hull.lines().end());
  Lines lines{integer_lines(std::move(normals), projection.forms.size(), run)};
  if (lines.images.empty()) return lines;
  std::vector<Point> sides;
  for (Side& side : sides_of(rows)) sides.push_back(std::move(side.row));
  const std::vector<Point> own = integer_lines(std::move(sides), rows.variables, run);
  const std::size_t count = lines.images.size();
  if (own.size() < count) return lines;
  Matrix images;
  for (const Point& line : own) images.push_back(image_of(projection, line));
  auto [form, transform] = hermite(images);
  if (leading_index(form[count - 1]) == projection.forms.size()) return lines;
  form.resize(count);
  lines.images = std::move(form);
  for (std::size_t i = 0; i < count; ++i) {
    Point& source = lines.sources.emplace_back(rows.variables);
    for (std::size_t j = 0; j < own.size(); ++j)
      subtract_multiple(source, -transform[i][j], own[j]);
  }
  return lines;
}

// The fields `μ | d` that give a direction of the shadow.
std::string source_fields(const Run& run, Rows rows, const Projection& projection,
                          const Point& direction) {
  for (Form& form : rows.forms) form.constant = 0;
  for (auto* ends : {&rows.lower, &rows.upper}) {
    for (std::optional<Integer>& end : *ends) {
      if (end) end = 0;
    }
  }
  for (std::size_t j = 0; j < direction.size(); ++j) {
    Form form{0, projection.forms[j]};
    form.coefficients.resize(rows.variables);
    const auto end_unless = [&](Pareto open) {
      return projection.pareto == open ? std::nullopt : std::optional(direction[j]);
    };
    rows.add(std::move(form), end_unless(Pareto::min), end_unless(Pareto::max));
  }
  const LpResult found = Simplex(rows, [&run] { run.poll(); }).maximize(Point(rows.variables));
  if (found.status != LpResult::Status::optimal)
    throw CheckFailed("a direction of the shadow has no source");
  std::string fields = " | " + found.denominator.to_string() + " |";
  append_vector(fields, found.point);
  return fields;
}

/// A vertex or a ray.
struct Extreme {
  Point image;
  /// The sum of the normals of its facets, which is least there and nowhere else.
  Point functional;
  Point witness = {};
};

Point sum_of_normals(const std::vector<Point>& facets, const std::vector<std::uint32_t>& chosen,
                     std::size_t forms) {
  Point sum(forms);
  for (const std::size_t f : chosen) subtract_multiple(sum, -1, facets[f]);
  make_primitive(sum);
  return sum;
}

// A ray's functional is zero on it and positive on the others. Enough of it, less one that is
// positive on all rays, is negative on it alone.
void tilt(std::vector<Extreme>& rays, const Point& positive) {
  Integer most;
  for (const Extreme& ray : rays) most = std::max(most, dot(positive, ray.image));
  for (Extreme& ray : rays) {
    for (std::size_t j = 0; j < positive.size(); ++j)
      ray.functional[j] = most * ray.functional[j] - positive[j];
  }
}

// Drops the quotients of the witnesses. With many variables these lines are most of the work here.
void write_vertex_lines(Run& run, std::vector<Extreme>& vertices) {
  const Chunks chunks(vertices.size());
  constexpr std::size_t least_for_threads = 1000;
  std::vector<std::string> texts(chunks.units());
  with_threads(vertices.size() < least_for_threads ? 1 : run.options().threads, [&] {
    parallel_for(texts.size(), [&](std::size_t unit) {
      std::string text;
      for (std::size_t v = chunks.first(unit); v < chunks.first(unit + 1); ++v) {
        append_vector(text += "vertex", vertices[v].witness);
        append_vector(text += " |", vertices[v].functional);
        text += '\n';
        vertices[v].witness.resize(run.problem().lower.size());
      }
      texts[unit] = std::move(text);
    });
  });
  for (const std::string& text : texts) run.write(text);
}

}  // namespace

Shadow prove_generators(Run& run, const Rows& rows, const Projection& projection, Growth& growth) {
  const std::size_t forms = projection.forms.size();
  const Lines lines = find_lines(run, rows, projection, growth.hull());
  const std::vector<Point> facets = growth.hull().rays();
  const FacetsAt at = growth.hull().rays_on_rows();
  std::vector<Extreme> vertices;
  std::vector<Extreme> rays;
  for (const std::size_t g : extreme_generators(at, facets.size(), [&] { run.poll(); })) {
    const Point& generator = growth.generators()[g];
    Extreme extreme{{generator.begin(), generator.end() - 1}, sum_of_normals(facets, at[g], forms)};
    if (generator.back().is_zero()) {
      extreme.image = Recession{forms, lines.images}.restored_ray(std::move(extreme.image));
      rays.push_back(std::move(extreme));
      continue;
    }
    extreme.witness = growth.take_witness(g);
    for (std::size_t i = 0; i < lines.sources.size(); ++i) {
      const std::size_t lead = leading_index(lines.images[i]);
      const Integer steps = floor_div(extreme.image[lead], lines.images[i][lead]);
      subtract_multiple(extreme.image, steps, lines.images[i]);
      subtract_multiple(extreme.witness, steps, lines.sources[i]);
    }
    vertices.push_back(std::move(extreme));
  }
  for (auto* list : {&vertices, &rays}) std::ranges::sort(*list, {}, &Extreme::image);
  tilt(rays, vertices.at(0).functional);

  Shadow shadow;
  shadow.lines = lines.images;
  std::string text = "generators";
  append_dense(text, Point{vertices.size(), rays.size(), shadow.lines.size()});
  for (Point line : shadow.lines) {
    append_vector(text += "\nline", line);
    text += source_fields(run, rows, projection, line);
    negate(line);
    text += source_fields(run, rows, projection, line);
  }
  for (Extreme& ray : rays) {
    append_vector(text += "\nray", ray.image);
    append_vector(text += source_fields(run, rows, projection, ray.image) + " |", ray.functional);
    shadow.rays.push_back(std::move(ray.image));
  }
  run.write(text + '\n');
  write_vertex_lines(run, vertices);
  for (Extreme& vertex : vertices) {
    shadow.vertices.push_back(std::move(vertex.image));
    shadow.witnesses.push_back(std::move(vertex.witness));
  }
  return shadow;
}

}  // namespace knaphull::detail
