// Writes vectors as combinations of given ones, with weights that are not negative.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "geometry/lp/simplex.hpp"

namespace knaphull::detail {

/// Each question is an exact linear program, which starts from the basis of the last one.
class Combinations {
 public:
  Combinations(std::vector<Point> generators, std::function<void()> poll);

  [[nodiscard]] bool contains(const Point& target) { return weights(target).has_value(); }
  /// Such as `1/2 (0 0) + 1/2 (0 2) + 3 ray (1 0)`, for homogeneous generators and a target that
  /// they contain.
  std::string spelled(const Point& target);

 private:
  std::optional<std::vector<Rational>> weights(const Point& target);

  std::vector<Point> generators_;
  std::function<void()> poll_;
  /// Made for the first question, since most audits ask none.
  std::optional<Simplex> simplex_;
};

}  // namespace knaphull::detail
