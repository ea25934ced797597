#include "core/words.hpp"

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

std::string lines_of(std::string_view start, const std::vector<Sparse>& vectors,
                     std::size_t length) {
  std::string text;
  for (const Sparse& vector : vectors)
    text.append(start).append(vector_text(vector, length, " ")) += '\n';
  return text;
}

std::string counted(std::size_t count, const char* one, const char* many) {
  return std::to_string(count) + " " + (count == 1 ? one : many);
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
  const bool is_linear = problem.congruences.empty() && problem.given_points.empty();
  std::string text = is_linear ? "knaphull-rows 1" : "knaphull-rows 2";
  text += "\nvariables " + std::to_string(n) + lower + upper + "\n";
  for (const auto& [relation, rhs, coefficients] : problem.constraints) {
    text += "constraint " + relation + " " + rhs.to_string();
    text += " | " + vector_text(coefficients, n, " ") + "\n";
  }
  for (const auto& [rhs, modulus, coefficients] : problem.congruences) {
    text += "congruence " + rhs.to_string() + " " + modulus.to_string();
    text += " | " + vector_text(coefficients, n, " ") + "\n";
  }
  for (const auto& [denominator, numerators] : problem.given_points) {
    text +=
        "given-point " + denominator.to_string() + " | " + vector_text(numerators, n, " ") + "\n";
  }
  return text + lines_of("given-ray ", problem.given_rays, n) +
         lines_of("given-line ", problem.given_lines, n);
}

std::string problem_in_words(const Problem& problem) {
  const std::size_t n = problem.variables();
  std::string text = "Problem: the integer points x of dimension " + std::to_string(n) + " with\n";
  for (const auto& [relation, rhs, coefficients] : problem.constraints) {
    text += "  " + sum_text(coefficients, 0) + " " + relation + " " + rhs.to_string() + "\n";
  }
  for (const auto& [rhs, modulus, coefficients] : problem.congruences) {
    text += "  " + sum_text(coefficients, 0) + " = " + rhs.to_string();
    text += " (mod " + modulus.to_string() + ")\n";
  }
  if (!problem.given_points.empty()) text += "  x in the polyhedron with the generators\n";
  for (const auto& [denominator, numerators] : problem.given_points) {
    text += "    point (" + vector_text(numerators, n, ", ");
    text += denominator == 1 ? ")\n" : ") / " + denominator.to_string() + "\n";
  }
  for (const Sparse& ray : problem.given_rays)
    text += "    ray (" + vector_text(ray, n, ", ") + ")\n";
  for (const Sparse& line : problem.given_lines)
    text += "    line (" + vector_text(line, n, ", ") + ")\n";
  for (std::size_t i = 0; i < n; ++i) {
    text += (i == 0 ? "  " : ", ") + bounds_in_words(problem.domains[i], variable_name(i));
  }
  return text + "\n";
}

std::string statement(const Problem& problem, const Conclusion& conclusion) {
  return problem_in_words(problem) + "Claim: " + conclusion.claim + ".\n";
}

Conclusion conclude_vertices(const std::vector<Sparse>& vertices, std::size_t variables) {
  return {"their convex hull has exactly " + counted(vertices.size(), "vertex", "vertices"),
          lines_of("", vertices, variables), "vertices"};
}

}  // namespace knaphull::certs
