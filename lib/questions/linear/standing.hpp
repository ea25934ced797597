// A linear objective in integers, and the best value and bound that its search has reached.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "foundation/proof/steps.hpp"
#include "knaphull/options.hpp"

namespace knaphull::detail {

class Standing {
 public:
  /// `sense` is 1 for a maximum and -1 for a minimum. `options` must outlive this.
  Standing(const LinearObjective& objective, int sense, const Options& options);

  [[nodiscard]] std::string_view claim() const;
  [[nodiscard]] Steps objective_line() const;
  /// What the search maximises, over the problem's variables and any after them.
  [[nodiscard]] Point gain(std::size_t variables) const;

  void found(const Point& point);
  /// No point that is better than the best so far has a greater gain.
  void bounded(const Integer& gain);
  /// No point is better than this one.
  void settle(const Point& point);
  [[nodiscard]] const BestSoFar& best() const { return best_; }

 private:
  void announce();

  int sense_;
  const Options& options_;
  /// The objective is `(constant_ + scaled_ . x) / denominator_`.
  Integer denominator_;
  Integer constant_;
  Point scaled_;
  std::optional<Integer> best_gain_;
  std::optional<Integer> most_gain_;
  BestSoFar best_;
};

}  // namespace knaphull::detail
