#include "front/cli/answer.hpp"

#include <algorithm>
#include <utility>

#include "files/write/polyhedra.hpp"
#include "files/write/write.hpp"
#include "foundation/model/relation.hpp"
#include "foundation/proof/text.hpp"
#include "front/cli/input.hpp"
#include "front/cli/items_table.hpp"
#include "questions/choice/names.hpp"
#include "questions/paper/text.hpp"

namespace knaphull::cli {

namespace {

using detail::json_string;

std::string counted(std::size_t count, std::string_view one, std::string_view many) {
  return std::to_string(count) + " " + std::string(count == 1 ? one : many);
}

std::string csv_header(const ProblemFile& file) {
  return json::join(json::spelled(variable_names(file), detail::csv_text), ",");
}

std::string csv_cells(const Point& point) {
  return json::join(json::spelled(point, [](const Integer& x) { return x.to_string(); }), ",");
}

// The time is left out, so that equal runs give equal bytes.
json::Object json_heading(const Request& request, const ProblemFile& file, bool verified,
                          const Statistics& statistics) {
  json::Object object;
  const auto names = json::spelled(variable_names(file), json_string);
  object.add("variables", "[" + json::join(names, ", ") + "]");
  object.add("verified", json::boolean(verified));
  object.add("cross_checked", json::boolean(request.cross_check));
  object.add("method", json_string(detail::name_of(request.options.method)));
  object.add("eps", statistics.epsilon ? json_string(statistics.epsilon->to_string()) : "null");
  object.add("boxes", std::to_string(statistics.boxes));
  object.add("candidates", std::to_string(statistics.candidates));
  object.add("rejected", std::to_string(statistics.rejected));
  return object;
}

Answer proved(const Request& request, std::string headline, bool verified,
              const Statistics& statistics) {
  std::string details = request.cross_check ? ", cross-checked with CGAL" : "";
  if (request.options.method != Method::adaptive) {
    details += "; " + std::string(detail::name_of(request.options.method)) + ": ";
    if (statistics.epsilon) details += "eps " + statistics.epsilon->to_string() + ", ";
    details += counted(statistics.boxes, "box", "boxes") + ", " +
               counted(statistics.candidates, "candidate", "candidates") + ", " +
               std::to_string(statistics.rejected) + " rejected";
  }
  return {.text = {}, .headline = std::move(headline), .verified = verified, .details = details};
}

json::Object json_members(const Constraint& row) {
  return json::Object()
      .add("coefficients", json::numbers(row.coefficients))
      .add("relation", json_string(detail::relation_symbol(row.relation)))
      .add("rhs", json::number(row.rhs));
}

std::string json_row(const Constraint& row) { return json_members(row).line(); }

// Such as `a, b and c`.
std::string listed(std::vector<std::string> parts) {
  const std::string last = std::move(parts.back());
  parts.pop_back();
  return parts.empty() ? last : json::join(parts, ", ") + " and " + last;
}

// Such as `3 vertices and 2 rays`.
std::string generator_counts(const Generators& hull) {
  std::vector parts{counted(hull.vertices.size(), "vertex", "vertices")};
  if (!hull.rays.empty()) parts.push_back(counted(hull.rays.size(), "ray", "rays"));
  if (!hull.lines.empty()) parts.push_back(counted(hull.lines.size(), "line", "lines"));
  return listed(std::move(parts));
}

// As `ext` or `poi`.
std::string generators_file(Format format, const ProblemFile& file,
                            const std::vector<Point>& vertices, const std::vector<Point>& rays = {},
                            const std::vector<Point>& lines = {}) {
  Polyhedron hull{{}, rays, lines};
  for (const Point& vertex : vertices) hull.points.emplace_back(vertex.begin(), vertex.end());
  return (format == Format::ext ? detail::ext_text : detail::poi_text)(hull,
                                                                       file.problem.lower.size());
}

std::vector<Constraint> all_rows(const Facets& facets) {
  std::vector<Constraint> rows = facets.equations;
  rows.insert(rows.end(), facets.inequalities.begin(), facets.inequalities.end());
  return rows;
}

std::string facets_csv(const ProblemFile& file, const Facets& facets) {
  std::string text = csv_header(file) + ",relation,rhs\n";
  for (const Constraint& row : all_rows(facets)) {
    text += csv_cells(row.coefficients) + "," + std::string(detail::relation_symbol(row.relation)) +
            "," + row.rhs.to_string() + "\n";
  }
  return text;
}

// As `ine` or `ieq`.
std::string facets_file(Format format, const ProblemFile& file, const Facets& facets) {
  const std::size_t variables = file.problem.lower.size();
  Problem hull{.lower = {}, .upper = {}, .constraints = all_rows(facets)};
  hull.lower.resize(variables);
  hull.upper.resize(variables);
  // No rows at all would mean the whole space.
  if (facets.hull.vertices.empty()) {
    hull.constraints.push_back({Point(variables), Relation::at_most, -1});
  }
  if (format == Format::ine) return detail::ine_text(hull);
  return detail::ieq_text(hull,
                          facets.hull.vertices.empty() ? Point() : facets.hull.vertices.front());
}

std::string json_bound(const VertexBound& bound) {
  return json::Object()
      .add("name", json_string(bound.name))
      .add("applies", json::boolean(bound.value.has_value()))
      .add("value", bound.value ? json::number(*bound.value) : "null")
      .add("note", json_string(bound.note))
      .line();
}

std::string bounds_csv(const std::vector<VertexBound>& bounds) {
  std::string text = "name,applies,value,note\n";
  for (const VertexBound& bound : bounds) {
    text += bound.name + (bound.value ? ",true," + bound.value->to_string() : ",false,") + "," +
            detail::csv_text(bound.note) + "\n";
  }
  return text;
}

std::string json_fault(const detail::Fault& fault) {
  return json::Object()
      .add("kind", json_string(detail::fault_name(fault.kind)))
      .add("line", fault.line == 0 ? "null" : std::to_string(fault.line))
      .add("point", json::numbers(fault.point))
      .add("reason", json_string(fault.reason))
      .line();
}

}  // namespace

std::vector<std::string> variable_names(const ProblemFile& file) {
  std::vector<std::string> names = file.names;
  while (names.size() < file.problem.lower.size()) {
    names.push_back("x" + std::to_string(names.size() + 1));
  }
  return names;
}

Answer vertices_answer(const Request& request, const ProblemFile& file, const Hull& hull,
                       const json::Object& more) {
  const std::size_t count = hull.vertices.size();
  const std::size_t variables = file.problem.lower.size();
  Answer answer =
      proved(request, counted(count, "vertex", "vertices"), hull.verified, hull.statistics);
  if (request.format == Format::json) {
    answer.text = json_heading(request, file, hull.verified, hull.statistics)
                      .add("count", std::to_string(count))
                      .add("vertices", json::column(hull.vertices, json::numbers<Integer>))
                      .add(more)
                      .document();
  } else if (request.format == Format::csv) {
    answer.text = detail::points_csv(hull.vertices, file.names, variables);
  } else if (request.format == Format::ext || request.format == Format::poi) {
    answer.text = generators_file(request.format, file, hull.vertices);
  } else {
    answer.text = detail::points_text(hull.vertices);
  }
  if (request.format == Format::poi) answer.notes = detail::porta_warnings(answer.text);
  return answer;
}

Answer generators_answer(const Request& request, const ProblemFile& file, const Generators& hull,
                         const json::Object& more) {
  Answer answer = proved(request, generator_counts(hull), hull.verified, hull.statistics);
  if (request.format == Format::json) {
    answer.text = json_heading(request, file, hull.verified, hull.statistics)
                      .add("count", std::to_string(hull.vertices.size()))
                      .add("vertices", json::column(hull.vertices, json::numbers<Integer>))
                      .add("rays", json::column(hull.rays, json::numbers<Integer>))
                      .add("lines", json::column(hull.lines, json::numbers<Integer>))
                      .add(more)
                      .document();
  } else if (request.format == Format::text) {
    answer.text = detail::generators_text(hull);
  } else {
    answer.text = generators_file(request.format, file, hull.vertices, hull.rays, hull.lines);
  }
  if (request.format == Format::poi) answer.notes = detail::porta_warnings(answer.text);
  return answer;
}

Answer facets_answer(const Request& request, const ProblemFile& file, const Facets& facets,
                     const json::Object& more) {
  const Hull& hull = facets.hull;
  std::string headline = counted(facets.inequalities.size(), "facet", "facets");
  if (!facets.equations.empty()) {
    headline += " and " + counted(facets.equations.size(), "equation", "equations");
  }
  if (hull.vertices.empty()) headline += " (the hull is empty)";
  Answer answer = proved(request, headline, hull.verified, hull.statistics);
  if (request.format == Format::json) {
    answer.text = json_heading(request, file, hull.verified, hull.statistics)
                      .add("empty", json::boolean(hull.vertices.empty()))
                      .add("count", std::to_string(facets.inequalities.size()))
                      .add("equations", json::column(facets.equations, json_row))
                      .add("facets", json::column(facets.inequalities, json_row))
                      .add(more)
                      .document();
  } else if (request.format == Format::csv) {
    answer.text = facets_csv(file, facets);
  } else if (request.format == Format::ine || request.format == Format::ieq) {
    answer.text = facets_file(request.format, file, facets);
  } else {
    answer.text = detail::facets_text(facets);
  }
  if (request.format == Format::ieq) answer.notes = detail::porta_warnings(answer.text);
  return answer;
}

Answer optimum_answer(const Request& request, const ProblemFile& file, const Optimum& optimum) {
  const std::string found =
      request.command == Command::maximize ? "maximum found" : "minimum found";
  Answer answer = proved(request, optimum.feasible ? found : "found infeasible", optimum.verified,
                         optimum.statistics);
  if (request.format == Format::json) {
    answer.text = json_heading(request, file, optimum.verified, optimum.statistics)
                      .add("feasible", json::boolean(optimum.feasible))
                      .add("value", optimum.feasible ? json::number(optimum.value) : "null")
                      .add("point", optimum.feasible ? json::numbers(optimum.point) : "null")
                      .document();
  } else if (request.format == Format::csv) {
    answer.text = "value," + csv_header(file) + "\n";
    if (optimum.feasible) {
      answer.text += optimum.value.to_string() + "," + csv_cells(optimum.point) + "\n";
    }
  } else if (request.format == Format::items) {
    const auto linear = detail::as_linear(objective_of(file), file.problem.lower.size());
    answer.text = items_table(file.problem, variable_names(file), linear, optimum);
  } else {
    answer.text = detail::optimum_text(optimum);
  }
  return answer;
}

Answer bounds_answer(const Request& request, const std::vector<VertexBound>& bounds) {
  Answer answer{.text = {}, .headline = counted(bounds.size(), "bound", "bounds")};
  if (request.format == Format::json) {
    answer.text = json::Object().add("bounds", json::column(bounds, json_bound)).document();
  } else {
    answer.text = request.format == Format::csv ? bounds_csv(bounds) : detail::bounds_text(bounds);
  }
  return answer;
}

Answer audit_answer(const Request& request, const ProblemFile& file, const Generators& hull,
                    const std::vector<detail::Claim>& claims,
                    const std::vector<detail::Fault>& faults, const json::Object& more) {
  const auto is_point = [](const auto& claim) {
    return claim.kind == detail::GeneratorKind::point;
  };
  const std::string noun =
      std::ranges::all_of(claims, is_point) ? "claimed point" : "claimed generator";
  const std::string headline = counted(faults.size(), "fault", "faults") + " among " +
                               counted(claims.size(), noun, noun + "s") + " and " +
                               generator_counts(hull);
  Answer answer = proved(request, headline, hull.verified, hull.statistics);
  answer.found_faults = !faults.empty();
  if (request.format == Format::json) {
    answer.text = json_heading(request, file, hull.verified, hull.statistics)
                      .add("count", std::to_string(hull.vertices.size()))
                      .add("claimed", std::to_string(claims.size()))
                      .add("faults", json::column(faults, json_fault))
                      .add(more)
                      .document();
  } else {
    answer.text = detail::faults_text(faults);
  }
  return answer;
}

Answer plot_answer(const Request& request, detail::Plot plot) {
  Answer answer =
      proved(request, generator_counts(plot.hull), plot.hull.verified, plot.hull.statistics);
  answer.text = std::move(plot.svg);
  return answer;
}

Answer generate_answer(const Request& request, const Problem& knapsack) {
  const Constraint& row = knapsack.constraints.at(0);
  json::Object object;
  object.add("weights", json::numbers(row.coefficients)).add("capacity", json::number(row.rhs));
  return {.text = object.line() + "\n",
          .headline = "1 knapsack with " + counted(request.vertex_count, "vertex", "vertices")};
}

Answer corner_answer(const Problem& corner) {
  const auto& [coefficients, rhs, modulus] = corner.congruences.at(0);
  const std::string row = json_members({coefficients, Relation::equal, rhs})
                              .add("modulus", json::number(modulus))
                              .line();
  return {.text = json::Object().add("constraints", "[" + row + "]").line() + "\n",
          .headline = "1 corner polyhedron of order " + modulus.to_string()};
}

Answer convert_answer(const Request& request, const ProblemFile& file) {
  detail::Converted converted =
      (request.to_generators ? detail::convert_generators : detail::convert)(file, request.to);
  const Problem& problem = file.problem;
  std::vector parts{counted(problem.lower.size(), "variable", "variables"),
                    counted(problem.constraints.size(), "constraint", "constraints")};
  if (!problem.congruences.empty()) {
    parts.push_back(counted(problem.congruences.size(), "congruence", "congruences"));
  }
  if (problem.polyhedron) {
    const auto& [points, rays, lines] = *problem.polyhedron;
    parts.push_back(counted(points.size() + rays.size() + lines.size(), "generator", "generators"));
  }
  return {.text = std::move(converted.text),
          .headline = listed(std::move(parts)),
          .notes = std::move(converted.notes)};
}

}  // namespace knaphull::cli
