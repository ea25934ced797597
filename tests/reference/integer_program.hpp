// Exact integer programming by isl.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <vector>

#include "support/polytope.hpp"

struct isl_ctx;
struct isl_basic_set;

namespace knaphull::test {

/// The integer points of an intersection of halfspaces.
class IntegerProgram {
 public:
  IntegerProgram(std::size_t dimension, const std::vector<Halfspace>& rows);

  [[nodiscard]] std::optional<Vector> any_point() const;
  /// A point as far outside the halfspace as possible, unless the halfspace holds them all. There
  /// must be a limit to how far they go.
  [[nodiscard]] std::optional<Vector> farthest_outside(const Halfspace& halfspace) const;

 private:
  struct Free {
    void operator()(isl_ctx* context) const;
    void operator()(isl_basic_set* set) const;
  };

  std::unique_ptr<isl_ctx, Free> context_;
  std::unique_ptr<isl_basic_set, Free> points_;
};

}  // namespace knaphull::test
