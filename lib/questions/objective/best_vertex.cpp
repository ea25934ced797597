#include "questions/objective/best_vertex.hpp"

#include <algorithm>
#include <utility>

#include "foundation/proof/text.hpp"

namespace knaphull::detail {

Optimum best_vertex(const Hull& hull, const ObjectiveFunction& objective, Goal goal) {
  Optimum best;
  best.statistics = hull.statistics;
  for (const Point& vertex : hull.vertices) {
    Rational value = objective(vertex);
    if (!best.feasible || (goal == Goal::maximum ? value > best.value : value < best.value)) {
      best.feasible = true;
      best.value = std::move(value);
      best.point = vertex;
    }
  }
  return best;
}

Optimum prove_best_vertex(Run& run, const Hull& hull, const Expression& objective,
                          const ObjectiveSection& terms, Goal goal) {
  terms.size.require_within_limit(coordinate_bits(hull.vertices));
  // These values come from the text as written, and the verifier's from the regrouped terms.
  const auto value = [&](const Point& vertex) {
    run.poll();
    return objective.value(vertex);
  };
  Optimum best = best_vertex(hull, value, goal);
  run.write(terms.lines);
  run.write(optimum_line(best.feasible ? &best.point : nullptr));
  return best;
}

std::size_t coordinate_bits(const std::vector<Point>& points) {
  std::size_t bits = 0;
  for (const Point& point : points) {
    for (const Integer& coordinate : point) bits = std::max(bits, coordinate.bit_length());
  }
  return bits;
}

std::string optimum_line(const Point* point) {
  if (point == nullptr) return "infeasible\n";
  std::string line = "optimum";
  append_vector(line, *point);
  return line + '\n';
}

}  // namespace knaphull::detail
