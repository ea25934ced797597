#include "foundation/number/hermite.hpp"

#include <string>

#include "foundation/number/arithmetic.hpp"
#include "foundation/number/flint_matrix.hpp"

namespace knaphull::detail {

namespace {

// Numbers cross as text, which costs little beside the form and keeps Integer's inside private.
Matrix entries_of(FlintMatrix& matrix) {
  Matrix result(static_cast<std::size_t>(fmpz_mat_nrows(matrix.get())));
  std::string text;
  for (std::size_t i = 0; i < result.size(); ++i) {
    for (std::size_t j = 0; j < static_cast<std::size_t>(fmpz_mat_ncols(matrix.get())); ++j) {
      text.resize(fmpz_sizeinbase(matrix.at(i, j), 10) + 2);
      result[i].emplace_back(std::string_view(fmpz_get_str(text.data(), 10, matrix.at(i, j))));
    }
  }
  return result;
}

}  // namespace

Hermite hermite(const Matrix& matrix) {
  release_flint_cache_with_thread();
  const std::size_t rows = matrix.size();
  const std::size_t columns = matrix.front().size();
  FlintMatrix given(rows, columns);
  FlintMatrix form(rows, columns);
  FlintMatrix transform(rows, rows);
  for (std::size_t i = 0; i < rows; ++i) {
    for (std::size_t j = 0; j < columns; ++j) {
      fmpz_set_str(given.at(i, j), matrix[i][j].to_string().c_str(), 10);
    }
  }
  fmpz_mat_hnf_transform(form.get(), transform.get(), given.get());
  return {entries_of(form), entries_of(transform)};
}

Matrix transposed(const Matrix& matrix) {
  Matrix result(matrix.front().size());
  for (const auto& row : matrix) {
    for (std::size_t j = 0; j < row.size(); ++j) result[j].push_back(row[j]);
  }
  return result;
}

}  // namespace knaphull::detail
