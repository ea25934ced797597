// Problems and fractions as the plain lists and tuples that cross to Python.
#pragma once

#include <optional>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "foundation/model/relation.hpp"
#include "knaphull/errors.hpp"
#include "knaphull/problem.hpp"

namespace knaphull::python {

using Fraction = std::pair<Integer, Integer>;
using Fractions = std::vector<Fraction>;
using Bounds = std::vector<std::optional<Integer>>;
using Row = std::tuple<Point, std::string, Integer>;
/// The coefficients, the right side and the modulus.
using PlainCongruence = std::tuple<Point, Integer, Integer>;
/// The points, the rays and the lines.
using PlainPolyhedron = std::tuple<std::vector<Fractions>, std::vector<Point>, std::vector<Point>>;
using PlainProblem = std::tuple<Bounds, Bounds, std::vector<Row>, std::vector<PlainCongruence>,
                                std::optional<PlainPolyhedron>>;

inline Fraction to_fraction(const Rational& value) {
  return {value.numerator(), value.denominator()};
}

inline Fractions to_fractions(const std::vector<Rational>& values) {
  Fractions fractions;
  fractions.reserve(values.size());
  for (const Rational& value : values) fractions.push_back(to_fraction(value));
  return fractions;
}

inline std::optional<Rational> to_rational(const std::optional<Fraction>& fraction) {
  if (!fraction) return std::nullopt;
  return Rational(fraction->first, fraction->second);
}

inline std::vector<Rational> to_rationals(const Fractions& fractions) {
  std::vector<Rational> values;
  values.reserve(fractions.size());
  for (const auto& [numerator, denominator] : fractions)
    values.emplace_back(numerator, denominator);
  return values;
}

inline Relation to_relation(const std::string& symbol) {
  if (const auto relation = detail::relation_of_symbol(symbol)) return *relation;
  throw InputError("relation: expected <=|=|>=, not '" + symbol + "'");
}

inline std::vector<Row> to_rows(const std::vector<Constraint>& constraints) {
  std::vector<Row> rows;
  rows.reserve(constraints.size());
  for (const auto& [coefficients, relation, rhs] : constraints) {
    rows.emplace_back(coefficients, detail::relation_symbol(relation), rhs);
  }
  return rows;
}

inline Problem to_problem(const PlainProblem& plain) {
  const auto& [lower, upper, rows, congruences, polyhedron] = plain;
  Problem problem{lower, upper, {}};
  for (const auto& [coefficients, relation, rhs] : rows) {
    problem.constraints.push_back({coefficients, to_relation(relation), rhs});
  }
  for (const auto& [coefficients, rhs, modulus] : congruences) {
    problem.congruences.push_back({coefficients, rhs, modulus});
  }
  if (!polyhedron) return problem;
  const auto& [points, rays, lines] = *polyhedron;
  problem.polyhedron = Polyhedron{{}, rays, lines};
  for (const Fractions& point : points) problem.polyhedron->points.push_back(to_rationals(point));
  return problem;
}

inline PlainProblem to_plain(const Problem& problem) {
  std::vector<PlainCongruence> congruences;
  congruences.reserve(problem.congruences.size());
  for (const auto& [coefficients, rhs, modulus] : problem.congruences) {
    congruences.emplace_back(coefficients, rhs, modulus);
  }
  std::optional<PlainPolyhedron> polyhedron;
  if (const auto& given = problem.polyhedron) {
    polyhedron.emplace(std::vector<Fractions>(), given->rays, given->lines);
    for (const auto& point : given->points) std::get<0>(*polyhedron).push_back(to_fractions(point));
  }
  return {problem.lower, problem.upper, to_rows(problem.constraints), std::move(congruences),
          std::move(polyhedron)};
}

}  // namespace knaphull::python
