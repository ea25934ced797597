// Bounds: covers that name no candidate, each of which is checked apart from the others.
#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "core/problem.hpp"
#include "linear/target.hpp"

namespace knaphull::certs {

/// What every bound of a certificate starts from.
struct Region {
  /// `rays` has those of the recession section, with each of its lines both ways.
  Region(const Problem& whole, std::vector<Sparse> rays);

  /// Requires that `h` rises along no direction.
  void require_no_rise(const Place& place, const Dense& h) const;

  Problem problem;  // its domains are the reach, if there is one
  std::vector<Sparse> directions;
};

// Each of these reads the cover that follows a `bound` line.
void check_bound(Reader& in, const Problem& problem, const Target& target);
/// Returns only if `h.x <= most` at every feasible point.
void check_linear_bound(Reader& in, const Region& region, const Dense& h, const Integer& most);

struct Bound {
  /// Calls one of those, on any thread.
  std::function<void(Reader& in)> check;
  /// What it holds while it waits.
  std::size_t bytes = 0;
};

/// Checks bounds, in parallel. `next` reads as far as the keyword `bound`, and says how to check
/// that one. When none is left, it reads nothing and leaves `check` empty.
void check_bounds(Reader& in, const Region& region, const std::function<Bound()>& next);
/// The same for `count` bounds in a row, which `check` is given with their numbers from 0.
void check_bounds(Reader& in, const Region& region, std::size_t count,
                  const std::function<void(Reader& in, std::size_t number)>& check);

}  // namespace knaphull::certs
