#include "files/audit/audit.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <utility>

#include "files/draft/draft.hpp"
#include "files/text/words.hpp"
#include "foundation/model/rows.hpp"
#include "foundation/proof/text.hpp"
#include "geometry/lp/simplex.hpp"

namespace knaphull::detail {

namespace {

// Each convex combination costs an exact LP over all the vertices. These keep the audit quick.
constexpr std::size_t max_combinations = 20;
constexpr std::size_t max_combination_entries = 20'000;
// A longer constraint is named by its number alone.
constexpr std::size_t max_shown_terms = 12;

std::string variable_name(const ProblemFile& file, std::size_t i) {
  return file.names.empty() ? "x" + std::to_string(i + 1) : cited(file.names[i]);
}

// The numbering can differ from the file's, whose bounds may be rows, so the row is spelled out.
std::string left_side(const ProblemFile& file, const Constraint& row) {
  std::string text;
  std::size_t terms = 0;
  for (std::size_t i = 0; i < row.coefficients.size(); ++i) {
    const Integer& coefficient = row.coefficients[i];
    if (coefficient.is_zero()) continue;
    if (++terms > max_shown_terms) return text + " ...";
    const bool negative = coefficient.sign() < 0;
    text += terms == 1 ? (negative ? "-" : "") : (negative ? " - " : " + ");
    if (abs(coefficient) != 1) text += abs(coefficient).to_string() + " ";
    text += variable_name(file, i);
  }
  return terms == 0 ? "0" : text;
}

std::optional<std::string> broken_bound(const ProblemFile& file, std::size_t i,
                                        const Rational& value) {
  const auto& lower = file.problem.lower[i];
  const auto& upper = file.problem.upper[i];
  const auto fact = [&] { return variable_name(file, i) + " = " + value.to_string() + " is "; };
  if (value.denominator() != 1) return fact() + "not an integer";
  if (lower && value < *lower) return fact() + "below its lower bound " + lower->to_string();
  if (upper && value > *upper) return fact() + "above its upper bound " + upper->to_string();
  return std::nullopt;
}

Point numerators(const std::vector<Rational>& coordinates) {
  Point point;
  point.reserve(coordinates.size());
  for (const Rational& coordinate : coordinates) point.push_back(coordinate.numerator());
  return point;
}

std::optional<std::string> infeasibility(const ProblemFile& file,
                                         const std::vector<Rational>& coordinates) {
  for (std::size_t i = 0; i < coordinates.size(); ++i) {
    if (auto reason = broken_bound(file, i, coordinates[i])) return reason;
  }
  const Point point = numerators(coordinates);
  for (std::size_t k = 0; k < file.problem.constraints.size(); ++k) {
    const Constraint& row = file.problem.constraints[k];
    const Integer value = dot(row.coefficients, point);
    if (value == row.rhs) continue;
    if (row.relation == (value < row.rhs ? Relation::at_most : Relation::at_least)) continue;
    return "constraint " + std::to_string(k + 1) + " needs " + left_side(file, row) + " " +
           std::string(relation_symbol(row.relation)) + " " + row.rhs.to_string() + ", but gets " +
           value.to_string();
  }
  return std::nullopt;
}

// Such as `1/2 (0 0) + 1/2 (0 2)`; empty if the vertices do not enclose the point.
std::string combination(const Point& point, const std::vector<Point>& vertices) {
  Problem weights;
  weights.lower.assign(vertices.size(), Integer(0));
  weights.upper.resize(vertices.size());
  weights.constraints.push_back({Point(vertices.size(), 1), Relation::equal, 1});
  for (std::size_t i = 0; i < point.size(); ++i) {
    Constraint& row = weights.constraints.emplace_back(Constraint{{}, Relation::equal, point[i]});
    for (const Point& vertex : vertices) row.coefficients.push_back(vertex[i]);
  }
  const LpResult result = Simplex(Rows(weights), [] {}).maximize(Point(vertices.size()));
  std::string text;
  if (result.status != LpResult::Status::optimal) return text;
  for (std::size_t v = 0; v < vertices.size(); ++v) {
    if (result.point[v].is_zero()) continue;
    std::string vertex;
    append_dense(vertex, vertices[v]);
    text += (text.empty() ? "" : " + ") +
            Rational(result.point[v], result.denominator).to_string() + " (" + vertex.substr(1) +
            ")";
  }
  return text;
}

}  // namespace

std::vector<Fault> audit(const ProblemFile& file, const std::vector<Point>& vertices,
                         const std::vector<Claim>& claims) {
  std::vector<Fault> faults;
  std::map<Point, std::size_t> first_line;
  const bool is_small = vertices.size() * file.problem.lower.size() <= max_combination_entries;
  std::size_t combinations_left = is_small && !vertices.empty() ? max_combinations : 0;
  for (const Claim& claim : claims) {
    const auto report = [&](Fault::Kind kind, std::string reason) {
      faults.push_back({kind, claim.line, claim.coordinates, std::move(reason)});
    };
    const Point point = numerators(claim.coordinates);
    if (claim.is_ray) {
      report(Fault::Kind::no_vertex, "it is listed as a ray, but the hull is bounded");
    } else if (auto reason = infeasibility(file, claim.coordinates)) {
      report(Fault::Kind::infeasible, std::move(*reason));
    } else if (const auto [first, is_new] = first_line.emplace(point, claim.line); !is_new) {
      report(Fault::Kind::duplicate, "line " + std::to_string(first->second) + " has it already");
    } else if (!std::ranges::binary_search(vertices, point)) {
      std::string witness;
      if (combinations_left > 0) {
        --combinations_left;
        witness = ": " + combination(point, vertices);
      }
      report(Fault::Kind::no_vertex, "feasible, but a convex combination of vertices" + witness);
    }
  }
  for (const Point& vertex : vertices) {
    if (first_line.contains(vertex)) continue;
    faults.push_back({Fault::Kind::missing,
                      0,
                      {vertex.begin(), vertex.end()},
                      "a vertex that the list does not have"});
  }
  return faults;
}

std::string_view fault_name(Fault::Kind kind) {
  if (kind == Fault::Kind::infeasible) return "infeasible";
  if (kind == Fault::Kind::no_vertex) return "not-a-vertex";
  return kind == Fault::Kind::duplicate ? "duplicate" : "missing";
}

std::string faults_text(const std::vector<Fault>& faults) {
  std::string text;
  for (const Fault& fault : faults) {
    text += fault_name(fault.kind);
    for (const Rational& coordinate : fault.point) text += " " + coordinate.to_string();
    if (fault.line != 0) text += " (line " + std::to_string(fault.line) + ")";
    text += ": " + fault.reason + "\n";
  }
  return text;
}

}  // namespace knaphull::detail
