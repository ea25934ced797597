// A problem file on one line, so that a table of tests can state what it expects.
#pragma once

#include "support/catch.hpp"

#include <exception>
#include <string>

#include "files/draft/draft.hpp"
#include "knaphull/read.hpp"

namespace knaphull::test {

/// Such as `x=0..* y=-2..9 | 4 5 <= 47 | maximize 3 4 + 0`.
inline std::string describe(const ProblemFile& file) {
  const auto bound = [](const auto& value) { return value ? value->to_string() : "*"; };
  std::string text;
  for (std::size_t i = 0; i < file.problem.lower.size(); ++i) {
    text += (i == 0 ? "" : " ") + (file.names.empty() ? "" : file.names[i] + "=");
    text += bound(file.problem.lower[i]) + ".." + bound(file.problem.upper[i]);
  }
  for (const Constraint& row : file.problem.constraints) {
    text += " |";
    for (const Integer& coefficient : row.coefficients) text += " " + coefficient.to_string();
    text += " " + std::string(detail::relation_symbol(row.relation)) + " " + row.rhs.to_string();
  }
  const auto append = [&](const std::string& start, const auto& vector) {
    text += " |" + start;
    for (const auto& entry : vector) text += " " + entry.to_string();
  };
  for (const auto& [coefficients, rhs, modulus] : file.problem.congruences) {
    append("", coefficients);
    text += " = " + rhs.to_string() + " mod " + modulus.to_string();
  }
  if (const auto& polyhedron = file.problem.polyhedron) {
    for (const auto& point : polyhedron->points) append(" point", point);
    for (const Point& ray : polyhedron->rays) append(" ray", ray);
    for (const Point& line : polyhedron->lines) append(" line", line);
  }
  if (!file.objective) return text;
  text += file.sense == ProblemFile::Sense::maximize   ? " | maximize"
          : file.sense == ProblemFile::Sense::minimize ? " | minimize"
                                                       : " | objective";
  for (const Rational& profit : file.objective->coefficients) text += " " + profit.to_string();
  return text + " + " + file.objective->constant.to_string();
}

inline std::string sample(const std::string& name) {
  return KNAPHULL_SOURCE_DIR "/tests/io/samples/" + name;
}

inline auto message_has(const std::string& part) {
  return Catch::Matchers::Predicate<std::exception>(
      [part](const std::exception& error) {
        UNSCOPED_INFO(error.what());
        return std::string(error.what()).find(part) != std::string::npos;
      },
      "has in its message: " + part);
}

}  // namespace knaphull::test
