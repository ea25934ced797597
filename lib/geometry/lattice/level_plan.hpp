// Proposes the forms of a sweep's levels, and estimates how many nodes they give.
//
// A level's form may add any multiples of the outer coordinates. It is narrowest over a box when it
// is a combination of few rows, so it comes from Gaussian elimination on the scaled basis. That
// gives several times fewer nodes than the Gram-Schmidt vectors, which suit a ball.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "foundation/number/real.hpp"
#include "foundation/proof/steps.hpp"
#include "geometry/lattice/enumerator.hpp"
#include "geometry/lattice/lattice.hpp"

namespace knaphull::detail {

template <class Real>
class LevelPlan {
 public:
  /// Row `r` has the width `widths[r]`, and `weights[r]` is about its inverse. Returns whether the
  /// estimate is under `nodes`.
  bool estimate(const Rows& rows, const Lattice& lattice, std::span<const Integer> widths,
                std::span<const Real> weights, std::size_t nodes) {
    load(rows, lattice, widths, weights);
    for (std::size_t j = 0; j < dimension_; ++j) {
      if (!eliminate(j)) return false;
    }
    const Real limit = to_real<Real>(nodes);
    Real reached = 1;
    Real total = 0;
    for (std::size_t j = dimension_; j-- > 0;) {
      reached = reached * narrowest_range(j);
      total += reached;
      if (!(total < limit)) return false;
    }
    return true;
  }

  /// After a successful estimate: sets each level's mix, and the row that its multiplier should
  /// cancel when there is one form. The outermost level belongs to the last basis vector.
  void write(std::span<Level> levels, std::span<std::size_t> cancelled) const {
    for (std::size_t level = 0; level < dimension_; ++level) {
      const std::size_t j = dimension_ - 1 - level;
      cancelled[level] = cancelled_[j];
      for (std::size_t outer = 0; outer < level; ++outer) {
        const Real& share = shares_[(dimension_ - 1 - outer) * dimension_ + j];
        levels[level].mix[outer] = nearest(share * Real(1 << share_bits));
      }
    }
  }

 private:
  void load(const Rows& rows, const Lattice& lattice, std::span<const Integer> widths,
            std::span<const Real> weights) {
    dimension_ = lattice.dimension();
    rows_ = lattice.rows();
    vectors_.resize(dimension_ * rows_);
    forms_.resize(dimension_ * rows_);
    shares_.resize(dimension_ * dimension_);
    cancelled_.resize(dimension_);
    extent_.resize(rows_);
    normal_.assign(rows_, Real(0));
    faint_ = 0;
    for (std::size_t r = 0; r < rows_; ++r) {
      for (std::size_t j = 0; j < dimension_; ++j) {
        vectors_[j * rows_ + r] = to_real<Real>(lattice.vector(j)[r]) * weights[r];
      }
      const Real width = to_real<Real>(widths[r]);
      extent_[r] = width * weights[r];
      if (rows.forms.size() != 1) continue;
      normal_[r] = r < dimension_ ? to_real<Real>(rows.forms[0].coefficients[r]) * width : -width;
      using std::abs;
      faint_ = std::max(faint_, abs(normal_[r]) / Real(8));
    }
  }

  // Pivots on the largest entry of vector j. Form j is then 1 on it and 0 on the earlier vectors;
  // it is kept as each row's multiplier times that row's width.
  bool eliminate(std::size_t j) {
    using std::abs;
    const Real* vector = &vectors_[j * rows_];
    std::size_t pivot = 0;
    for (std::size_t r = 1; r < rows_; ++r) {
      if (abs(vector[pivot]) < abs(vector[r])) pivot = r;
    }
    if (!(Real(0) < abs(vector[pivot]))) return false;
    const Real inverse = Real(1) / vector[pivot];
    for (std::size_t k = j + 1; k < dimension_; ++k) {
      Real* later = &vectors_[k * rows_];
      const Real share = shares_[k * dimension_ + j] = later[pivot] * inverse;
      for (std::size_t r = 0; r < rows_; ++r) later[r] -= share * vector[r];
      later[pivot] = 0;
    }
    Real* form = &forms_[j * rows_];
    std::fill_n(form, rows_, Real(0));
    form[pivot] = extent_[pivot] * inverse;
    for (std::size_t i = 0; i < j; ++i) {
      const Real share = vectors_[i * rows_ + pivot] * inverse;
      for (std::size_t r = 0; r < rows_; ++r) form[r] -= share * forms_[i * rows_ + r];
    }
    return true;
  }

  // With one constraint, any multiple of its normal may be subtracted. The best cancels some row.
  Real narrowest_range(std::size_t j) {
    using std::abs;
    const Real* form = &forms_[j * rows_];
    const auto range_after = [&](const Real& multiple) {
      Real sum = 0;
      for (std::size_t r = 0; r < rows_; ++r) sum += abs(form[r] - multiple * normal_[r]);
      return sum;
    };
    std::size_t& cancelled = cancelled_[j] = rows_;
    Real best = 0;
    for (std::size_t r = 0; r < rows_; ++r) {
      if (!(faint_ < abs(normal_[r]))) continue;
      const Real range = range_after(form[r] / normal_[r]);
      if (cancelled == rows_ || range < best) {
        best = range;
        cancelled = r;
      }
    }
    return cancelled == rows_ ? range_after(Real(0)) : best;
  }

  std::size_t dimension_ = 0;
  std::size_t rows_ = 0;
  std::vector<Real> vectors_;
  std::vector<Real> forms_;
  std::vector<Real> shares_;
  std::vector<Real> extent_;
  std::vector<Real> normal_;
  /// Cancelling a row whose entry in the normal is below this would magnify the mixes' rounding.
  Real faint_ = 0;
  std::vector<std::size_t> cancelled_;
};

}  // namespace knaphull::detail
