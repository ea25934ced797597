// Many linear bounds over the same rows, as the `bound` parts of a certificate.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "questions/linear/beyond.hpp"
#include "running/run/run.hpp"

namespace knaphull::detail {

/// A `bound` line and its steps.
std::string bound_text(const Steps& cover);

/// Safe to use from several threads at once.
class Bounds {
 public:
  Bounds(Rows rows, const Environment& environment);

  [[nodiscard]] const Rows& rows() const { return rows_; }
  /// Whether the relaxation is bounded.
  [[nodiscard]] bool is_finite() const { return is_finite_; }

  /// An integer direction of the relaxation in which the gain rises without end.
  [[nodiscard]] std::optional<Point> endless_rise(const Point& gain,
                                                  const Environment& environment) const;
  /// The point that breaks the inequality most, if any does. The gain must not rise without end.
  [[nodiscard]] std::optional<Point> farthest(const Inequality& inequality,
                                              const Environment& environment) const;
  /// Whether the real points that break it by 1 or more are bounded, as a cover needs.
  [[nodiscard]] bool can_prove(const Inequality& inequality, const Environment& environment) const;
  /// Writes a bound for each, in the units of the stage `bounds`. Returns the number of leaves.
  std::size_t prove(Run& run, const std::vector<Inequality>& inequalities) const;

 private:
  /// Writes the opening steps of a bound. Returns nothing if they close it.
  std::optional<Task> open(const Inequality& inequality, const Environment& environment,
                           Steps& steps) const;

  Rows rows_;
  bool is_finite_ = true;
  /// The opening steps that all bounds share, and the box that they leave unless they close it.
  Steps opening_;
  std::optional<Box> box_;
};

}  // namespace knaphull::detail
