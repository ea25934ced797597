// The notations in which a Normaliz file writes matrices, vectors and constraints.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "files/draft/draft.hpp"

namespace knaphull::detail {

struct NormalizRow {
  Terms terms;
  Place place;
};

struct NormalizMatrix {
  std::size_t columns = 0;
  std::vector<NormalizRow> rows;
};

/// `terms` compared with `rhs` by `symbol`, which is `<`, `<=`, `=`, `>=`, `>` or `~`.
struct NormalizConstraint {
  Terms terms;
  Place symbol;
  Rational rhs;
  /// The number in brackets after `~` and the right side.
  Place modulus = {};
};

/// Each function reads on from where the last one stopped.
class NormalizSyntax {
 public:
  explicit NormalizSyntax(Source& source) : source_(source), rest_(source.text()) {}

  /// The next word or punctuation mark, after any comments; empty at the end.
  Place next();
  Place peek();
  /// Moves past the next word if it is `word`.
  bool accept(std::string_view word);

  /// Without `columns`, only a matrix in brackets is taken, since it shows its own size.
  NormalizMatrix matrix(std::optional<std::size_t> columns);
  /// One row.
  NormalizMatrix vector(std::optional<std::size_t> columns);
  NormalizMatrix dense_matrix(std::size_t rows, std::size_t columns);
  std::vector<NormalizConstraint> constraints(std::size_t variables);

 private:
  void skip_blanks();
  void expect(std::string_view word);
  void reserve(Place place, std::size_t rows, std::size_t columns);
  void append_entry(Terms& terms, std::size_t column);
  NormalizRow dense_row(std::size_t columns);
  NormalizRow sparse_row(std::size_t columns);
  void append_bracketed_row(NormalizMatrix& matrix);
  NormalizMatrix bracketed_matrix();
  Place relation(Place symbol);
  void read_side(NormalizConstraint& constraint, int side, std::size_t variables);
  Place modulus();
  NormalizConstraint tabular_constraint(std::size_t variables);
  NormalizConstraint symbolic_constraint(std::size_t variables);

  Source& source_;
  std::string_view rest_;
  /// Of all matrices so far, however briefly they were written.
  std::size_t entries_ = 0;
  /// Of all symbolic constraints so far.
  std::size_t terms_ = 0;
};

}  // namespace knaphull::detail
