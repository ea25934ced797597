// The feasible points from which a step along a direction stays feasible.
#pragma once

#include <algorithm>
#include <vector>

#include "core/problem.hpp"

namespace knaphull::certs {

class Zone {
 public:
  /// One end of the zone. Only those that lie strictly inside their domain are kept.
  struct End {
    [[nodiscard]] bool excludes(const Integer& value) const {
      return is_low ? value < bound : value > bound;
    }

    std::size_t row = 0;
    bool is_low = false;
    Integer bound;
  };

  /// Reads a direction `d` and becomes its zone: where `x + d` is feasible, and with `both_ways`
  /// also `x - d`.
  void read(Reader& in, const Problem& problem, bool both_ways);

  [[nodiscard]] const Sparse& direction() const { return direction_; }
  [[nodiscard]] const std::vector<End>& ends() const { return ends_; }
  /// Requires `values` to be the rows of a feasible point.
  [[nodiscard]] bool contains(const Dense& values) const {
    return std::ranges::none_of(ends_,
                                [&](const End& end) { return end.excludes(values[end.row]); });
  }

 private:
  Sparse direction_;
  Sparse change_;
  std::vector<End> ends_;
};

}  // namespace knaphull::certs
