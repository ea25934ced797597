// Multipliers that bound a linear function over the real points of a box.
//
// Any multipliers are sound, so doubles may propose them. The exact simplex method takes over where
// rounding would lose too much.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "geometry/lp/simplex.hpp"
#include "knaphull/options.hpp"

namespace knaphull::detail {

class BoxProgram {
 public:
  /// `rows` must outlive this unchanged.
  BoxProgram(const Rows& rows, Arithmetic arithmetic, std::function<void()> poll);

  /// The box must last, and may only shrink, until the next call.
  void set_box(const Box& box);
  /// As Simplex::maximize(), but only with the status, the denominator and the multipliers. Their
  /// bound may miss the optimum by about `2^-precision`.
  LpResult bound(std::span<const Integer> objective, int precision);
  /// In steps of about a nanosecond.
  [[nodiscard]] std::uint64_t work() const { return work_ + (exact_ ? 20 * exact_->work() : 0); }

 private:
  static constexpr std::size_t none = SIZE_MAX;

  std::optional<LpResult> propose(std::span<const Integer> objective, int precision);
  bool set_prices(std::span<const Integer> objective);
  void reset_basis();
  std::size_t most_violated();
  void express(std::size_t row);
  [[nodiscard]] std::size_t choose_leaving(bool must_rise) const;
  void pivot(std::size_t slot, std::size_t row);
  [[nodiscard]] std::optional<LpResult> rounded(std::span<const double> shares, std::size_t own_row,
                                                int precision) const;

  const Rows& rows_;
  std::function<void()> poll_;
  const Box* box_ = nullptr;
  std::optional<Simplex> exact_;
  std::uint64_t work_ = 0;

  /// Each variable's coefficients in all rows; empty if doubles are not to be used.
  std::vector<double> columns_;
  /// Rows count from their values at the box's low corner.
  Point corner_;
  std::vector<double> low_;
  std::vector<double> high_;
  /// How far each row can move over the ranges of the variables, and 1 more.
  std::vector<double> extents_;
  std::vector<double> values_;
  /// The rows that are at an end of their range, and for each the direction that moves it alone.
  std::vector<std::size_t> basis_;
  std::vector<std::uint8_t> is_high_;
  std::vector<double> edges_;
  /// The objective, and the row that enters, as combinations of the basis.
  std::vector<double> prices_;
  std::vector<double> entering_;
  std::vector<double> point_;
  std::size_t pivots_ = 0;
};

}  // namespace knaphull::detail
