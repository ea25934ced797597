#include "files/draft/draft.hpp"

#include <algorithm>
#include <utility>

#include "files/text/limits.hpp"
#include "files/text/words.hpp"
#include "foundation/number/arithmetic.hpp"

namespace knaphull::detail {

namespace {

Integer least_multiple(const Integer& a, const Integer& b) { return a * exact_div(b, gcd(a, b)); }

// The least multiple of `common` that clears the terms' denominators.
Integer common_denominator(Source& source, Place place, const Terms& terms, Integer common) {
  std::size_t paid = 0;
  for (const Term& term : terms) {
    const Integer& denominator = term.coefficient.denominator();
    if (denominator != 1) common = least_multiple(common, denominator);
    // Paying as the denominator grows refuses a hostile row before the work is done.
    const std::size_t digits = digit_estimate(common);
    source.require_limit(place, digits, max_number_digits, "digits in a common denominator");
    source.add_digits(place, (digits - paid) * terms.size());
    paid = digits;
  }
  return common;
}

Integer scaled(const Rational& value, const Integer& scale) {
  return value.numerator() * exact_div(scale, value.denominator());
}

Point scaled(const Terms& terms, const Integer& scale, std::size_t variables) {
  Point vector(variables);
  for (const Term& term : terms) vector[term.variable] += scaled(term.coefficient, scale);
  return vector;
}

void add_row(Source& source, const DraftRow& row, Problem& problem) {
  Integer scale = row.rhs.denominator();
  if (row.modulus) scale = least_multiple(scale, row.modulus->denominator());
  scale = common_denominator(source, row.place, row.terms, std::move(scale));
  Point coefficients = scaled(row.terms, scale, problem.lower.size());
  if (row.modulus) {
    problem.congruences.push_back(
        {std::move(coefficients), scaled(row.rhs, scale), scaled(*row.modulus, scale)});
  } else {
    problem.constraints.push_back({std::move(coefficients), row.relation, scaled(row.rhs, scale)});
  }
}

Polyhedron to_polyhedron(Source& source, const std::vector<DraftGenerator>& generators,
                         std::size_t variables) {
  require_coordinate_count(source, {}, generators.size(), variables);
  Polyhedron polyhedron;
  for (const auto& [kind, terms, place] : generators) {
    // The solver will clear a point's denominators, so they fall under the limits too.
    const Integer scale = common_denominator(source, place, terms, 1);
    if (kind == GeneratorKind::point) {
      polyhedron.points.push_back(dense(terms, variables));
    } else {
      auto& directions = kind == GeneratorKind::ray ? polyhedron.rays : polyhedron.lines;
      directions.push_back(scaled(terms, scale, variables));
    }
  }
  return polyhedron;
}

bool holds_at_zero(const DraftRow& row) {
  if (row.rhs.sign() == 0) return true;
  return row.relation == (row.rhs.sign() > 0 ? Relation::at_most : Relation::at_least);
}

}  // namespace

void DraftBounds::narrow(Relation relation, const Rational& value) {
  // Rounding first keeps the comparisons cheap, however long the fractions are.
  if (relation != Relation::at_most) {
    Rational least = ceil_div(value.numerator(), value.denominator());
    if (!lower || lower->numerator() < least.numerator()) lower = std::move(least);
  }
  if (relation != Relation::at_least) {
    Rational most = floor_div(value.numerator(), value.denominator());
    if (!upper || most.numerator() < upper->numerator()) upper = std::move(most);
  }
}

Relation relation_named(Source& source, std::string_view symbol, Place place) {
  if (const auto relation = relation_of_symbol(symbol)) return *relation;
  source.fail(place, "the relation is " + cited(symbol) + ", but it must be <=, = or >=");
}

Relation reversed(Relation relation) {
  if (relation == Relation::equal) return relation;
  return relation == Relation::at_most ? Relation::at_least : Relation::at_most;
}

void set_modulus(Source& source, DraftRow& row, Rational modulus, Place place) {
  if (row.relation != Relation::equal) {
    source.fail(place, "a modulus needs the relation =, but this is an inequality (" +
                           std::string(relation_symbol(row.relation)) + ")");
  }
  if (modulus.sign() <= 0) {
    source.fail(place, "the modulus is " + abridged(modulus) + ", but it must be positive");
  }
  row.modulus = std::move(modulus);
}

DraftRow contradiction(Place place) { return {{}, Relation::at_least, 1, place}; }

void divide_point(Source& source, Place place, Terms& coordinates, const Rational& denominator) {
  if (denominator.sign() <= 0) {
    source.fail(place, "the denominator of this point is " + abridged(denominator) +
                           ", but it must be positive");
  }
  if (denominator == 1) return;
  source.add_digits(place, coordinates.size() * (digit_estimate(denominator.numerator()) +
                                                 digit_estimate(denominator.denominator())));
  for (Term& term : coordinates) term.coefficient /= denominator;
}

void supply_origin(std::vector<DraftGenerator>& generators) {
  if (generators.empty() ||
      std::ranges::count(generators, GeneratorKind::point, &DraftGenerator::kind) > 0) {
    return;
  }
  generators.push_back({GeneratorKind::point, {}, generators.back().place});
}

std::vector<Rational> dense(const Terms& coordinates, std::size_t variables) {
  std::vector<Rational> vector(variables);
  for (const Term& term : coordinates) vector[term.variable] = term.coefficient;
  return vector;
}

void require_coordinate_count(Source& source, Place place, std::size_t vectors,
                              std::size_t variables) {
  source.require_limit(place, vectors * variables, max_matrix_entries, "coordinates");
}

void require_matrix_size(Source& source, Place place, std::size_t rows, std::size_t variables) {
  source.require_limit(place, variables, max_variables, "variables");
  source.require_limit(place, rows, max_constraints, "rows");
  source.require_limit(place, rows * variables, max_matrix_entries, "for variables times rows");
}

void add_exactly(Source& source, Place place, Rational& sum, const Rational& term) {
  if (sum.sign() == 0) {
    sum = term;
    return;
  }
  source.add_digits(place, digit_estimate(sum.numerator()) + digit_estimate(sum.denominator()));
  sum += term;
  source.require_limit(place, digit_estimate(sum.denominator()), max_number_digits,
                       "digits in a common denominator");
}

void fold_bounds(Draft& draft) {
  std::vector<DraftRow> kept;
  for (DraftRow& row : draft.rows) {
    std::erase_if(row.terms, [](const Term& term) { return term.coefficient.sign() == 0; });
    if (row.modulus) {
      kept.push_back(std::move(row));
      continue;
    }
    if (row.terms.empty() && holds_at_zero(row)) continue;
    if (std::ranges::none_of(row.terms, [](const Term& t) { return t.coefficient.sign() > 0; })) {
      for (Term& term : row.terms) term.coefficient = -term.coefficient;
      row.relation = reversed(row.relation);
      row.rhs = -row.rhs;
    }
    if (row.terms.size() == 1) {
      const Term& term = row.terms.front();
      draft.bounds[term.variable].narrow(row.relation, row.rhs / term.coefficient);
    } else {
      kept.push_back(std::move(row));
    }
  }
  draft.rows = std::move(kept);
}

Problem to_problem(Source& source, const Draft& draft) {
  const std::size_t variables = draft.bounds.size();
  if (variables == 0) source.fail({}, "the problem has no variables");
  require_matrix_size(source, {}, draft.rows.size(), variables);
  Problem problem;
  problem.lower.resize(variables);
  problem.upper.resize(variables);
  for (std::size_t i = 0; i < variables; ++i) {
    const auto& [lower, upper] = draft.bounds[i];
    if (lower) problem.lower[i] = ceil_div(lower->numerator(), lower->denominator());
    if (upper) problem.upper[i] = floor_div(upper->numerator(), upper->denominator());
  }
  for (const DraftRow& row : draft.rows) add_row(source, row, problem);
  if (!draft.generators.empty()) {
    problem.polyhedron = to_polyhedron(source, draft.generators, variables);
  }
  return problem;
}

LinearObjective to_objective(Source& source, Place place, const Terms& terms, Rational constant,
                             std::size_t variables) {
  // The solver will clear these denominators, so they fall under the same limits as a row's.
  common_denominator(source, place, terms, constant.denominator());
  LinearObjective objective{std::vector<Rational>(variables), std::move(constant)};
  for (const Term& term : terms) {
    add_exactly(source, place, objective.coefficients[term.variable], term.coefficient);
  }
  return objective;
}

bool bound_above(Problem& problem, const Integer& most) {
  bool is_tightened = false;
  for (std::optional<Integer>& upper : problem.upper) {
    if (upper && *upper <= most) continue;
    upper = most;
    is_tightened = true;
  }
  return is_tightened;
}

void restrict_to_binary(Problem& problem) {
  bound_above(problem, 1);
  for (std::optional<Integer>& lower : problem.lower) {
    if (!lower || lower->sign() < 0) lower = 0;
  }
}

}  // namespace knaphull::detail
