// The search for many constraints on few variables. It halves the variables' ranges, and drops the
// rows that stay far from a box, until few enough are left for the lattice search.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "questions/search/walk.hpp"

namespace knaphull::detail {

class Halving {
 public:
  /// A problem whose points are feasible for the whole one, and a box that holds them.
  struct Part {
    Rows rows;
    Box root;
  };
  struct Node {
    Box box;
    std::shared_ptr<const Part> part;
    /// The splits since the near rows last became much fewer, and how many they were then.
    std::size_t idle_splits = 0;
    std::size_t near_rows = SIZE_MAX;
  };
  /// The boxes that the top of a tree leaves open must have every row.
  enum class FarRows { keep, drop };

  explicit Halving(FarRows far_rows) : far_rows_(far_rows) {}

  static bool suits(const Rows& rows, const Box& root);

  /// Works on a box until it closes, splits or is deferred. `node` then becomes the lower part.
  Outcome advance(Node& node, Node& upper, Steps& steps);
  [[nodiscard]] std::uint64_t work() const { return work_; }

 private:
  bool find_near_rows(const Node& node, Steps& steps);
  void drop_far_rows(Node& node, Steps& steps) const;

  FarRows far_rows_;
  /// The ranges of the variables, with a margin for mirrors.
  Box around_;
  std::vector<std::size_t> near_;
  std::uint64_t work_ = 0;
};

}  // namespace knaphull::detail
