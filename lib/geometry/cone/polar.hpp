// From the generators of a cone to its equations and facets. Read the other way, the same function
// takes inequalities to lines and extreme rays.
#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "geometry/cone/cone.hpp"
#include "geometry/cone/orders.hpp"

namespace knaphull::detail {

/// The run of the double description method that won, for a checker to repeat.
struct Replay {
  /// Whether its rows were the inequalities that were found, or else the generators.
  bool from_inequalities = false;
  Lookahead lookahead = Lookahead::scan;
  Order order;
};

/// The cone is `{y : e . y = 0 for each equation, h . y >= 0 for each inequality}`.
struct Polar {
  /// In reduced row echelon form.
  std::vector<Point> equations;
  /// One for each facet, in coprime integers, zero where an equation leads, and sorted.
  std::vector<Point> inequalities;
  Replay replay;
};

struct PolarSettings {
  ConeSettings cone;
  /// Inequalities that may well be facets. They only affect the time.
  std::vector<Point> guesses = {};
  /// Whether the guesses are exactly the facets, so that only an order for the replay is wanted.
  bool knows_facets = false;
  /// Told how many of its rows the most promising run has taken.
  std::function<void(std::size_t done, std::size_t total)> progress = nullptr;
};

/// Several runs take turns, and the first to finish answers. The result depends on neither the
/// threads nor the instructions.
Polar polar(const std::vector<Point>& generators, std::size_t dimension,
            const PolarSettings& settings);

}  // namespace knaphull::detail
