#include "foundation/number/hermite.hpp"

#include <string>

#include <flint/fmpz.h>
#include <flint/fmpz_mat.h>

#include "foundation/number/arithmetic.hpp"

namespace knaphull::detail {

namespace {

// Numbers cross as text, which costs little beside the form and keeps Integer's inside private.
class FlintMatrix {
 public:
  FlintMatrix(std::size_t rows, std::size_t columns) {
    fmpz_mat_init(matrix_, static_cast<slong>(rows), static_cast<slong>(columns));
  }
  FlintMatrix(const FlintMatrix&) = delete;
  FlintMatrix& operator=(const FlintMatrix&) = delete;
  ~FlintMatrix() { fmpz_mat_clear(matrix_); }

  fmpz_mat_struct* get() { return matrix_; }
  fmpz* at(std::size_t i, std::size_t j) {
    return fmpz_mat_entry(matrix_, static_cast<slong>(i), static_cast<slong>(j));
  }

  Matrix entries() {
    Matrix result(static_cast<std::size_t>(fmpz_mat_nrows(matrix_)));
    std::string text;
    for (std::size_t i = 0; i < result.size(); ++i) {
      for (std::size_t j = 0; j < static_cast<std::size_t>(fmpz_mat_ncols(matrix_)); ++j) {
        text.resize(fmpz_sizeinbase(at(i, j), 10) + 2);
        result[i].emplace_back(std::string_view(fmpz_get_str(text.data(), 10, at(i, j))));
      }
    }
    return result;
  }

 private:
  fmpz_mat_t matrix_;
};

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
  return {form.entries(), transform.entries()};
}

Matrix transposed(const Matrix& matrix) {
  Matrix result(matrix.front().size());
  for (const auto& row : matrix) {
    for (std::size_t j = 0; j < row.size(); ++j) result[j].push_back(row[j]);
  }
  return result;
}

}  // namespace knaphull::detail
