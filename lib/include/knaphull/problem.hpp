// A set of integer points, given by bounds, constraints, congruences and generators.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "knaphull/integer.hpp"
#include "knaphull/rational.hpp"

namespace knaphull {

using Point = std::vector<Integer>;

enum class Relation { at_most, equal, at_least };

/// `coefficients . x`, compared with `rhs`.
struct Constraint {
  std::vector<Integer> coefficients;
  Relation relation = Relation::at_most;
  Integer rhs;

  friend bool operator==(const Constraint&, const Constraint&) = default;
};

/// `coefficients . x = rhs (mod modulus)`, with a positive modulus.
struct Congruence {
  std::vector<Integer> coefficients;
  Integer rhs;
  Integer modulus;

  friend bool operator==(const Congruence&, const Congruence&) = default;
};

/// The convex hull of at least one point, plus the cone of the rays and the span of the lines.
struct Polyhedron {
  std::vector<std::vector<Rational>> points;
  std::vector<Point> rays = {};
  std::vector<Point> lines = {};

  friend bool operator==(const Polyhedron&, const Polyhedron&) = default;
};

/// `coefficients . x + constant`.
struct LinearObjective {
  std::vector<Rational> coefficients;
  Rational constant = 0;

  friend bool operator==(const LinearObjective&, const LinearObjective&) = default;
};

/// The integer points within the bounds that meet every constraint and congruence, and lie in the
/// polyhedron if there is one. `lower`, `upper` and every row and generator have one entry for each
/// variable; an empty optional is no bound.
struct Problem {
  std::vector<std::optional<Integer>> lower;
  std::vector<std::optional<Integer>> upper;
  std::vector<Constraint> constraints;
  std::vector<Congruence> congruences = {};
  std::optional<Polyhedron> polyhedron = std::nullopt;

  friend bool operator==(const Problem&, const Problem&) = default;
};

/// The points `x >= 0` with `weights . x <= capacity`. Throws InputError unless there is a weight,
/// each is positive, and the capacity is not negative.
Problem knapsack(std::vector<Integer> weights, Integer capacity);

}  // namespace knaphull
