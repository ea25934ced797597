// The `fillings` step: dynamic programming shows that no point of a box meets two inequalities.
#pragma once

#include "core/walk.hpp"
#include "linear/state_list.hpp"

namespace knaphull::certs {

/// Two functions that are not negative in the box, and the price.
struct Slacks {
  /// Reads `κ | κ' | λ μ`.
  Slacks(Reader& in, const Rows& rows, const Box& box);

  Row first;
  Row second;
  Duo<Integer> price;
};

/// Reads the rest of the line, and returns only if the box has no integer point.
void check_fillings(Walk& walk);

}  // namespace knaphull::certs
