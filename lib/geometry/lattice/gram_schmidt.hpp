// The Gram-Schmidt data of a scaled basis, and one round of LLL reduction that is steered by it.
#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <span>
#include <vector>

#include "foundation/number/real.hpp"
#include "geometry/lattice/lattice.hpp"

namespace knaphull::detail {

enum class Round { reduced, imprecise };

template <class Real>
class GramSchmidt {
 public:
  /// Row `r` of each vector is multiplied by `weights[r]`.
  std::vector<Real> weights;

  /// Returns false if rounding has left a vector without a direction of its own.
  bool compute(const Lattice& lattice) {
    dimension_ = lattice.dimension();
    rows_ = lattice.rows();
    orthogonal_.resize(dimension_ * rows_);
    mu_.resize(dimension_ * dimension_);
    norm_.resize(dimension_);
    for (std::size_t j = 0; j < dimension_; ++j) {
      const std::span<const Integer> exact = lattice.vector(j);
      for (std::size_t r = 0; r < rows_; ++r) {
        orthogonal_[j * rows_ + r] = to_real<Real>(exact[r]) * weights[r];
      }
    }
    for (std::size_t j = 0; j < dimension_; ++j) {
      const Real* done = &orthogonal_[j * rows_];
      norm_[j] = product(done, done);
      if (!(Real(0) < norm_[j])) return false;
      const Real inverse = Real(1) / norm_[j];
      for (std::size_t k = j + 1; k < dimension_; ++k) {
        Real* later = &orthogonal_[k * rows_];
        const Real share = mu_[k * dimension_ + j] = product(later, done) * inverse;
        for (std::size_t r = 0; r < rows_; ++r) later[r] -= share * done[r];
      }
    }
    return true;
  }

  /// Reduces the lattice that compute() last saw.
  Round reduce(Lattice& lattice, const std::function<void()>& poll) {
    const Real lovasz = Real(7) / Real(8);
    imprecise_ = false;
    std::size_t swaps = 0;
    for (std::size_t k = 1; k < dimension_;) {
      size_reduce(lattice, k, k - 1);
      const Real& share = mu_[k * dimension_ + k - 1];
      const Real swapped_norm = norm_[k] + share * share * norm_[k - 1];
      if (swapped_norm < lovasz * norm_[k - 1]) {
        swap_with_previous(k, swapped_norm);
        lattice.swap_with_previous(k);
        k = std::max<std::size_t>(k - 1, 1);
        if (++swaps % swaps_between_refreshes != 0) continue;
        poll();
        if constexpr (!is_exact<Real>) return Round::imprecise;
      } else {
        for (std::size_t j = k - 1; j-- > 0;) size_reduce(lattice, k, j);
        ++k;
      }
    }
    return imprecise_ ? Round::imprecise : Round::reduced;
  }

 private:
  // Each update of mu loses a little precision, and a large multiple loses its own size.
  static constexpr std::size_t swaps_between_refreshes = 2048;
  static constexpr int largest_harmless_multiple = 1 << 14;

  Real product(const Real* a, const Real* b) const {
    Real sum = 0;
    for (std::size_t r = 0; r < rows_; ++r) sum += a[r] * b[r];
    return sum;
  }

  void size_reduce(Lattice& lattice, std::size_t k, std::size_t j) {
    using std::abs;
    Real* target = &mu_[k * dimension_];
    if (!(Real(33) / Real(64) < abs(target[j]))) return;
    if constexpr (!is_exact<Real>) {
      if (Real(largest_harmless_multiple) < abs(target[j])) {
        // A share too small to show in the length of vector k may be nothing but rounding error.
        if (target[j] * target[j] * norm_[j] < norm_[k] * Real(0x1p-60)) return;
        imprecise_ = true;
      }
    }
    const Integer multiple = nearest(target[j]);
    lattice.subtract(k, multiple, j);
    const Real step = to_real<Real>(multiple);
    const Real* source = &mu_[j * dimension_];
    for (std::size_t i = 0; i < j; ++i) target[i] -= step * source[i];
    target[j] -= step;
  }

  void swap_with_previous(std::size_t k, const Real& swapped_norm) {
    Real* row = &mu_[k * dimension_];
    const Real old_share = row[k - 1];
    const Real ratio = norm_[k - 1] / swapped_norm;
    const Real new_share = row[k - 1] = old_share * ratio;
    norm_[k] = norm_[k] * ratio;
    norm_[k - 1] = swapped_norm;
    std::swap_ranges(row, row + k - 1, row - dimension_);
    for (std::size_t i = k + 1; i < dimension_; ++i) {
      Real* later = &mu_[i * dimension_];
      const Real on_k = later[k];
      later[k] = later[k - 1] - old_share * on_k;
      later[k - 1] = on_k + new_share * later[k];
    }
  }

  std::size_t dimension_ = 0;
  std::size_t rows_ = 0;
  /// The part of each scaled vector that is orthogonal to the earlier ones.
  std::vector<Real> orthogonal_;
  /// At `k, j`: the share of orthogonal part `j` in vector `k`.
  std::vector<Real> mu_;
  /// The squared length of each orthogonal part.
  std::vector<Real> norm_;
  bool imprecise_ = false;
};

}  // namespace knaphull::detail
