// The bounds and the construction of V. E. Brimkov's "A quasi-polynomial algorithm for the
// knapsack problem". Its algorithm is Method::brimkov.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "knaphull/options.hpp"
#include "knaphull/problem.hpp"

namespace knaphull {

/// One of the paper's upper bounds on the number of vertices.
struct VertexBound {
  /// A fixed name without spaces, such as `theorem-3`.
  std::string name;
  /// Present only when the bound is proved to hold for this problem.
  std::optional<Integer> value;
  /// In plain words: what the value is, or why the bound does not apply.
  std::string note;
};

/// Each of the paper's bounds for a plain knapsack, always in the same order. Of the options it
/// reads `epsilon`, `stop` and `time_limit`.
///
/// Throws InputError unless the problem is one that knapsack() makes, or if `epsilon` is unsafe,
/// and LimitReached or Interrupted as the options say.
std::vector<VertexBound> bounds(const Problem& problem, const Options& options = {});

/// A plain knapsack with `dimension` items whose hull has full dimension and exactly
/// `vertex_count` vertices. Throws InputError if there is none (one item always gives 2 vertices,
/// and more items give any count above their number), or past 1,000 items or 100,000 vertices.
Problem generate(std::size_t dimension, std::size_t vertex_count);

}  // namespace knaphull
