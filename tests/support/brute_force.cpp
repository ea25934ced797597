#include "support/brute_force.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "support/polytope.hpp"

namespace knaphull::test {
namespace {

// Nested loops over the variables. A loop skips the values that break a row even when every later
// variable is at its most favourable bound.
class Enumeration {
 public:
  Enumeration(std::vector<Halfspace> rows, Ranges box)
      : rows_(std::move(rows)), box_(std::move(box)), point_(box_.lower.size()) {}

  std::vector<Point> run() && {
    Vector room;
    for (const Halfspace& row : rows_) {
      room.push_back(row.bound);
      for (std::size_t i = 0; i < point_.size(); ++i) room.back() -= row.normal[i] * best(row, i);
      if (room.back() < 0) return {};
    }
    visit(0, room);
    return std::move(found_);
  }

 private:
  [[nodiscard]] const mpz_class& best(const Halfspace& row, std::size_t i) const {
    return row.normal[i] > 0 ? box_.lower[i] : box_.upper[i];
  }

  // `room` is each row's slack when the variables from `i` on are at their most favourable bounds.
  void visit(std::size_t i, const Vector& room) {
    if (i == point_.size()) {
      found_.push_back(from_gmp(point_));
      return;
    }
    mpz_class first = box_.lower[i];
    mpz_class last = box_.upper[i];
    for (std::size_t r = 0; r < rows_.size(); ++r) {
      const mpz_class& step = rows_[r].normal[i];
      if (step > 0) last = std::min<mpz_class>(last, box_.lower[i] + room[r] / step);
      if (step < 0) first = std::max<mpz_class>(first, box_.upper[i] + room[r] / step);
    }
    Vector left(rows_.size());
    for (point_[i] = first; point_[i] <= last; ++point_[i]) {
      for (std::size_t r = 0; r < rows_.size(); ++r) {
        left[r] = room[r] - rows_[r].normal[i] * (point_[i] - best(rows_[r], i));
      }
      visit(i + 1, left);
    }
  }

  std::vector<Halfspace> rows_;
  Ranges box_;
  Vector point_;
  std::vector<Point> found_;
};

// Saves PPL most of its work on a dense set, which must be sorted.
bool has_both_neighbours_on_an_axis(const std::vector<Point>& points, Point point) {
  for (Integer& coordinate : point) {
    coordinate += 1;
    const bool above = std::binary_search(points.begin(), points.end(), point);
    coordinate -= 2;
    if (above && std::binary_search(points.begin(), points.end(), point)) return true;
    coordinate += 1;
  }
  return false;
}

void add_all(Polytope& hull, std::vector<Point> points) {
  std::sort(points.begin(), points.end());
  for (const Point& point : points) {
    if (!has_both_neighbours_on_an_axis(points, point)) hull.add(to_gmp(point));
  }
}

bool is_congruent(const Problem& problem, const Point& point) {
  return std::ranges::all_of(problem.congruences, [&](const Congruence& row) {
    const mpz_class excess = dot(to_gmp(row.coefficients), to_gmp(point)) - to_gmp(row.rhs);
    return excess % to_gmp(row.modulus) == 0;
  });
}

}  // namespace

bool is_feasible(const Problem& problem, const Point& point) {
  if (point.size() != problem.lower.size() || !is_congruent(problem, point)) return false;
  const Vector x = to_gmp(point);
  return std::ranges::all_of(halfspaces(problem),
                             [&](const Halfspace& row) { return dot(row.normal, x) <= row.bound; });
}

std::vector<Point> lattice_points(const Problem& problem) {
  Ranges box = ranges(problem);
  if (box.kind == Ranges::Kind::unbounded) throw std::invalid_argument("unbounded relaxation");
  if (box.kind == Ranges::Kind::empty) return {};
  std::vector<Point> points = Enumeration(halfspaces(problem), std::move(box)).run();
  std::erase_if(points, [&](const Point& point) { return !is_congruent(problem, point); });
  return points;
}

std::vector<Point> hull_vertices(const std::vector<Point>& points) {
  if (points.empty()) return {};
  Polytope hull(points.front().size());
  add_all(hull, points);
  return hull.vertices();
}

std::vector<Constraint> hull_facets(const std::vector<Point>& points) {
  if (points.empty()) return {};
  Polytope hull(points.front().size());
  add_all(hull, points);
  const Polytope::Description description = hull.description();
  std::vector<Constraint> rows;
  rows.reserve(description.equations.size() + description.facets.size());
  for (const Halfspace& row : description.equations) {
    rows.push_back({from_gmp(row.normal), Relation::equal, from_gmp(row.bound)});
  }
  for (const Halfspace& row : description.facets) {
    rows.push_back({from_gmp(row.normal), Relation::at_most, from_gmp(row.bound)});
  }
  return rows;
}

std::vector<Point> brute_force_vertices(const Problem& problem) {
  return hull_vertices(lattice_points(problem));
}

Objective as_function(LinearObjective objective) {
  return [objective = std::move(objective)](const Point& point) {
    Rational value = objective.constant;
    for (std::size_t i = 0; i < point.size(); ++i) value += objective.coefficients[i] * point[i];
    return value;
  };
}

std::optional<Rational> brute_force_maximum(const Problem& problem, const Objective& objective) {
  std::optional<Rational> best;
  for (const Point& point : lattice_points(problem)) {
    Rational value = objective(point);
    if (!best || value > *best) best = std::move(value);
  }
  return best;
}

std::optional<Rational> brute_force_minimum(const Problem& problem, const Objective& objective) {
  const auto best = brute_force_maximum(problem, [&](const Point& x) { return -objective(x); });
  return best ? std::optional(-*best) : std::nullopt;
}

}  // namespace knaphull::test
