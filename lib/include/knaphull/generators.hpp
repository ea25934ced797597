// The integer hull of any rational polyhedron, bounded or not.
#pragma once

#include <cstddef>
#include <vector>

#include "knaphull/options.hpp"
#include "knaphull/problem.hpp"

namespace knaphull {

/// The hull is the convex hull of the vertices, plus the cone of the rays and the span of the
/// lines. Each is needed, and the form is canonical. An empty hull has none of the three.
struct Generators {
  /// Feasible points, in numeric lexicographic order. At a line's leading coordinate, each is at
  /// least zero and less than the line's entry.
  std::vector<Point> vertices;
  /// In coprime integers and numeric lexicographic order, and zero where a line leads.
  std::vector<Point> rays;
  /// The Hermite normal form of the integer directions that keep every row and congruence.
  std::vector<Point> lines;
  /// Whether the independent verifier accepted the certificate.
  bool verified = false;
  Statistics statistics;
};

/// For a fixed number of variables and rows the time is polynomial in the number of digits. Throws
/// as vertices() does, but never for an unbounded hull.
Generators generators(const Problem& problem, const Options& options = {});

/// Gomory's master corner polyhedron of a cyclic group: the `t >= 0` with
/// `t1 + 2 t2 + ... + (order - 1) t(order - 1) = rhs (mod order)`. Throws InputError unless
/// `2 <= order <= 10,000` and `0 <= rhs < order`.
Problem corner_polyhedron(std::size_t order, std::size_t rhs);

}  // namespace knaphull
