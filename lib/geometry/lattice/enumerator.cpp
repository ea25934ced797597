#include "geometry/lattice/enumerator.hpp"

#include <algorithm>

#include "foundation/number/arithmetic.hpp"

namespace knaphull::detail {

namespace {

constexpr std::int64_t largest_factor = std::int64_t{1} << 20;

// Even, and with a constant for the common sizes, so that the compiler can use vector instructions.
std::size_t padded(std::size_t rows) { return rows + rows % 2; }

}  // namespace

bool Enumerator::run(const Lattice& lattice, std::span<const Level> levels,
                     std::span<const Interval> bounds, std::span<const Integer> origin,
                     const Box& box, std::size_t most_nodes) {
  rows_ = lattice.rows();
  points_ = 0;
  centre_.assign(origin.begin(), origin.end());
  recentre(lattice, levels, bounds);
  load_words(lattice, box);
  const auto budget = static_cast<std::int64_t>(most_nodes);
  switch (padded(rows_)) {
    case 4:
      return loop<4>(lattice, box, budget);
    case 6:
      return loop<6>(lattice, box, budget);
    case 8:
      return loop<8>(lattice, box, budget);
    case 10:
      return loop<10>(lattice, box, budget);
    default:
      return loop<0>(lattice, box, budget);
  }
}

// Moves the centre to the first value of each level in turn.
void Enumerator::recentre(const Lattice& lattice, std::span<const Level> levels,
                          std::span<const Interval> bounds) {
  const std::size_t n = levels.size();
  loops_.resize(n);
  mixes_.resize(n * n);
  shifts_.resize(n);
  for (std::size_t k = 0; k < n; ++k) {
    Integer outer = dot(levels[k].mix, shifts_);
    shifts_[k] = -shifted(outer - bounds[k].low, -share_bits);
    outer.add_product(shifts_[k], levels[k].denominator);
    subtract_multiple(centre_, -shifts_[k], lattice.vector(n - 1 - k));

    // A level too long for words is far too long for any budget.
    const Integer most = std::min(bounds[k].high - outer, Integer(largest_factor * largest_factor));
    loops_[k] = {*(bounds[k].low - outer).to_int64(), *most.to_int64(), largest_factor, 0, 0};
    for (std::size_t j = 0; j < k; ++j) {
      const bool fits = abs(levels[k].mix[j]) <= largest_factor;
      mixes_[k * n + j] = fits ? *levels[k].mix[j].to_int64() : 0;
      if (!fits) loops_[j].safe = 0;
    }
  }
}

void Enumerator::load_words(const Lattice& lattice, const Box& box) {
  const std::size_t n = loops_.size();
  const std::size_t stride = padded(rows_);
  steps_.assign(n * stride, 0);
  offsets_.assign((n + 1) * stride, 0);
  widths_.assign(stride, 0);
  for (std::size_t r = 0; r < rows_; ++r) {
    // A wider row stays zero, and so rules nothing out.
    const auto width = (box.high[r] - box.low[r]).to_int64();
    if (!width) continue;
    widths_[r] = static_cast<std::uint64_t>(*width);
    offsets_[r] = low_word(centre_[r] - box.low[r]);
    for (std::size_t k = 0; k < n; ++k)
      steps_[k * stride + r] = low_word(lattice.vector(n - 1 - k)[r]);
  }
}

template <std::size_t FixedRows>
bool Enumerator::loop(const Lattice& lattice, const Box& box, std::int64_t budget) {
  const std::size_t n = loops_.size();
  const std::size_t stride = FixedRows != 0 ? FixedRows : padded(rows_);
  const std::uint64_t* __restrict steps = steps_.data();
  const std::uint64_t* __restrict widths = widths_.data();
  std::uint64_t* __restrict offsets = offsets_.data();
  Loop* __restrict loops = loops_.data();
  const std::int64_t* __restrict mixes = mixes_.data();

  for (std::size_t depth = 0;;) {
    std::int64_t outer = 0;
    for (std::size_t j = 0; j < depth; ++j) outer += mixes[depth * n + j] * loops[j].counter;
    Loop& current = loops[depth];
    current.counter = -((outer - current.least) >> share_bits);
    current.last = (current.most - outer) >> share_bits;
    if (current.counter <= current.last) {
      budget -= current.last - current.counter + 1;
      if (budget < 0 || -current.counter > current.safe || current.last > current.safe)
        return false;
      const std::uint64_t* step = steps + depth * stride;
      std::uint64_t* point = offsets + (depth + 1) * stride;
      const auto first = static_cast<std::uint64_t>(current.counter);
      for (std::size_t r = 0; r < stride; ++r)
        point[r] = offsets[depth * stride + r] + first * step[r];
      if (depth + 1 < n) {
        ++depth;
        continue;
      }
      for (; current.counter <= current.last; ++current.counter) {
        std::uint64_t signs = 0;
        for (std::size_t r = 0; r < stride; ++r) {
          signs |= point[r] | (widths[r] - point[r]);
          point[r] += step[r];
        }
        if (signs >> 63 == 0) list_if_inside(lattice, box);
      }
    }
    while (depth > 0 && loops[depth - 1].counter == loops[depth - 1].last) --depth;
    if (depth == 0) return true;
    ++loops[depth - 1].counter;
    for (std::size_t r = 0; r < stride; ++r)
      offsets[depth * stride + r] += steps[(depth - 1) * stride + r];
  }
}

void Enumerator::list_if_inside(const Lattice& lattice, const Box& box) {
  const std::size_t n = loops_.size();
  if (listed_.size() < (points_ + 1) * rows_) listed_.resize((points_ + 1) * rows_);
  for (std::size_t r = 0; r < rows_; ++r) {
    Integer value = centre_[r];
    for (std::size_t k = 0; k < n; ++k)
      value.add_product(loops_[k].counter, lattice.vector(n - 1 - k)[r]);
    if (value < box.low[r] || value > box.high[r]) return;
    listed_[points_ * rows_ + r] = std::move(value);
  }
  ++points_;
}

}  // namespace knaphull::detail
