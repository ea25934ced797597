#include "files/plot/plot.hpp"

#include <algorithm>
#include <iterator>
#include <sstream>
#include <utility>

#include "files/audit/feasibility.hpp"
#include "files/plot/canvas.hpp"
#include "files/plot/replay.hpp"
#include "files/plot/unbounded.hpp"
#include "files/text/words.hpp"
#include "foundation/model/shape.hpp"
#include "knaphull/errors.hpp"
#include "questions/shadow/as_hull.hpp"
#include "questions/shadow/prove_shadow.hpp"
#include "questions/vertices/prove_hull.hpp"

namespace knaphull::detail {

namespace {

// Past this range, most vertices of a knapsack would crowd into two corners of linear axes.
constexpr int widest_linear_range = 1000;
constexpr int widest_lattice = 50;

using Names = std::array<std::string, 2>;

struct LeafLook {
  CoverLeaf::Kind kind;
  std::string_view style;
  std::string_view label;
};

constexpr std::array leaf_looks = std::to_array<LeafLook>({
    {CoverLeaf::Kind::empty, "empty", "empty boxes"},
    {CoverLeaf::Kind::excluded, "excluded", "boxes ruled out"},
    {CoverLeaf::Kind::searched, "searched", "boxes searched"},
});

Box window_of(const Problem& problem, const std::vector<CoverLeaf>& leaves) {
  Box window;
  for (std::size_t i = 0; i < 2; ++i) {
    const Integer start = problem.lower[i].value_or(problem.upper[i].value_or(10) - 10);
    window.low.push_back(start);
    window.high.push_back(start + 10);
  }
  if (!leaves.empty()) window = leaves.front().box;
  for (const CoverLeaf& leaf : leaves) {
    for (std::size_t i = 0; i < 2; ++i) {
      window.low[i] = std::min(window.low[i], leaf.box.low[i]);
      window.high[i] = std::max(window.high[i], leaf.box.high[i]);
    }
  }
  return window;
}

Integer widest_range(const Box& box) {
  return std::max(box.high[0] - box.low[0], box.high[1] - box.low[1]);
}

// From lexicographic order to the order around the polygon.
std::vector<Point> around(std::vector<Point> vertices) {
  if (vertices.empty()) return vertices;
  const Point first = vertices.front();
  const Point last = vertices.back();
  const auto upper_chain = std::ranges::stable_partition(vertices, [&](const Point& point) {
    return (last[0] - first[0]) * (point[1] - first[1]) <=
           (last[1] - first[1]) * (point[0] - first[0]);
  });
  std::ranges::reverse(upper_chain);
  return vertices;
}

std::string sum_of(const Point& weights, const Names& names) {
  return abbreviated(weights[0]) + " " + names[0] + (weights[1].sign() < 0 ? " \u2212 " : " + ") +
         abbreviated(abs(weights[1])) + " " + names[1];
}

std::string subject_of(const Problem& problem, const Names& names) {
  const auto& [lower, upper, constraints, congruences, polyhedron] = problem;
  if (polyhedron || constraints.size() + congruences.size() != 1) {
    std::string text;
    const auto add = [&](std::size_t count, std::string_view noun) {
      if (count > 0) text += (text.empty() ? "" : ", ") + counted(count, noun);
    };
    if (polyhedron) {
      add(polyhedron->points.size(), "point");
      add(polyhedron->rays.size(), "ray");
      add(polyhedron->lines.size(), "line");
    }
    add(constraints.size(), "constraint");
    add(congruences.size(), "congruence");
    return text.empty() ? "0 constraints" : text;
  }
  if (constraints.empty()) {
    const auto& [weights, rhs, modulus] = congruences.front();
    return sum_of(weights, names) + " \u2261 " + abbreviated(rhs) + " (mod " +
           abbreviated(modulus) + ")";
  }
  const Constraint& row = constraints.front();
  const std::string relation = row.relation == Relation::equal     ? " = "
                               : row.relation == Relation::at_most ? " \u2264 "
                                                                   : " \u2265 ";
  return sum_of(row.coefficients, names) + relation + abbreviated(row.rhs);
}

std::string tallied(std::string_view label, std::size_t count) {
  return std::string(label) + " (" + std::to_string(count) + ")";
}

void draw_lattice(Canvas& canvas, const ProblemFile& rows, const Box& window) {
  Feasibility feasibility(rows, [] {});
  for (Integer x = window.low[0]; x <= window.high[0]; x += 1) {
    for (Integer y = window.low[1]; y <= window.high[1]; y += 1) {
      if (!feasibility.objection({x, y})) canvas.dot({x, y}, "lattice");
    }
  }
}

void draw_hull(Canvas& canvas, const Generators& hull) {
  if (is_bounded(hull)) {
    canvas.polygon(around(hull.vertices), "hull");
  } else {
    draw_unbounded(canvas, hull);
  }
}

void draw_directions(Canvas& canvas, const Generators& hull, std::vector<LegendEntry>& legend) {
  draw_arrows(canvas, hull);
  if (!hull.rays.empty()) legend.push_back({"line", "ray", tallied("rays", hull.rays.size())});
  if (!hull.lines.empty()) legend.push_back({"line", "ray", tallied("lines", hull.lines.size())});
}

std::string draw(const Problem& problem, const Names& names, Axes axes, const Generators& hull,
                 const CoverReplay& proof) {
  Box window = is_bounded(hull) ? window_of(problem, proof.leaves) : unbounded_window(hull, false);
  const bool is_wide = widest_range(window) > widest_linear_range;
  const bool logarithmic = axes == Axes::logarithmic || (axes == Axes::automatic && is_wide);
  if (logarithmic && !is_bounded(hull)) window = unbounded_window(hull, true);
  Canvas canvas(window, logarithmic);
  std::vector<LegendEntry> legend{
      {"circle", "vertex", tallied("vertices", hull.vertices.size())},
      {"cross", "rejected", tallied("rejected candidates", proof.rejected.size())},
      {"rect", "hull", "integer hull"},
      {"line", "constraint", "constraint"}};

  for (const LeafLook& look : leaf_looks) {
    std::size_t count = 0;
    for (const CoverLeaf& leaf : proof.leaves) {
      if (leaf.kind != look.kind) continue;
      canvas.box(leaf.box, look.style);
      ++count;
    }
    if (count > 0) legend.push_back({"rect", look.style, tallied(look.label, count)});
  }
  draw_hull(canvas, hull);
  // A polyhedron is shown by its planes.
  ProblemFile rows{{problem.lower, problem.upper, problem.constraints, problem.congruences}};
  std::ranges::copy(proof.planes, std::back_inserter(rows.problem.constraints));
  for (const Constraint& row : rows.problem.constraints) canvas.line(row, "constraint");
  draw_directions(canvas, hull, legend);
  if (widest_range(window) <= widest_lattice) {
    draw_lattice(canvas, rows, window);
    legend.push_back({"circle", "lattice", "feasible points"});
  }
  for (const Point& point : proof.rejected) canvas.marker(point, "cross", "rejected");
  for (const Point& point : hull.vertices) canvas.marker(point, "circle", "vertex");
  return canvas.svg("Integer hull of " + subject_of(problem, names), names, legend);
}

// A shadow's vertices do not crowd into corners, so its axes are linear unless the user objects.
std::string draw_shadow(const Generators& shadow, Pareto pareto, const Names& labels, Axes axes) {
  const bool logarithmic = axes == Axes::logarithmic;
  const bool is_empty = shadow.vertices.empty();
  Canvas canvas(is_empty ? Box{{0, 0}, {10, 10}} : unbounded_window(shadow, logarithmic),
                logarithmic);
  std::vector<LegendEntry> legend{
      {"circle", "vertex", tallied("vertices", shadow.vertices.size())},
      {"rect", "hull", pareto == Pareto::none ? "shadow" : "shadow, and worse"}};
  draw_hull(canvas, shadow);
  draw_directions(canvas, shadow, legend);
  for (const Point& point : shadow.vertices) canvas.marker(point, "circle", "vertex");
  const std::string title = pareto == Pareto::none  ? "Shadow of the integer hull"
                            : pareto == Pareto::max ? "Best trade-offs, where more is better"
                                                    : "Best trade-offs, where less is better";
  return canvas.svg(title + (is_empty ? ": no point is feasible" : ""), labels, legend);
}

}  // namespace

Plot plot(const Problem& problem, const Projection& projection,
          const std::vector<std::string>& labels, Axes axes, const Options& options) {
  if (projection.forms.size() != 2) {
    throw InputError("a plot needs two forms, and this shadow has " +
                     std::to_string(projection.forms.size()));
  }
  Generators hull = generators_of(prove_shadow(problem, projection, ShadowClaim::either, options));
  std::string svg = draw_shadow(hull, projection.pareto, {labels.at(0), labels.at(1)}, axes);
  return {std::move(svg), std::move(hull)};
}

Plot plot(const Problem& problem, const std::vector<std::string>& names, Axes axes,
          const Options& options) {
  if (problem.lower.size() != 2) {
    throw InputError("a plot needs two variables, and this problem has " +
                     std::to_string(problem.lower.size()) +
                     "; --onto draws its shadow on two forms");
  }
  std::ostringstream certificate;
  Options recording = options;
  recording.certificate = &certificate;
  Generators hull = vertices_or_generators(problem, recording);
  if (options.certificate != nullptr && !(*options.certificate << certificate.view())) {
    throw IoError("cannot write the certificate");
  }
  const Names labels = names.empty() ? Names{"x1", "x2"} : Names{names.at(0), names.at(1)};
  std::string svg = draw(problem, labels, axes, hull, replay(problem, certificate.view()));
  return {std::move(svg), std::move(hull)};
}

}  // namespace knaphull::detail
