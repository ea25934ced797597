#include "core/problem.hpp"

#include <utility>

namespace knaphull::certs {

std::size_t long_words(const Box& box) {
  std::size_t total = 0;
  for (const Range& range : box) {
    for (const std::size_t words : {range.low.words(), range.high.words()}) {
      if (words > 1) total += size_of_words(words);
    }
  }
  return total;
}

void Rows::add(Reader& in, Integer constant, const Sparse& coefficients) {
  in.require(in.fits(&Limits::rows, size() + 1), "there are more rows than --max-rows allows");
  in.require(fits_cells(in, variables, extra.size() + 1), "the rows exceed --max-cells");
  in.hold(size() + 1);
  extra.push_back(
      std::make_shared<const Row>(Row{std::move(constant), to_dense(coefficients, variables)}));
}

void Rows::evaluate(const Sparse& point, Dense& values) const {
  set_zero(values, variables);
  for (const auto& [i, value] : point) values[i] = value;
  for (const auto& row : extra) values.push_back(dot(row->coefficients, point) + row->constant);
}

Dense Rows::side(std::size_t r, const Range& range, bool is_low) const {
  Dense row = r < variables ? Dense(variables) : extra[r - variables]->coefficients;
  if (r < variables) row[r] = 1;
  row.push_back((r < variables ? 0 : extra[r - variables]->constant) -
                (is_low ? range.low : range.high));
  if (!is_low) {
    for (Integer& entry : row) entry = -entry;
  }
  return row;
}

void Rows::change_along(const Sparse& direction, std::size_t count, Sparse& change) const {
  change = direction;
  for (std::size_t r = variables; r < count; ++r) {
    Integer value = dot(extra[r - variables]->coefficients, direction);
    if (!value.is_zero()) change.push_back({r, std::move(value)});
  }
}

void Problem::add_row(Reader& in, Integer constant, int sign, Sparse coefficients, bool equation) {
  for (Entry& entry : coefficients) entry.value = entry.value * sign;
  rows.add(in, std::move(constant), coefficients);
  domains.push_back({.low = 0, .high = 0, .has_low = true, .has_high = equation});
}

void Problem::add_constraint(Reader& in, Constraint constraint) {
  const int sign = constraint.relation == ">=" ? 1 : -1;
  add_row(in, constraint.rhs * -sign, sign, constraint.coefficients, constraint.relation == "=");
  constraints.push_back(std::move(constraint));
}

bool Problem::is_feasible(const Sparse& point, Dense& values) const {
  rows.evaluate(point, values);
  return contains(domains, values);
}

void read_heading(Reader& in, std::string_view name, int latest) {
  in.expect_line(name);
  in.version = latest;
  while (in.version > 0 && !in.accept(std::to_string(in.version))) --in.version;
  in.require(in.version > 0, "the version is not from 1 to ", std::to_string(latest));
}

namespace {

Problem read_variables(Reader& in) {
  Problem problem;
  in.expect_line("variables");
  const std::size_t n = problem.rows.variables = in.count();
  in.require(n >= 1, "there is no variable");
  in.require(in.fits(&Limits::rows, n), "there are more variables than --max-rows allows");
  in.expect_line("lower");
  for (std::size_t i = 0; i < n; ++i) {
    Range& domain = problem.domains.emplace_back();
    domain.has_low = !in.accept("*");
    if (domain.has_low) domain.low = in.integer();
  }
  in.expect_line("upper");
  for (Range& domain : problem.domains) {
    domain.has_high = !in.accept("*");
    if (domain.has_high) domain.high = in.integer();
  }
  in.hold(n);
  return problem;
}

void read_constraint(Reader& in, Problem& problem) {
  std::string relation(in.token());
  in.require(relation == "<=" || relation == "=" || relation == ">=", "expected <=, = or >=");
  Constraint constraint{std::move(relation), in.integer(), {}};
  in.bar();
  in.vector(problem.variables(), constraint.coefficients);
  problem.add_constraint(in, std::move(constraint));
}

}  // namespace

Problem read_problem(Reader& in, const std::function<std::string_view()>& next_keyword,
                     std::string_view& keyword) {
  Problem problem = read_variables(in);
  const std::size_t n = problem.variables();
  for (keyword = next_keyword(); keyword == "constraint"; keyword = next_keyword()) {
    read_constraint(in, problem);
  }
  if (in.version < 2) return problem;
  std::size_t vectors = 0;
  const auto read_vector = [&](Sparse& vector) {
    in.require(fits_cells(in, ++vectors, n), "the congruences and generators exceed --max-cells");
    in.vector(n, vector);
    keyword = next_keyword();
  };
  while (keyword == "congruence") {
    Congruence& congruence = problem.congruences.emplace_back();
    congruence.rhs = in.integer();
    congruence.modulus = in.integer();
    in.require(congruence.modulus > 0, "a modulus is not positive");
    in.bar();
    read_vector(congruence.coefficients);
  }
  while (keyword == "given-point") {
    GivenPoint& point = problem.given_points.emplace_back();
    point.denominator = in.integer();
    in.require(point.denominator > 0, "the denominator of a point is not positive");
    in.bar();
    read_vector(point.numerators);
  }
  if (problem.given_points.empty()) return problem;
  while (keyword == "given-ray") read_vector(problem.given_rays.emplace_back());
  while (keyword == "given-line") read_vector(problem.given_lines.emplace_back());
  return problem;
}

}  // namespace knaphull::certs
