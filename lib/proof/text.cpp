#include "proof/text.hpp"

#include <algorithm>

#include "number/arithmetic.hpp"

namespace knaphull::detail {

namespace {

void append_bounds(std::string& text, std::string_view keyword,
                   const std::vector<std::optional<Integer>>& bounds) {
  text += keyword;
  for (const auto& bound : bounds) text += bound ? " " + bound->to_string() : " *";
  text += '\n';
}

std::string_view symbol(Relation relation) {
  if (relation == Relation::equal) return "=";
  return relation == Relation::at_most ? "<=" : ">=";
}

}  // namespace

void append_dense(std::string& text, std::span<const Integer> vector) {
  for (const Integer& entry : vector) {
    text += ' ';
    append_decimal(text, entry);
  }
}

void append_vector(std::string& text, std::span<const Integer> vector) {
  const auto zeros = static_cast<std::size_t>(std::ranges::count_if(vector, &Integer::is_zero));
  // A zero costs two characters in the dense notation, and an index about three in the sparse one.
  if (2 * zeros <= 3 * (vector.size() - zeros)) {
    append_dense(text, vector);
    return;
  }
  for (std::size_t i = 0; i < vector.size(); ++i) {
    if (vector[i].is_zero()) continue;
    text += ' ';
    append_decimal(text, i + 1);
    text += ':';
    append_decimal(text, vector[i]);
  }
}

std::string problem_lines(const Problem& problem) {
  std::string text = "variables " + std::to_string(problem.lower.size()) + "\n";
  append_bounds(text, "lower", problem.lower);
  append_bounds(text, "upper", problem.upper);
  for (const Constraint& constraint : problem.constraints) {
    text += "constraint ";
    text += symbol(constraint.relation);
    text += " " + constraint.rhs.to_string() + " |";
    append_dense(text, constraint.coefficients);
    text += '\n';
  }
  return text;
}

std::string rows_text(const Problem& problem) {
  return "knaphull-rows 1\n" + problem_lines(problem);
}

std::string points_text(const std::vector<Point>& points) {
  std::string text;
  for (const Point& point : points) {
    for (const Integer& coordinate : point) {
      append_decimal(text, coordinate);
      text += ' ';
    }
    text.back() = '\n';
  }
  return text;
}

std::string optimum_text(const Optimum& optimum) {
  if (!optimum.feasible) return "infeasible\n";
  std::string text = "value " + optimum.value.to_string() + "\npoint";
  append_dense(text, optimum.point);
  return text + "\n";
}

}  // namespace knaphull::detail
