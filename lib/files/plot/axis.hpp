// Places numbers of any size along one side of a picture.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "knaphull/integer.hpp"

namespace knaphull::detail {

/// The picture also needs points between the integers. It counts in units of 2^-fine_bits.
constexpr std::int64_t fine_bits = 16;

struct Tick {
  /// From 0 to 1.
  double place;
  /// The label is `mantissa`, or if `exponent` is not empty, `mantissa` raised to it.
  std::string mantissa;
  std::string exponent;
};

class Axis {
 public:
  /// Shows `low` to `high` with a margin. The logarithmic scale is sign(x) log(1 + |x|), so that
  /// zero and negative numbers have a place too.
  Axis(Integer low, Integer high, bool logarithmic);

  /// From 0 to 1 for a value that the axis shows. The value is in fine units.
  [[nodiscard]] double place(const Integer& fine_value) const;
  [[nodiscard]] std::vector<Tick> ticks() const;

  [[nodiscard]] bool is_logarithmic() const { return logarithmic_; }
  /// What the ticks count from. It is 0 unless the range is far from 0.
  [[nodiscard]] const Integer& origin() const { return origin_; }

 private:
  [[nodiscard]] double scaled(const Integer& fine_value) const;
  [[nodiscard]] double place_of_offset(const Integer& offset) const;
  [[nodiscard]] std::vector<Tick> linear_ticks() const;
  [[nodiscard]] std::vector<Tick> logarithmic_ticks() const;

  Integer low_;
  Integer high_;
  bool logarithmic_;
  Integer origin_;
  // A linear axis counts in units of 2^unit_bits_, to stay within the range of a double.
  std::int64_t unit_bits_ = 0;
  double start_ = 0;
  double length_ = 1;
};

}  // namespace knaphull::detail
