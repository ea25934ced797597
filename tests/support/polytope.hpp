// Rational polyhedra by PPL, in GMP's numbers, so that the oracles share no arithmetic with the
// library. Debian's PPL is not thread-safe: use the oracles from one thread at a time.
#pragma once

#include <gmpxx.h>

#include <array>
#include <cstddef>
#include <memory>
#include <vector>

#include "knaphull/problem.hpp"

namespace knaphull::test {

using Vector = std::vector<mpz_class>;

mpz_class to_gmp(const Integer& value);
Vector to_gmp(const Point& point);
Integer from_gmp(const mpz_class& value);
Point from_gmp(const Vector& vector);
mpz_class dot(const Vector& a, const Vector& b);

/// `normal . x <= bound`.
struct Halfspace {
  Vector normal;
  mpz_class bound;
};

/// The other side of the same hyperplane.
Halfspace opposite(Halfspace halfspace);

/// The problem's bounds, constraints and polyhedron. An equation gives two opposite halfspaces.
std::vector<Halfspace> halfspaces(const Problem& problem);

/// Generators of the directions in which no halfspace ends. A line gives two.
std::vector<Vector> directions(std::size_t dimension, const std::vector<Halfspace>& rows);

/// The integers that each variable can take within a problem's linear relaxation.
struct Ranges {
  enum class Kind { bounded, empty, unbounded };
  Kind kind = Kind::bounded;
  Vector lower;
  Vector upper;
};

/// A variable keeps the bounds that it has; linear programming finds the others.
Ranges ranges(const Problem& problem);

/// The convex hull of a growing set of integer points, plus the cone of some directions.
class Polytope {
 public:
  struct Description {
    /// Each holds with equality on the whole hull.
    std::vector<Halfspace> equations;
    std::vector<Halfspace> facets;
  };

  explicit Polytope(std::size_t dimension);
  Polytope(const Polytope&) = delete;
  Polytope& operator=(const Polytope&) = delete;
  ~Polytope();

  void add(const Vector& point);
  /// At least one point must have been added.
  void add_direction(const Vector& direction);
  /// The numbers of points, rays and lines in a shortest list of generators.
  [[nodiscard]] std::array<std::size_t, 3> generator_counts() const;
  [[nodiscard]] bool equals(const std::vector<Halfspace>& rows) const;
  /// In numeric lexicographic order. No direction must have been added.
  [[nodiscard]] std::vector<Point> vertices() const;
  /// Irredundant, in coprime integers. At least one point must have been added.
  [[nodiscard]] Description description() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace knaphull::test
