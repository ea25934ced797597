#include "files/write/polyhedra.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "files/text/limits.hpp"
#include "files/text/words.hpp"
#include "foundation/model/rows.hpp"
#include "foundation/model/shape.hpp"
#include "foundation/proof/text.hpp"
#include "knaphull/errors.hpp"

namespace knaphull::detail {

namespace {

// A problem as the matrix formats state it: forms that are at least zero, and forms that are zero.
struct System {
  std::vector<Form> inequalities;
  std::vector<Form> equations;
};

System system_of(const Problem& problem) {
  const Rows rows(problem);
  const auto is_set = [](const std::optional<Integer>& bound) { return bound.has_value(); };
  const std::size_t count = rows.forms.size() + std::ranges::count_if(problem.lower, is_set) +
                            std::ranges::count_if(problem.upper, is_set);
  if (count * rows.variables > max_matrix_entries) {
    throw InputError("this format spends a row on each bound, which is past the limit of " +
                     std::to_string(max_matrix_entries) + " for variables times rows");
  }
  System system;
  for (std::size_t k = 0; k < rows.forms.size(); ++k) {
    const bool is_equation = problem.constraints[k].relation == Relation::equal;
    (is_equation ? system.equations : system.inequalities).push_back(rows.forms[k]);
  }
  const auto add_bound = [&](std::size_t variable, int sign, const Integer& bound) {
    system.inequalities.push_back({-bound * sign, Point(rows.variables)});
    system.inequalities.back().coefficients[variable] = sign;
  };
  for (std::size_t i = 0; i < rows.variables; ++i) {
    if (problem.lower[i]) add_bound(i, 1, *problem.lower[i]);
    if (problem.upper[i]) add_bound(i, -1, *problem.upper[i]);
  }
  return system;
}

// Without any inequality Normaliz would assume x >= 0, and lrs would refuse an empty matrix.
System system_with_inequality(const Problem& problem) {
  System system = system_of(problem);
  if (system.inequalities.empty()) system.inequalities.push_back({1, Point(problem.lower.size())});
  return system;
}

// One line for each vector, which `start` opens.
template <class Number>
std::string vector_lines(std::string_view start, const std::vector<std::vector<Number>>& vectors) {
  std::string text;
  for (const auto& vector : vectors) {
    text += start;
    for (const Number& entry : vector) text += ' ' + entry.to_string();
    text += '\n';
  }
  return text;
}

// The first `linearities` of the `count` rows are equations, or lines.
std::string cdd_file(std::string_view representation, std::size_t linearities, std::size_t count,
                     std::size_t variables, const std::string& rows) {
  std::string text = "knaphull\n" + std::string(representation) + "\n";
  if (linearities > 0) {
    text += "linearity " + std::to_string(linearities);
    for (std::size_t k = 1; k <= linearities; ++k) text += " " + std::to_string(k);
    text += '\n';
  }
  return text + "begin\n" + std::to_string(count) + " " + std::to_string(variables + 1) +
         " rational\n" + rows + "end\n";
}

std::string normaliz_matrix(const std::string& type, const std::vector<Point>& rows) {
  return rows.empty() ? ""
                      : type + " " + std::to_string(rows.size()) + "\n" + vector_lines("", rows);
}

std::vector<Point> with_constant_last(const std::vector<Form>& forms) {
  std::vector<Point> rows;
  rows.reserve(forms.size());
  for (const Form& form : forms) rows.push_back(homogeneous(form.coefficients, form.constant));
  return rows;
}

// Such as `+4x1-x2`, which is the opposite of the form without its constant.
std::string porta_sum(const Form& form) {
  std::string text;
  for (std::size_t i = 0; i < form.coefficients.size(); ++i) {
    const Integer& entry = form.coefficients[i];
    if (entry.is_zero()) continue;
    text += entry.sign() < 0 ? '+' : '-';
    if (abs(entry) != 1) text += abs(entry).to_string();
    text += 'x' + std::to_string(i + 1);
  }
  return text.empty() ? "0x1" : text;
}

std::string porta_file(std::size_t variables, const std::string& sections) {
  return "DIM = " + std::to_string(variables) + "\n\n" + sections + "\nEND\n";
}

}  // namespace

std::string ine_text(const Problem& problem) {
  const auto [inequalities, equations] = system_with_inequality(problem);
  std::string rows;
  for (const auto* forms : {&equations, &inequalities}) {
    for (const Form& form : *forms) {
      rows += form.constant.to_string();
      append_dense(rows, form.coefficients);
      rows += '\n';
    }
  }
  return cdd_file("H-representation", equations.size(), equations.size() + inequalities.size(),
                  problem.lower.size(), rows);
}

// Bounds are written as rows, because traf ignores PORTA's sections for them.
std::string ieq_text(const Problem& problem, const Point& valid) {
  const auto [inequalities, equations] = system_of(problem);
  std::string text = valid.empty() ? "" : "VALID\n" + points_text({valid}) + "\n";
  text += "INEQUALITIES_SECTION\n";
  std::size_t number = 0;
  for (const auto* forms : {&equations, &inequalities}) {
    for (const Form& form : *forms) {
      text += "(" + std::to_string(++number) + ") " + porta_sum(form) +
              (forms == &equations ? " == " : " <= ") + form.constant.to_string() + "\n";
    }
  }
  return porta_file(problem.lower.size(), text);
}

std::string normaliz_text(const Problem& problem) {
  std::string text = "amb_space " + std::to_string(problem.lower.size()) + "\n";
  if (const auto& polyhedron = problem.polyhedron) {
    std::vector<Point> vertices;
    for (const auto& point : polyhedron->points) vertices.push_back(homogeneous(point));
    text += normaliz_matrix("vertices", vertices) + normaliz_matrix("cone", polyhedron->rays) +
            normaliz_matrix("subspace", polyhedron->lines);
  }
  const System system =
      (problem.polyhedron ? system_of : system_with_inequality)(linear_part(problem));
  std::vector<Point> congruences;
  congruences.reserve(problem.congruences.size());
  for (const auto& [coefficients, rhs, modulus] : problem.congruences) {
    congruences.emplace_back(homogeneous(coefficients, -rhs)).push_back(modulus);
  }
  return text + normaliz_matrix("inhom_equations", with_constant_last(system.equations)) +
         normaliz_matrix("inhom_inequalities", with_constant_last(system.inequalities)) +
         normaliz_matrix("inhom_congruences", congruences) + "IntegerHull\n";
}

std::string ext_text(const Polyhedron& polyhedron, std::size_t variables) {
  const auto& [points, rays, lines] = polyhedron;
  return cdd_file("V-representation", lines.size(), lines.size() + points.size() + rays.size(),
                  variables,
                  vector_lines("0", lines) + vector_lines("1", points) + vector_lines("0", rays));
}

std::string poi_text(const Polyhedron& polyhedron, std::size_t variables) {
  std::vector<Point> rays = polyhedron.rays;
  for (const Point& line : polyhedron.lines) {
    rays.push_back(line);
    negate(rays.emplace_back(line));
  }
  std::string text = "CONV_SECTION\n" + vector_lines("", polyhedron.points);
  if (!rays.empty()) text += "\nCONE_SECTION\n" + vector_lines("", rays);
  return porta_file(variables, text);
}

std::vector<std::string> porta_warnings(std::string_view text) {
  std::vector<std::string> warnings;
  constexpr std::string_view largest = "2147483647";
  for (std::string_view rest = text; !rest.empty(); take(rest, 1)) {
    const std::string_view digits = take_while(rest, is_digit);
    if (std::pair(digits.size(), digits) <= std::pair(largest.size(), largest)) continue;
    warnings.push_back("warning: PORTA reads numbers in 32 bits, so it silently wraps " +
                       cited(digits) + "; lrs and cdd read ext and ine files exactly");
    break;
  }
  if (has(text, "CONV_SECTION\n\n")) {
    warnings.emplace_back(
        "warning: the set is empty, but PORTA reads a file without points as the origin");
  }
  // Every row is `a.x <= b` or `a.x == b`, so its right-hand side shows whether 0 meets it.
  bool cuts_origin = has(text, "<= -");
  for (std::string_view rest = text; !rest.empty() && !cuts_origin;) {
    const std::string_view line = take_line(rest);
    cuts_origin = has(line, "==") && !line.ends_with("== 0");
  }
  if (cuts_origin && !has(text, "VALID")) {
    warnings.emplace_back(
        "warning: the origin is not feasible, so PORTA's traf stops unless a VALID section gives "
        "a point that is; 'facets --format ieq' writes one, if the hull is not empty");
  }
  return warnings;
}

}  // namespace knaphull::detail
