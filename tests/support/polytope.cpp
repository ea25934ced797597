#include "support/polytope.hpp"

#include <algorithm>
#include <optional>

#define PPL_NO_AUTOMATIC_INITIALIZATION
#include <ppl.hh>

namespace knaphull::test {
namespace {

namespace ppl = Parma_Polyhedra_Library;

// Left alone, PPL makes the processor round upward, also in the code under test.
struct PplLifetime {
  PplLifetime() {
    ppl::initialize();
    ppl::restore_pre_PPL_rounding();
  }
  ~PplLifetime() { ppl::finalize(); }
};

void start_ppl() { static const PplLifetime lifetime; }

ppl::Linear_Expression expression(const Vector& coefficients) {
  ppl::Linear_Expression sum;
  sum.set_space_dimension(coefficients.size());
  for (std::size_t i = 0; i < coefficients.size(); ++i) {
    sum.set_coefficient(ppl::Variable(i), coefficients[i]);
  }
  return sum;
}

template <class Row>
Vector coefficients_of(const Row& row) {
  Vector coefficients;
  coefficients.reserve(row.space_dimension());
  for (std::size_t i = 0; i < row.space_dimension(); ++i) {
    coefficients.push_back(row.coefficient(ppl::Variable(i)));
  }
  return coefficients;
}

// The greatest `sign * x[variable]` of a feasible program, rounded down, times `sign`.
std::optional<mpz_class> extreme(ppl::MIP_Problem& program, std::size_t variable, int sign) {
  program.set_objective_function(sign * ppl::Linear_Expression(ppl::Variable(variable)));
  if (program.solve() != ppl::OPTIMIZED_MIP_PROBLEM) return std::nullopt;
  mpz_class numerator;
  mpz_class denominator;
  program.optimal_value(numerator, denominator);
  mpz_fdiv_q(numerator.get_mpz_t(), numerator.get_mpz_t(), denominator.get_mpz_t());
  return mpz_class(sign * numerator);
}

ppl::C_Polyhedron intersection(std::size_t dimension, const std::vector<Halfspace>& rows) {
  start_ppl();
  ppl::C_Polyhedron polyhedron(dimension);
  for (const Halfspace& row : rows) polyhedron.add_constraint(expression(row.normal) <= row.bound);
  return polyhedron;
}

ppl::Generator rational_point(const std::vector<Rational>& point) {
  mpz_class denominator = 1;
  for (const Rational& entry : point) denominator = lcm(denominator, to_gmp(entry.denominator()));
  Vector numerators;
  numerators.reserve(point.size());
  for (const Rational& entry : point) {
    numerators.push_back(to_gmp(entry.numerator()) * denominator / to_gmp(entry.denominator()));
  }
  return ppl::point(expression(numerators), denominator);
}

Halfspace as_halfspace(const ppl::Constraint& row) {
  return opposite({coefficients_of(row), -row.inhomogeneous_term()});
}

std::vector<Halfspace> halfspaces_of(const Polyhedron& given) {
  start_ppl();
  ppl::C_Polyhedron hull(given.points.front().size(), ppl::EMPTY);
  for (const auto& point : given.points) hull.add_generator(rational_point(point));
  for (const Point& ray : given.rays) {
    const ppl::Linear_Expression step = expression(to_gmp(ray));
    if (!step.is_zero()) hull.add_generator(ppl::ray(step));
  }
  for (const Point& line : given.lines) {
    const ppl::Linear_Expression step = expression(to_gmp(line));
    if (!step.is_zero()) hull.add_generator(ppl::line(step));
  }
  std::vector<Halfspace> rows;
  for (const ppl::Constraint& row : hull.minimized_constraints()) {
    rows.push_back(as_halfspace(row));
    if (row.is_equality()) rows.push_back(opposite(rows.back()));
  }
  return rows;
}

}  // namespace

mpz_class to_gmp(const Integer& value) { return mpz_class(value.to_string()); }

Vector to_gmp(const Point& point) {
  Vector vector;
  vector.reserve(point.size());
  for (const Integer& entry : point) vector.push_back(to_gmp(entry));
  return vector;
}

Integer from_gmp(const mpz_class& value) {
  return value.fits_slong_p() ? Integer(value.get_si()) : Integer(value.get_str());
}

Point from_gmp(const Vector& vector) {
  Point point;
  point.reserve(vector.size());
  for (const mpz_class& entry : vector) point.push_back(from_gmp(entry));
  return point;
}

mpz_class dot(const Vector& a, const Vector& b) {
  mpz_class sum;
  for (std::size_t i = 0; i < a.size(); ++i) {
    mpz_addmul(sum.get_mpz_t(), a[i].get_mpz_t(), b[i].get_mpz_t());
  }
  return sum;
}

Halfspace opposite(Halfspace halfspace) {
  for (mpz_class& entry : halfspace.normal) entry = -entry;
  halfspace.bound = -halfspace.bound;
  return halfspace;
}

std::vector<Halfspace> halfspaces(const Problem& problem) {
  std::vector<Halfspace> all;
  if (problem.polyhedron) all = halfspaces_of(*problem.polyhedron);
  for (std::size_t i = 0; i < problem.lower.size(); ++i) {
    Vector axis(problem.lower.size());
    axis[i] = 1;
    if (problem.lower[i]) all.push_back(opposite({axis, to_gmp(*problem.lower[i])}));
    if (problem.upper[i]) all.push_back({axis, to_gmp(*problem.upper[i])});
  }
  for (const Constraint& constraint : problem.constraints) {
    const Halfspace below{to_gmp(constraint.coefficients), to_gmp(constraint.rhs)};
    if (constraint.relation != Relation::at_least) all.push_back(below);
    if (constraint.relation != Relation::at_most) all.push_back(opposite(below));
  }
  return all;
}

std::vector<Vector> directions(std::size_t dimension, const std::vector<Halfspace>& rows) {
  const ppl::C_Polyhedron polyhedron = intersection(dimension, rows);
  std::vector<Vector> found;
  for (const ppl::Generator& generator : polyhedron.minimized_generators()) {
    if (generator.is_line_or_ray()) found.push_back(coefficients_of(generator));
    if (generator.is_line()) found.push_back(opposite({found.back(), 0}).normal);
  }
  return found;
}

Ranges ranges(const Problem& problem) {
  start_ppl();
  ppl::MIP_Problem program(problem.lower.size());
  for (const Halfspace& halfspace : halfspaces(problem)) {
    program.add_constraint(expression(halfspace.normal) <= halfspace.bound);
  }
  if (!program.is_satisfiable()) return {Ranges::Kind::empty, {}, {}};
  Ranges found;
  for (std::size_t i = 0; i < problem.lower.size(); ++i) {
    const auto lower = problem.lower[i] ? to_gmp(*problem.lower[i]) : extreme(program, i, -1);
    const auto upper = problem.upper[i] ? to_gmp(*problem.upper[i]) : extreme(program, i, 1);
    if (!lower || !upper) return {Ranges::Kind::unbounded, {}, {}};
    found.lower.push_back(*lower);
    found.upper.push_back(*upper);
  }
  return found;
}

struct Polytope::State {
  ppl::C_Polyhedron hull;
};

Polytope::Polytope(std::size_t dimension) {
  start_ppl();
  state_ = std::make_unique<State>(State{ppl::C_Polyhedron(dimension, ppl::EMPTY)});
}

Polytope::~Polytope() = default;

void Polytope::add(const Vector& point) {
  state_->hull.add_generator(ppl::point(expression(point)));
}

void Polytope::add_direction(const Vector& direction) {
  state_->hull.add_generator(ppl::ray(expression(direction)));
}

std::array<std::size_t, 3> Polytope::generator_counts() const {
  std::array<std::size_t, 3> counts{};
  for (const ppl::Generator& generator : state_->hull.minimized_generators()) {
    ++counts.at(generator.is_point() ? 0 : generator.is_ray() ? 1 : 2);
  }
  return counts;
}

bool Polytope::equals(const std::vector<Halfspace>& rows) const {
  return state_->hull == intersection(state_->hull.space_dimension(), rows);
}

std::vector<Point> Polytope::vertices() const {
  std::vector<Vector> corners;
  for (const ppl::Generator& generator : state_->hull.minimized_generators()) {
    corners.push_back(coefficients_of(generator));
  }
  std::sort(corners.begin(), corners.end());
  std::vector<Point> points;
  points.reserve(corners.size());
  for (const Vector& corner : corners) points.push_back(from_gmp(corner));
  return points;
}

Polytope::Description Polytope::description() const {
  const ppl::C_Polyhedron& hull = state_->hull;
  // With equations, PPL may list an inequality that stands for 1 >= 0.
  const bool may_hide_trivial_row = hull.affine_dimension() == 0 || !hull.is_bounded();
  Description found;
  for (const ppl::Constraint& row : hull.minimized_constraints()) {
    const bool is_trivial = may_hide_trivial_row && row.is_inequality() &&
                            hull.relation_with(ppl::Linear_Expression(row.expression()) == 0)
                                .implies(ppl::Poly_Con_Relation::is_disjoint());
    if (is_trivial) continue;
    (row.is_equality() ? found.equations : found.facets).push_back(as_halfspace(row));
  }
  return found;
}

}  // namespace knaphull::test
