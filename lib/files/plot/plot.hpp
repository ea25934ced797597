// A picture of the hull of a problem with two variables, and of the boxes that proved it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "knaphull/generators.hpp"
#include "knaphull/shadow.hpp"

namespace knaphull::detail {

enum class Axes { automatic, linear, logarithmic };
constexpr std::string_view axes_names = "auto|linear|log";

struct Plot {
  std::string svg;
  Generators hull;
};

/// Computes the hull and draws them. `names` label the axes, and may be empty. Throws
/// InputError unless the problem has two variables, and otherwise as generators() does.
Plot plot(const Problem& problem, const std::vector<std::string>& names, Axes axes,
          const Options& options);
/// The same for a shadow, which must be on two forms.
Plot plot(const Problem& problem, const Projection& projection,
          const std::vector<std::string>& labels, Axes axes, const Options& options);

}  // namespace knaphull::detail
