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
};

/// `<=`, `=` or `>=`.
Relation relation_named(Source& source, std::string_view symbol, Place place);
/// The relation that holds once the two sides are swapped.
Relation reversed(Relation relation);

/// Refuses a size past the limits. Call it before allocating what a header announces.
void require_matrix_size(Source& source, Place place, std::size_t rows, std::size_t variables);
/// `sum += term`, within the limits on digits.
void add_exactly(Source& source, Place place, Rational& sum, const Rational& term);

/// Turns rows on one variable into bounds, which the search handles much faster, drops rows that
/// hold trivially, and negates rows without a positive coefficient.
void fold_bounds(Draft& draft);
/// Scales each row by the least common multiple of its denominators, and rounds bounds inward.
Problem to_problem(Source& source, const Draft& draft);
LinearObjective to_objective(Source& source, Place place, const Terms& terms, Rational constant,
                             std::size_t variables);

/// Adds `x <= most` for every variable, and returns whether that tightened a bound.
bool bound_above(Problem& problem, const Integer& most);
/// Adds `0 <= x <= 1` for every variable.
void restrict_to_binary(Problem& problem);

}  // namespace knaphull::detail
