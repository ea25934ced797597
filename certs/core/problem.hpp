// The problem as rows with domains, and boxes over those rows.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "core/reader.hpp"
#include "core/vectors.hpp"

namespace knaphull::certs {

/// An interval of integers. An infinite end has its flag cleared, and its number means nothing.
struct Range {
  [[nodiscard]] bool contains(const Integer& value) const {
    return (!has_low || low <= value) && (!has_high || value <= high);
  }
  [[nodiscard]] bool is_finite() const { return has_low && has_high; }
  [[nodiscard]] bool is_empty() const { return is_finite() && low > high; }

  Integer low;
  Integer high;
  bool has_low = true;
  bool has_high = true;
};

/// A range for each row.
using Box = std::vector<Range>;

/// Whether each range holds its value. There may be more values than ranges.
inline bool contains(const Box& box, const Dense& values) {
  for (std::size_t r = 0; r < box.size(); ++r) {
    if (!box[r].contains(values[r])) return false;
  }
  return true;
}

/// The words of the ends that take more than one.
std::size_t long_words(const Box& box);

/// The function `constant + coefficients.x`.
struct Row {
  Integer constant;
  Dense coefficients;
};

/// The variables, which are the first rows, and the rows after them.
struct Rows {
  [[nodiscard]] std::size_t size() const { return variables + extra.size(); }
  /// Appends a row, within the limits.
  void add(Reader& in, Integer constant, const Sparse& coefficients);
  /// Sets `values` to the value of each row at `point`.
  void evaluate(const Sparse& point, Dense& values) const;
  /// One end of the range of row `r`, as a homogeneous row that is not negative.
  [[nodiscard]] Dense side(std::size_t r, const Range& range, bool is_low) const;
  /// Sets `change` to how much each of the first `count` rows grows along `direction`.
  void change_along(const Sparse& direction, std::size_t count, Sparse& change) const;

  std::size_t variables = 0;
  /// Shared, so that a unit does not copy the matrix.
  std::vector<std::shared_ptr<const Row>> extra;
};

/// A `constraint` line as it was written.
struct Constraint {
  std::string relation;
  Integer rhs;
  Sparse coefficients;
};

struct Congruence {
  Integer rhs;
  Integer modulus;
  Sparse coefficients;
};

struct GivenPoint {
  Integer denominator;
  Sparse numerators;
};

/// The rows are those of the bounds and the constraints alone.
struct Problem {
  [[nodiscard]] std::size_t variables() const { return rows.variables; }
  /// Adds the problem row `constant + sign * coefficients.x`, with domain [0, inf) or [0, 0].
  void add_row(Reader& in, Integer constant, int sign, Sparse coefficients, bool equation);
  void add_constraint(Reader& in, Constraint constraint);
  /// Leaves the value of each row in `values`.
  bool is_feasible(const Sparse& point, Dense& values) const;

  std::vector<Constraint> constraints;
  std::vector<Congruence> congruences;
  std::vector<GivenPoint> given_points;
  std::vector<Sparse> given_rays;
  std::vector<Sparse> given_lines;
  Rows rows;
  Box domains;
  /// After a `recession` section: the domains, narrowed to a box that holds every vertex.
  Box reach;
};

/// Reads the line `NAME VERSION` that starts a file.
void read_heading(Reader& in, std::string_view name, int latest = 3);
/// Reads the lines of a problem. `next_keyword` moves to the next line, and `keyword` is left as
/// the first that does not belong to the problem.
Problem read_problem(Reader& in, const std::function<std::string_view()>& next_keyword,
                     std::string_view& keyword);

/// Whether `a * b` is within the limit on cells.
inline bool fits_cells(const Reader& in, std::size_t a, std::size_t b) {
  return in.fits(&Limits::cells, a, b);
}

/// Whether `a * b` is within the limit on words.
inline bool fits_words(const Reader& in, std::size_t a, std::size_t b) {
  return in.fits(&Limits::words, a, b);
}

}  // namespace knaphull::certs
