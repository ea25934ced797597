// An integer matrix of FLINT's that frees itself. Include this last, since FLINT defines macros.
#pragma once

#include <cstddef>

#include <flint/fmpz.h>
#include <flint/fmpz_mat.h>

namespace knaphull::detail {

class FlintMatrix {
 public:
  FlintMatrix(std::size_t rows, std::size_t columns) {
    fmpz_mat_init(matrix_, static_cast<slong>(rows), static_cast<slong>(columns));
  }
  FlintMatrix(const FlintMatrix&) = delete;
  FlintMatrix& operator=(const FlintMatrix&) = delete;
  ~FlintMatrix() { fmpz_mat_clear(matrix_); }

  fmpz_mat_struct* get() { return matrix_; }
  fmpz* at(std::size_t row, std::size_t column) {
    return fmpz_mat_entry(matrix_, static_cast<slong>(row), static_cast<slong>(column));
  }

 private:
  fmpz_mat_t matrix_;
};

}  // namespace knaphull::detail
