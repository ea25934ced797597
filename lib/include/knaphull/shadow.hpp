// The image of an integer hull under a few linear forms, found without listing the hull.
#pragma once

#include <vector>

#include "knaphull/options.hpp"
#include "knaphull/problem.hpp"

namespace knaphull {

/// With `max`, every direction in which no form rises is added, so the vertices are the best
/// trade-offs among forms that are all to be large. `min` is the opposite.
enum class Pareto { none, max, min };

struct Projection {
  /// At least one, each with a coefficient for each variable.
  std::vector<Point> forms;
  Pareto pareto = Pareto::none;

  friend bool operator==(const Projection&, const Projection&) = default;
};

/// Points and rows have a coordinate for each form, and are written as in Generators and Facets.
/// Where there are lines, each vertex is some point of its face that has a witness.
struct Shadow {
  std::vector<Point> vertices;
  std::vector<Point> rays;
  std::vector<Point> lines;
  /// For each vertex, a feasible point of which it is the image.
  std::vector<Point> witnesses;
  std::vector<Constraint> equations;
  std::vector<Constraint> inequalities;
  /// Whether the independent verifier accepted the certificate, which covers all of the above.
  bool verified = false;
  Statistics statistics;
};

/// For a fixed number of variables, rows and forms the time is polynomial in the number of digits.
/// The certificate claims the generators. Throws InputError if a form has the wrong length or the
/// options name one of the paper's methods, and otherwise as generators() does.
Shadow shadow(const Problem& problem, const Projection& projection, const Options& options = {});

}  // namespace knaphull
