// A k-d tree that finds the points on which a sum of slacks may be small.
//
// It holds only the length and the leading bits of each slack, so it serves numbers of any size,
// and bounds the sum from below for all sixteen branches of a node at once.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "foundation/number/lanes.hpp"
#include "knaphull/integer.hpp"

namespace knaphull::detail {

/// The length of a number that is not negative, and then its 15 leading bits. Only 0 has the key 0.
std::uint32_t key_of(const Integer& value);

class SlackTree {
 public:
  SlackTree() = default;
  /// `keys` has the key of each point's slack on each side.
  SlackTree(std::size_t points, std::size_t sides, std::span<const std::uint32_t> keys);

  /// One thread's walk over the points, other than `own`, that are zero wherever it is.
  class Walk {
   public:
    explicit Walk(const SlackTree& tree) : tree_(tree) {}

    /// Passes over only points whose sum of `weights[k]`, none negative, times the slack at
    /// `sides[k]` is more than `limit`.
    void start(std::size_t own, std::span<const std::size_t> sides,
               std::span<const Integer> weights, const Integer& limit);
    void lower_limit(const Integer& limit);
    /// Returns false when none is left. Small sums tend to come first.
    bool next(std::size_t& point);

   private:
    struct Term {
      std::size_t side;
      std::uint32_t leading;
      std::int32_t shift;
    };
    struct Open {
      std::uint32_t branch;
      std::uint32_t bound;
    };

    void enter(std::size_t node);

    const SlackTree& tree_;
    Instructions instructions_ = best_instructions();
    std::size_t own_ = 0;
    std::vector<Term> terms_;
    /// Bounds count in units of `2^scale_`.
    std::int64_t scale_ = 0;
    std::int64_t limit_ = 0;
    std::vector<Open> open_;
    std::size_t place_ = 0;
    std::size_t end_ = 0;
  };

 private:
  static constexpr std::size_t fan = 16;
  struct alignas(64) Lanes {
    std::array<std::uint32_t, fan> of;
  };
  /// The points at the places `begin..end`. Unless `node` is 0, that divides them further.
  struct Branch {
    std::uint32_t begin = 0;
    std::uint32_t end = 0;
    std::uint32_t node = 0;
  };

  std::size_t divide(Branch branch, std::span<const std::uint32_t> keys);
  void add_node(Branch whole, std::span<const std::uint32_t> keys);
  void fill_node(std::size_t node, std::span<const std::uint32_t> keys);
  /// Whether `point` is zero wherever `of` is.
  [[nodiscard]] bool is_on_face(std::size_t point, std::size_t of) const;
  [[nodiscard]] std::span<const std::uint32_t> mask_of(std::size_t point) const {
    return std::span(masks_).subspan(point * words_, words_);
  }

  std::size_t sides_ = 0;
  std::size_t words_ = 0;
  /// The point at each place.
  std::vector<std::uint32_t> points_;
  /// For each point, a bit for each side on which it is not zero.
  std::vector<std::uint32_t> masks_;
  std::vector<Branch> branches_;
  /// For each node: the mask of its branches' least keys, and then those keys, side by side.
  std::vector<Lanes> corners_;
  std::vector<std::uint32_t> least_;
  std::vector<std::uint32_t> most_;
};

}  // namespace knaphull::detail
