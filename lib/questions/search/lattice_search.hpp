// The search for boxes with long sides: mirrors from a reduced basis cut them down, and a sweep
// finishes each once it holds few lattice points.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "geometry/lattice/sweeper.hpp"
#include "questions/search/margins.hpp"
#include "questions/search/mirrors.hpp"
#include "questions/search/propagator.hpp"
#include "questions/search/walk.hpp"

namespace knaphull::detail {

class LatticeSearch {
 public:
  struct Node {
    Node() = default;
    Node(const Rows& rows, Box root);

    Box box;
    /// Reduced to the box's room, so its vectors are the likeliest mirrors.
    Lattice near;
    /// Reduced to the box's widths, for the sweep.
    Lattice wide;
    Mirrors mirrors;
    /// How many the sweeps had found when it last took some.
    std::size_t mirrors_seen = 0;
  };

  LatticeSearch(const Rows& rows, const Box& root, const SearchSettings& settings);

  /// Works on a box until it closes or splits. `node` then becomes the lower part.
  Outcome advance(Node& node, Node& upper, Steps& steps);
  [[nodiscard]] std::uint64_t work() const { return work_ + propagator_.work() + sweeper_.work(); }

 private:
  void learn_mirrors(Node& node);
  void write(std::string_view keyword, const Mirrors& mirrors, std::size_t index, Steps& steps);
  bool settle(Node& node, Steps& steps);
  Fit apply_mirrors(Node& node, Steps& steps);
  bool narrow_by_programs(Node& node, Steps& steps);
  [[nodiscard]] bool is_wide_enough(std::size_t row, const Box& box) const;
  [[nodiscard]] Split choose_split(const Node& node);
  void reduce_to_room(Lattice& lattice, std::span<const Integer> room);
  [[nodiscard]] bool is_on_one_equation(const Box& box) const;
  [[nodiscard]] std::int64_t crowding(const Box& box) const;
  bool try_sweep(Node& node, Steps& steps);
  bool find_skip(Node& node, std::span<const Integer> point);

  const Rows& rows_;
  bool is_as_in_checkpoint_1_;
  bool has_many_rows_;
  std::size_t sweep_nodes_;
  Margins margins_;
  Propagator propagator_;
  Reducer reducer_;
  Sweeper sweeper_;
  Mirrors basis_;
  /// The latest of those that the sweeps have found, and the number of all.
  Mirrors found_;
  std::size_t found_count_ = 0;
  Limits room_;
  Limits reach_;
  Point entries_;
  Point scales_;
  Point point_room_;
  Lattice point_lattice_;
  std::vector<std::size_t> best_cuts_;
  /// The mirrors that the current sweep uses, most recently useful first.
  std::vector<std::size_t> skips_;
  /// The variables of each point that no mirror fits under.
  Point survivors_;
  Box zone_;
  std::optional<std::size_t> narrowed_row_;
  std::uint64_t work_ = 0;
};

}  // namespace knaphull::detail
