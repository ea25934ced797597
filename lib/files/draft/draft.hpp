// A problem as a file states it, sparse and rational, and its passage to a dense integer Problem.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "files/text/source.hpp"
#include "foundation/model/relation.hpp"
#include "knaphull/problem.hpp"

namespace knaphull::detail {

struct Term {
  std::size_t variable;
  Rational coefficient;
};

/// A variable that occurs twice gets the sum of its coefficients.
using Terms = std::vector<Term>;

struct DraftRow {
  Terms terms;
  Relation relation = Relation::at_most;
  Rational rhs;
  Place place;
  /// Makes an equation a congruence. See set_modulus().
  std::optional<Rational> modulus = std::nullopt;
};

enum class GeneratorKind { point, ray, line };

struct DraftGenerator {
  GeneratorKind kind;
  /// Its coordinates, each at most once.
  Terms terms;
  Place place;
};

struct DraftBounds {
  std::optional<Rational> lower = std::nullopt;
  std::optional<Rational> upper = std::nullopt;

  /// Narrows the bounds to those of `x RELATION value`.
  void narrow(Relation relation, const Rational& value);
};

struct Draft {
  /// One for each variable.
  std::vector<DraftBounds> bounds;
  std::vector<DraftRow> rows;
  /// If there are any, one is a point.
  std::vector<DraftGenerator> generators = {};
};

/// `<=`, `=` or `>=`.
Relation relation_named(Source& source, std::string_view symbol, Place place);
/// The relation that holds once the two sides are swapped.
Relation reversed(Relation relation);
/// Fails at `place` unless the row is an equation and the modulus is positive.
void set_modulus(Source& source, DraftRow& row, Rational modulus, Place place);
/// A row that no point meets.
DraftRow contradiction(Place place);

/// Divides a point's coordinates by its denominator, which must be positive.
void divide_point(Source& source, Place place, Terms& coordinates, const Rational& denominator);
/// cdd, PORTA and Normaliz all start rays from the origin when no point is listed.
void supply_origin(std::vector<DraftGenerator>& generators);
std::vector<Rational> dense(const Terms& coordinates, std::size_t variables);

/// Refuses a size past the limits. Call it before allocating what a header announces.
void require_matrix_size(Source& source, Place place, std::size_t rows, std::size_t variables);
/// The same for points, rays and lines, which may outnumber the limit on rows.
void require_coordinate_count(Source& source, Place place, std::size_t vectors,
                              std::size_t variables);
/// `sum += term`, within the limits on digits.
void add_exactly(Source& source, Place place, Rational& sum, const Rational& term);

/// Turns rows on one variable into bounds, which the search handles much faster, drops rows that
/// hold trivially, and negates rows without a positive coefficient.
void fold_bounds(Draft& draft);
/// Scales each row, ray and line by the least common multiple of its denominators, and rounds
/// bounds inward.
Problem to_problem(Source& source, const Draft& draft);
LinearObjective to_objective(Source& source, Place place, const Terms& terms, Rational constant,
                             std::size_t variables);

/// Adds `x <= most` for every variable, and returns whether that tightened a bound.
bool bound_above(Problem& problem, const Integer& most);
/// Adds `0 <= x <= 1` for every variable.
void restrict_to_binary(Problem& problem);

}  // namespace knaphull::detail
