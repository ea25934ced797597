#include "questions/objective/squares.hpp"

#include <algorithm>
#include <utility>

#include "foundation/model/rows.hpp"
#include "foundation/number/arithmetic.hpp"
#include "questions/objective/budget.hpp"

namespace knaphull::detail {

std::optional<std::vector<Square>> sum_of_squares(std::vector<Point> matrix,
                                                  const std::function<void()>& poll) {
  std::vector<Square> squares;
  Integer previous_pivot = 1;
  std::size_t pivot_bits = 0;
  for (std::size_t k = 0; k < matrix.size(); ++k) {
    Point row = std::move(matrix[k]);
    std::fill_n(row.begin(), k, 0);
    if (std::ranges::all_of(row, &Integer::is_zero)) continue;
    const Integer pivot = row[k];
    if (pivot <= 0) return std::nullopt;
    // The common denominator of the weights can be as long as all the pivots together.
    pivot_bits += pivot.bit_length();
    Budget().charge(pivot_bits);

    for (std::size_t i = k + 1; i < matrix.size(); ++i) {
      poll();
      for (std::size_t j = i; j < matrix.size(); ++j) {
        matrix[i][j] = exact_div(pivot * matrix[i][j] - row[i] * row[j], previous_pivot);
      }
    }
    make_primitive(row);
    squares.push_back({Rational(pivot, previous_pivot * row[k] * row[k]), row});
    previous_pivot = pivot;
  }
  return squares;
}

}  // namespace knaphull::detail
