#include "reference/reference.hpp"

#include <algorithm>
#include <set>
#include <stdexcept>
#include <utility>

#include "reference/integer_program.hpp"
#include "support/polytope.hpp"

namespace knaphull::test {
namespace {

// A congruence is an equation with one more variable.
IntegerProgram program_of(const Problem& problem, std::vector<Halfspace> rows) {
  std::size_t quotient = problem.lower.size();
  for (const auto& [coefficients, rhs, modulus] : problem.congruences) {
    Halfspace below{to_gmp(coefficients), to_gmp(rhs)};
    below.normal.resize(quotient++);
    below.normal.push_back(to_gmp(modulus));
    rows.push_back(opposite(below));
    rows.push_back(std::move(below));
  }
  return {quotient, rows};
}

class HullGrower {
 public:
  explicit HullGrower(const Problem& problem)
      : dimension_(problem.lower.size()),
        rows_(halfspaces(problem)),
        program_(program_of(problem, rows_)),
        hull_(std::make_unique<Polytope>(dimension_)) {
    for (const Halfspace& row : rows_) valid_.emplace(row.normal, row.bound);
  }

  std::unique_ptr<Polytope> run(bool may_be_unbounded) && {
    std::optional<Vector> start = program_.any_point();
    if (!start) return nullptr;
    start->resize(dimension_);
    hull_->add(*start);
    if (may_be_unbounded) {
      for (const Vector& direction : directions(dimension_, rows_)) hull_->add_direction(direction);
    }
    for (std::vector<Vector> batch = next_batch(); !batch.empty(); batch = next_batch()) {
      for (const Vector& point : batch) hull_->add(point);
    }
    return std::move(hull_);
  }

 private:
  // Equations come first: until the hull has its full dimension, its facets are not worth asking.
  std::vector<Vector> next_batch() {
    const Polytope::Description description = hull_->description();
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
      point->resize(dimension_);
      batch.push_back(std::move(*point));
    } else {
      valid_.insert(std::move(key));
    }
  }

  std::size_t dimension_;
  std::vector<Halfspace> rows_;
  IntegerProgram program_;
  std::unique_ptr<Polytope> hull_;
  std::set<std::pair<Vector, mpz_class>> valid_;
};

}  // namespace

std::vector<Point> reference_vertices(const Problem& problem) {
  if (ranges(problem).kind == Ranges::Kind::unbounded) {
    throw std::invalid_argument("the relaxation is unbounded");
  }
  const std::unique_ptr<Polytope> hull = HullGrower(problem).run(false);
  return hull ? hull->vertices() : std::vector<Point>();
}

std::unique_ptr<Polytope> reference_hull(const Problem& problem) {
  return HullGrower(problem).run(true);
}

bool has_point(const Problem& problem) {
  return program_of(problem, halfspaces(problem)).any_point().has_value();
}

}  // namespace knaphull::test
