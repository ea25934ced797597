#include "core/axes.hpp"

#include <algorithm>
#include <utility>

namespace knaphull::certs {

namespace {

/// Modulo 2^64. Each of Newton's steps doubles the correct bits, of which there are five at first.
std::uint64_t inverse_of_odd(std::uint64_t odd) {
  std::uint64_t inverse = (3 * odd) ^ 2;
  for (int step = 0; step < 4; ++step) inverse *= 2 - odd * inverse;
  return inverse;
}

}  // namespace

/// Gauss and Jordan's elimination modulo 2^64 gives W B = I modulo 2^64. With short entries, no sum
/// in that product is large enough to be anything but the entry of I itself.
void Axes::invert(const Place& heading, std::span<const Level> levels, std::size_t variables) {
  const std::size_t size = levels.size();
  places_.resize(variables, unmoved);
  for (const std::size_t variable : variables_) places_[variable] = unmoved;
  variables_.clear();
  // Row i starts as the change of the i-th variable along each axis, and beside that a unit vector.
  Matrix changes;
  for (std::size_t i = 0; i < size; ++i) {
    std::fill_n(changes[i].begin(), size, 0);
    std::fill_n(duals_[i].begin(), size, 0);
    duals_[i][i] = 1;
  }
  for (std::size_t k = 0; k < size; ++k) {
    for (const auto& [variable, change] : levels[k].direction) {
      if (!moves(variable)) {
        heading.require(variables_.size() < size, "the axes move too many variables");
        places_[variable] = variables_.size();
        variables_.push_back(variable);
      }
      changes[places_[variable]][k] = change.low_word();
    }
  }
  for (std::size_t k = 0; k < size; ++k) {
    std::size_t pivot = k;
    while (pivot < size && changes[pivot][k] % 2 == 0) ++pivot;
    heading.require(pivot < size, "the determinant of the axes is even");
    for (std::size_t j = 0; j < size; ++j) {
      std::swap(changes[k][j], changes[pivot][j]);
      std::swap(duals_[k][j], duals_[pivot][j]);
    }
    const std::uint64_t inverse = inverse_of_odd(changes[k][k]);
    for (std::size_t i = 0; i < size; ++i) {
      // Row k comes last, so that the others see it unchanged.
      const std::size_t row = i == size - 1 ? k : i + (i < k ? 0 : 1);
      const std::uint64_t share = row == k ? 1 - inverse : changes[row][k] * inverse;
      for (std::size_t j = 0; j < size; ++j) {
        changes[row][j] -= share * changes[k][j];
        duals_[row][j] -= share * duals_[k][j];
      }
    }
  }
  constexpr std::uint64_t longest = (std::uint64_t{1} << axis_bits) - 1;
  for (std::size_t k = 0; k < size; ++k) {
    for (std::size_t i = 0; i < size; ++i) {
      heading.require(duals_[k][i] + longest <= 2 * longest, "the axes have no short inverse");
    }
  }
}

void Axes::find_form(std::size_t k, const Sparse& mix, Dense& form) const {
  for (std::size_t i = 0; i < variables_.size(); ++i) {
    std::uint64_t sum = axis_denominator * duals_[k][i];
    for (const auto& [j, share] : mix)
      sum += static_cast<std::uint64_t>(share.word()) * duals_[j][i];
    form[variables_[i]] = static_cast<std::int64_t>(sum);
  }
}

}  // namespace knaphull::certs
