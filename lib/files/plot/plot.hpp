// A picture of the hull of a problem with two variables, and of the boxes that proved it.
#pragma once

#include <string>
#include <vector>

#include "knaphull/hull.hpp"

namespace knaphull::detail {

enum class Axes { automatic, linear, logarithmic };

struct Plot {
  std::string svg;
  Hull hull;
};

/// Computes the vertices and draws them. `names` label the axes, and may be empty. Throws
/// InputError unless the problem has two variables, and otherwise as vertices() does.
Plot plot(const Problem& problem, const std::vector<std::string>& names, Axes axes,
          const Options& options);

}  // namespace knaphull::detail
