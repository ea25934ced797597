// Writes the steps of a cover. Rows are numbered from 0 here, and from 1 in the text.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "foundation/model/restriction.hpp"
#include "foundation/proof/tighten.hpp"

namespace knaphull::detail {

/// One level of a sweep, with the fields of its line.
struct Level {
  Point direction;
  Point coordinate;
  Integer denominator;
  Point mix;
  Integer scale;
  Point multipliers;
  /// With one constraint: the variable that the multiplier cancels, if any.
  std::optional<std::size_t> cancelled = {};
};

struct Steps {
  void split(std::size_t row, const Integer& threshold);
  /// Any step whose only field is a vector: tighten, empty, form, cut, mirror, skip, under, prefer
  /// and dominated.
  void step(std::string_view keyword, std::span<const Integer> vector);
  /// A `tighten` or `empty` step, as step() would write the multipliers of the identity.
  void combine(std::string_view keyword, const Identity& identity, const Rows& rows);
  /// A sweep's heading and levels. Its `skip` and `point` lines must follow.
  void sweep(std::span<const Level> levels, std::size_t skips, std::size_t points);
  /// The same in `axis` lines where those can hold it. There must be one constraint, and the
  /// denominators must be 256.
  void short_sweep(std::span<const Level> levels, std::size_t skips, std::size_t points);
  /// Continues in the problem that has these bounds, and only these of the rows after the
  /// variables.
  void local(const Box& bounds, std::span<const std::size_t> rows);
  void point(std::span<const Integer> candidate);
  void best(std::size_t row, std::span<const Integer> candidate);
  void append(const Steps& later);

  std::string text;
  std::vector<Point> candidates;
  /// For the statistics: the caller counts what it regards as a box.
  std::size_t boxes = 0;
  /// While set, rows and vectors are given in its terms, and written in those of the whole problem.
  const Restriction* restriction = nullptr;

 private:
  void append_direction(std::span<const Integer> direction);
  void append_candidate(std::span<const Integer> candidate);
  [[nodiscard]] std::size_t number(std::size_t row) const;
};

}  // namespace knaphull::detail
