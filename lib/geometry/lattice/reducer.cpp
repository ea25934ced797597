#include "geometry/lattice/reducer.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace knaphull::detail {

namespace {

// Squared lengths of scaled vectors then stay within the range of a double.
constexpr std::int64_t most_bits_for_doubles = 400;
// A change of scale spends its own number of bits of the 53, so a large one is made in steps.
constexpr std::int64_t bits_per_step = 20;

std::int64_t bits_of(const Integer& value) { return static_cast<std::int64_t>(value.bit_length()); }

template <class Real>
void set_weights(GramSchmidt<Real>& gram, std::span<const Integer> scales) {
  gram.weights.resize(scales.size());
  for (std::size_t r = 0; r < scales.size(); ++r) {
    gram.weights[r] = Real(1) / to_real<Real>(scales[r]);
  }
}

}  // namespace

Reducer::Reducer(const Rows& rows, Arithmetic arithmetic, std::function<void()> poll)
    : arithmetic_(arithmetic), poll_(std::move(poll)) {
  for (const Form& form : rows.forms) {
    for (const Integer& entry : form.coefficients) {
      coefficient_bits_ = std::max(coefficient_bits_, bits_of(entry));
    }
  }
}

void Reducer::reduce(Lattice& lattice, std::span<const Integer> scales) {
  target_bits_.resize(scales.size());
  std::ranges::transform(scales, target_bits_.begin(), bits_of);
  extend_scale_bits(lattice);

  bool done = false;
  if (arithmetic_ == Arithmetic::filtered) {
    // The variables' rows keep a vector from being too short, so the others may start fainter.
    const std::span<const std::int64_t> from = lattice.scale_bits;
    const std::int64_t bits =
        std::max({coefficient_bits_, std::ranges::max(target_bits_), std::ranges::max(from) / 2,
                  std::ranges::max(from.first(lattice.dimension()))});
    precision_ = bits <= most_bits_for_doubles ? Precision::plain : Precision::wide;
    done = precision_ == Precision::plain ? reduce_gradually(plain_, lattice, scales)
                                          : reduce_gradually(wide_, lattice, scales);
  }
  if (!done) {
    precision_ = Precision::exact;
    set_weights(exact_, scales);
    exact_.compute(lattice);
    exact_.reduce(lattice, poll_);
  }
  lattice.scale_bits = target_bits_;
}

bool Reducer::is_nearly_reduced(const Lattice& lattice, std::span<const Integer> scales) {
  return std::ranges::equal(scales, lattice.scale_bits, {}, bits_of);
}

// Finds scales under which the basis is already reduced: a new row must be too faint to matter.
void Reducer::extend_scale_bits(Lattice& lattice) const {
  std::vector<std::int64_t>& bits = lattice.scale_bits;
  if (bits.empty()) {
    bits = target_bits_;
    bits.resize(lattice.dimension());
  }
  if (bits.size() == lattice.rows()) return;
  // Of each vector, under the scales so far.
  std::vector<std::int64_t> lengths(lattice.dimension(), std::numeric_limits<std::int32_t>::min());
  for (std::size_t row = 0; row < lattice.rows(); ++row) {
    if (row == bits.size()) {
      bits.push_back(target_bits_[row]);
      for (std::size_t j = 0; j < lengths.size(); ++j) {
        const Integer& entry = lattice.vector(j)[row];
        if (!entry.is_zero()) bits[row] = std::max(bits[row], bits_of(entry) - lengths[j]);
      }
    }
    for (std::size_t j = 0; j < lengths.size(); ++j) {
      const Integer& entry = lattice.vector(j)[row];
      if (!entry.is_zero()) lengths[j] = std::max(lengths[j], bits_of(entry) - bits[row]);
    }
  }
}

template <class Real>
bool Reducer::reduce_gradually(GramSchmidt<Real>& gram, Lattice& lattice,
                               std::span<const Integer> scales) {
  const std::vector<std::int64_t>& from = lattice.scale_bits;
  std::int64_t least = target_bits_[0] - from[0];
  std::int64_t most = least;
  for (std::size_t r = 1; r < from.size(); ++r) {
    least = std::min(least, target_bits_[r] - from[r]);
    most = std::max(most, target_bits_[r] - from[r]);
  }
  const std::int64_t steps = 1 + (most - least) / bits_per_step;
  gram.weights.resize(from.size());
  for (std::int64_t step = 1; step < steps; ++step) {
    for (std::size_t r = 0; r < from.size(); ++r) {
      const std::int64_t bits = from[r] + (target_bits_[r] - from[r]) * step / steps;
      gram.weights[r] = static_cast<Real>(WideFloat(1, -bits));
    }
    if (!reduce_until_stable(gram, lattice)) return false;
    if (step % 64 == 0) poll_();
  }
  set_weights(gram, scales);
  return reduce_until_stable(gram, lattice);
}

template <class Real>
bool Reducer::reduce_until_stable(GramSchmidt<Real>& gram, Lattice& lattice) {
  const std::size_t most_rounds = 20 + 4 * lattice.dimension();
  for (std::size_t round = 0; round < most_rounds && gram.compute(lattice); ++round) {
    if (gram.reduce(lattice, poll_) == Round::reduced) return true;
  }
  return false;
}

}  // namespace knaphull::detail
