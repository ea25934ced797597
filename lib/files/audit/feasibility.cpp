#include "files/audit/feasibility.hpp"

#include <utility>

#include "files/text/words.hpp"
#include "foundation/model/relation.hpp"
#include "foundation/model/shape.hpp"

namespace knaphull::detail {

namespace {

// A longer constraint is named by its number alone.
constexpr std::size_t max_shown_terms = 12;

std::string variable_name(const ProblemFile& file, std::size_t i) {
  return file.names.empty() ? "x" + std::to_string(i + 1) : cited(file.names[i]);
}

// The numbering can differ from the file's, whose bounds may be rows, so the row is spelled out.
std::string left_side(const ProblemFile& file, const Point& coefficients) {
  std::string text;
  std::size_t terms = 0;
  for (std::size_t i = 0; i < coefficients.size(); ++i) {
    const Integer& coefficient = coefficients[i];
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

std::optional<std::string> broken_row(const ProblemFile& file, const Point& point,
                                      const std::string& noun) {
  for (std::size_t k = 0; k < file.problem.constraints.size(); ++k) {
    const auto& [coefficients, relation, rhs] = file.problem.constraints[k];
    const Integer value = dot(coefficients, point);
    if (value == rhs || relation == (value < rhs ? Relation::at_most : Relation::at_least))
      continue;
    return noun + " " + std::to_string(k + 1) + " needs " + left_side(file, coefficients) + " " +
           std::string(relation_symbol(relation)) + " " + rhs.to_string() + ", but gets " +
           value.to_string();
  }
  for (std::size_t k = 0; k < file.problem.congruences.size(); ++k) {
    const auto& [coefficients, rhs, modulus] = file.problem.congruences[k];
    const Integer value = dot(coefficients, point);
    if (floor_div(value - rhs, modulus) * modulus == value - rhs) continue;
    return "congruence " + std::to_string(k + 1) + " needs " + left_side(file, coefficients) +
           " = " + rhs.to_string() + " (mod " + modulus.to_string() + "), but gets " +
           value.to_string();
  }
  return std::nullopt;
}

}  // namespace

Feasibility::Feasibility(const ProblemFile& file, std::function<void()> poll, std::string row_noun)
    : file_(file), row_noun_(std::move(row_noun)) {
  if (!file.problem.polyhedron) return;
  polyhedron_.emplace(homogeneous_generators(*file.problem.polyhedron), std::move(poll));
}

std::optional<std::string> Feasibility::objection(const std::vector<Rational>& coordinates) {
  for (std::size_t i = 0; i < coordinates.size(); ++i) {
    if (auto reason = broken_bound(file_, i, coordinates[i])) return reason;
  }
  const Point point = homogeneous(coordinates);
  if (auto reason = broken_row(file_, point, row_noun_)) return reason;
  if (!polyhedron_ || polyhedron_->contains(point)) return std::nullopt;
  return "it lies outside the polyhedron of the given generators";
}

}  // namespace knaphull::detail
