// LLL reduction under a scale for each row, in the cheapest arithmetic that copes.
//
// FLINT's fmpz_lll is not used: it starts cold and takes 15 microseconds in dimension 5, while the
// search needs hundreds of thousands of warm starts that each take a few swaps.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "geometry/lattice/gram_schmidt.hpp"
#include "knaphull/options.hpp"

namespace knaphull::detail {

class Reducer {
 public:
  Reducer(const Rows& rows, Arithmetic arithmetic, std::function<void()> poll);

  /// Makes the basis short when row `r` is divided by the positive `scales[r]`. The closer the
  /// scales are to those of the lattice's last reduction, the less this costs.
  void reduce(Lattice& lattice, std::span<const Integer> scales);

  /// Whether it was last reduced under scales of the same lengths.
  static bool is_nearly_reduced(const Lattice& lattice, std::span<const Integer> scales);

  /// Calls `use` with the inverses of the last scales, in the number type that coped with them.
  template <class Use>
  auto with_weights(Use use) const {
    if (precision_ == Precision::plain) return use(plain_.weights);
    return precision_ == Precision::wide ? use(wide_.weights) : use(exact_.weights);
  }

 private:
  enum class Precision { plain, wide, exact };

  template <class Real>
  bool reduce_gradually(GramSchmidt<Real>& gram, Lattice& lattice, std::span<const Integer> scales);
  template <class Real>
  bool reduce_until_stable(GramSchmidt<Real>& gram, Lattice& lattice);
  void extend_scale_bits(Lattice& lattice) const;

  Arithmetic arithmetic_;
  std::function<void()> poll_;
  std::int64_t coefficient_bits_ = 0;
  Precision precision_ = Precision::exact;
  std::vector<std::int64_t> target_bits_;
  GramSchmidt<double> plain_;
  GramSchmidt<WideFloat> wide_;
  GramSchmidt<Rational> exact_;
};

}  // namespace knaphull::detail
