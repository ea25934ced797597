// The nested loops of a sweep, on machine words whatever the size of the problem's numbers.
//
// The loops count from a lattice point next to the box, so their counters are small. Rows are
// tracked modulo 2^64, which can prove a point outside; exact integers then judge the rest.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "foundation/proof/steps.hpp"
#include "geometry/lattice/lattice.hpp"

namespace knaphull::detail {

/// Levels have the denominator 2^8: rounding their shares to it widens them by about 1%.
constexpr int share_bits = 8;

struct Interval {
  Integer low;
  Integer high;
};

class Enumerator {
 public:
  /// Lists the points `origin + sum of z_k B_k` of the box at which each level's form lies within
  /// its bounds. Level `k` belongs to the `k`-th last basis vector, and `origin` gives every row.
  /// Returns false if that takes more than `most_nodes` nodes.
  bool run(const Lattice& lattice, std::span<const Level> levels, std::span<const Interval> bounds,
           std::span<const Integer> origin, const Box& box, std::size_t most_nodes);

  [[nodiscard]] std::size_t points() const { return points_; }
  /// The value of each row at a listed point. It starts with the point itself.
  [[nodiscard]] std::span<const Integer> point(std::size_t index) const {
    return {&listed_[index * rows_], rows_};
  }

 private:
  struct Loop {
    /// The bounds on the level's form.
    std::int64_t least;
    std::int64_t most;
    /// How far the counter may go from zero before sums of words could overflow.
    std::int64_t safe;
    std::int64_t counter;
    std::int64_t last;
  };

  void recentre(const Lattice& lattice, std::span<const Level> levels,
                std::span<const Interval> bounds);
  void load_words(const Lattice& lattice, const Box& box);
  template <std::size_t FixedRows>
  bool loop(const Lattice& lattice, const Box& box, std::int64_t budget);
  void list_if_inside(const Lattice& lattice, const Box& box);

  std::size_t rows_ = 0;
  std::vector<Loop> loops_;
  std::vector<std::int64_t> mixes_;
  Point shifts_;
  Point centre_;
  /// Modulo 2^64: each level's vector, the distances from the low ends at each depth, the widths.
  std::vector<std::uint64_t> steps_;
  std::vector<std::uint64_t> offsets_;
  std::vector<std::uint64_t> widths_;
  Point listed_;
  std::size_t points_ = 0;
};

}  // namespace knaphull::detail
