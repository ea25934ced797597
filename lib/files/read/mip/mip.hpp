// What LP and MPS files have in common: named columns that may be continuous, and an objective.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string_view>
#include <vector>

#include "files/draft/draft.hpp"
#include "knaphull/read.hpp"

namespace knaphull::detail {

struct Column {
  /// Its first occurrence.
  Place name;
  bool is_integer = false;
  DraftBounds bounds = {.lower = 0};
  /// Whether the file states the bound, if only as infinite.
  bool states_lower = false;
  bool states_upper = false;
};

/// A number, or an infinity with a sign.
struct Limit {
  std::optional<Rational> value;
  bool negative = false;
  Place place;
};

class MipModel {
 public:
  explicit MipModel(Source& source) : source_(source) {}

  [[nodiscard]] std::optional<std::size_t> find(std::string_view name) const;
  /// The column's index. A new name gets the next one.
  std::size_t column(Place name);
  void add_row(DraftRow row);
  /// Reads a coefficient, with a note if a solver's tolerance could matter.
  Rational number(Place word);
  /// Reads a right-hand side or a finite bound, with a note if solvers take it as infinite.
  Rational side(Place word);
  /// Reads an unsigned bound, for which solvers write infinity as `inf` or as `1e30`.
  Limit limit(Place word, bool negative);
  /// Replaces the bounds that `x RELATION limit` speaks of, with a note if one was stated.
  void set_bound(Column& target, Relation relation, const Limit& limit);
  /// Refuses a continuous column, unless it is fixed at an integer or the options make it one.
  ProblemFile finish(const ReadOptions& options);

  std::vector<Column> columns;
  /// Where the objective starts, if the file has one.
  std::optional<Place> objective_place;
  Terms objective;
  Rational objective_constant;
  ProblemFile::Sense sense = ProblemFile::Sense::minimize;
  /// Pyomo writes the missing bound of an integer as `10E20`.
  bool is_from_pyomo = false;

 private:
  Source& source_;
  std::map<std::string_view, std::size_t> indices_;
  std::vector<DraftRow> rows_;
};

bool is_infinity(std::string_view word);

}  // namespace knaphull::detail
