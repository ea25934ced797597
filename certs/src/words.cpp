#include "words.hpp"

namespace knaphull::certs {

namespace {

std::string variable_name(std::size_t index) { return "x" + std::to_string(index + 1); }

void append_term(std::string& sum, const Integer& factor, const std::string& name) {
  if (!sum.empty()) {
    sum += factor < 0 ? " - " : " + ";
  } else if (factor < 0) {
    sum += '-';
  }
  if (name.empty() || abs(factor) != 1) sum += abs(factor).to_string() + (name.empty() ? "" : " ");
  sum += name;
}

std::string bounds_in_words(const Range& domain, const std::string& name) {
  if (domain.is_finite()) {
    return domain.low.to_string() + " <= " + name + " <= " + domain.high.to_string();
  }
  if (domain.has_low) return name + " >= " + domain.low.to_string();
  return domain.has_high ? name + " <= " + domain.high.to_string() : name + " free";
}

}  // namespace

std::string vector_text(const Sparse& vector, std::size_t length, std::string_view separator) {
  std::string text;
  auto entry = vector.begin();
  for (std::size_t i = 0; i < length; ++i) {
    if (i > 0) text += separator;
    if (entry != vector.end() && entry->index == i) {
      text += (entry++)->value.to_string();
    } else {
      text += '0';
    }
  }
  return text;
}

std::string sum_text(const Sparse& coefficients, const Integer& constant) {
  std::string sum;
  for (const auto& [i, factor] : coefficients) append_term(sum, factor, variable_name(i));
  if (sum.empty() || !constant.is_zero()) append_term(sum, constant, "");
  return sum;
}

std::string fraction_text(const Integer& numerator, const Integer& denominator) {
  const Integer common = gcd(numerator, denominator);
  const std::string top = floor_div(numerator, common).to_string();
  return common == denominator ? top : top + "/" + floor_div(denominator, common).to_string();
}

std::string rows_text(const Problem& problem) {
  const std::size_t n = problem.variables();
  std::string lower = "\nlower";
  std::string upper = "\nupper";
  for (std::size_t i = 0; i < n; ++i) {
    const Range& domain = problem.domains[i];
    lower += domain.has_low ? " " + domain.low.to_string() : " *";
    upper += domain.has_high ? " " + domain.high.to_string() : " *";
  }
  std::string text = "knaphull-rows 1\nvariables " + std::to_string(n) + lower + upper + "\n";
  for (const auto& [relation, rhs, coefficients] : problem.constraints) {
    text += "constraint " + relation + " " + rhs.to_string();
    text += " | " + vector_text(coefficients, n, " ") + "\n";
  }
  return text;
}

std::string problem_in_words(const Problem& problem) {
  const std::size_t n = problem.variables();
  std::string text = "Problem: the integer points x of dimension " + std::to_string(n) + " with\n";
  for (const auto& [relation, rhs, coefficients] : problem.constraints) {
    text += "  " + sum_text(coefficients, 0) + " " + relation + " " + rhs.to_string() + "\n";
  }
  for (std::size_t i = 0; i < n; ++i) {
    text += (i == 0 ? "  " : ", ") + bounds_in_words(problem.domains[i], variable_name(i));
  }
  return text + "\n";
}

std::string statement(const Problem& problem, const Conclusion& conclusion) {
  return problem_in_words(problem) + "Claim: " + conclusion.claim + ".\n";
}

Conclusion conclude_vertices(const std::vector<Sparse>& vertices, std::size_t variables) {
  Conclusion conclusion;
  conclusion.claim = "their convex hull has exactly " + std::to_string(vertices.size()) +
                     (vertices.size() == 1 ? " vertex" : " vertices");
  for (const Sparse& vertex : vertices) {
    conclusion.result += vector_text(vertex, variables, " ") + "\n";
  }
  return conclusion;
}

Conclusion conclude_infeasible() { return {"there is no such point", "infeasible\n"}; }

Conclusion conclude_optimum(bool is_maximum, const std::string& objective, const std::string& value,
                            const Sparse& point, std::size_t variables) {
  return {(is_maximum ? "the maximum of " : "the minimum of ") + objective + " is " + value +
              ", at (" + vector_text(point, variables, ", ") + ")",
          "value " + value + "\npoint " + vector_text(point, variables, " ") + "\n"};
}

}  // namespace knaphull::certs
