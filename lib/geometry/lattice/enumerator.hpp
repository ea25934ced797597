// The points of a sweep, found on machine words whatever the size of the problem's numbers.
//
// Rows are tracked modulo a word. That is their true value at a point of the box, so it can show
// that a point is outside the box or in a zone. Exact integers judge the rest.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "foundation/proof/steps.hpp"
#include "geometry/lattice/lane_loops.hpp"
#include "geometry/lattice/lattice.hpp"

namespace knaphull::detail {

struct Interval {
  Integer low;
  Integer high;
};

/// Gets the value of each row at a point. It starts with the point itself.
using PointVisitor = std::function<void(std::span<const Integer> values)>;

class Enumerator {
 public:
  explicit Enumerator(Instructions instructions) : narrow_(instructions), wide_(instructions) {}

  /// Takes the points `origin + sum of z_k B_k` of the box at which each level's form lies within
  /// its bounds. Level `k` belongs to the `k`-th last basis vector, and `origin` gives every row.
  /// The lattice, the levels and the box must last until the run is over.
  void prepare(const Lattice& lattice, std::span<const Level> levels,
               std::span<const Interval> bounds, std::span<const Integer> origin, const Box& box);
  /// Whether the lengths of the loops suggest more than so many nodes.
  [[nodiscard]] bool looks_larger(std::size_t nodes) const;
  /// Visits those points. Returns false instead if nested loops have more than `most_nodes` nodes.
  bool run(Loops loops, std::size_t most_nodes, const PointVisitor& visit);

  /// During a visit: the later points within `zone` need not be visited.
  void pass_over(const Box& zone);

  /// The blocks of lanes that the last run wrote.
  [[nodiscard]] std::size_t work() const { return work_; }

 private:
  void place_root(std::span<const Interval> bounds);
  std::size_t meeting_bits();
  template <class Word, class Judge>
  bool loop(LaneLoops<Word>& loops, Loops order, std::size_t n, std::size_t most_nodes,
            const Judge& judge);
  template <class Word>
  bool evaluate(std::span<const Word> forms);
  template <class Word>
  void add_zone(LaneLoops<Word>& loops, const Box& zone);
  [[nodiscard]] std::span<const Integer> vector(std::size_t level) const {
    return lattice_->vector(levels_.size() - 1 - level);
  }

  const Lattice* lattice_ = nullptr;
  const Box* box_ = nullptr;
  std::span<const Level> levels_;
  LaneLoops<std::uint32_t> narrow_;
  LaneLoops<std::uint64_t> wide_;
  /// The bits that each form's lane needs, and the first level that has no value at all.
  std::vector<std::size_t> form_bits_;
  std::size_t first_empty_ = 0;
  bool is_narrow_ = false;
  std::size_t work_ = 0;
  /// The rows that have a lane, rising.
  std::vector<std::size_t> tracked_;
  /// The range of each counter, whose low ends make the root.
  std::vector<Interval> counters_;
  Point root_values_;
  /// Each form at the root, from its low bound; and the distance between its bounds.
  Point root_forms_;
  Point form_widths_;
  Point steps_taken_;
  Point values_;
};

}  // namespace knaphull::detail
