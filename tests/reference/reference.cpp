#include "reference/reference.hpp"

#include <algorithm>
#include <set>
#include <stdexcept>
#include <utility>

#include "reference/integer_program.hpp"
#include "support/polytope.hpp"

namespace knaphull::test {
namespace {

class HullGrower {
 public:
  HullGrower(std::size_t dimension, const std::vector<Halfspace>& rows)
      : program_(dimension, rows), hull_(dimension) {
    for (const Halfspace& row : rows) valid_.emplace(row.normal, row.bound);
  }

  std::vector<Point> run() && {
    const std::optional<Vector> start = program_.any_point();
    if (!start) return {};
    for (std::vector<Vector> batch = {*start}; !batch.empty(); batch = next_batch()) {
      for (const Vector& point : batch) hull_.add(point);
    }
    return hull_.vertices();
  }

 private:
  // Equations come first: until the hull has its full dimension, its facets are not worth asking.
  std::vector<Vector> next_batch() {
    const Polytope::Description description = hull_.description();
    std::vector<Vector> batch;
    for (const Halfspace& equation : description.equations) {
      ask(equation, batch);
      ask(opposite(equation), batch);
    }
    if (!batch.empty()) return batch;
    for (const Halfspace& facet : description.facets) ask(facet, batch);
    return batch;
  }

  // Confirms the halfspace, or sees to it that the batch has a point outside it.
  void ask(const Halfspace& halfspace, std::vector<Vector>& batch) {
    std::pair key(halfspace.normal, halfspace.bound);
    const auto is_outside = [&](const Vector& x) {
      return dot(halfspace.normal, x) > halfspace.bound;
    };
    if (valid_.contains(key) || std::ranges::any_of(batch, is_outside)) return;
    if (std::optional<Vector> point = program_.farthest_outside(halfspace)) {
      batch.push_back(std::move(*point));
    } else {
      valid_.insert(std::move(key));
    }
  }

  IntegerProgram program_;
  Polytope hull_;
  std::set<std::pair<Vector, mpz_class>> valid_;
};

}  // namespace

std::vector<Point> reference_vertices(const Problem& problem) {
  if (ranges(problem).kind == Ranges::Kind::unbounded) {
    throw std::invalid_argument("the relaxation is unbounded");
  }
  return HullGrower(problem.lower.size(), halfspaces(problem)).run();
}

}  // namespace knaphull::test
