#include "questions/paper/sides.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "foundation/number/arithmetic.hpp"
#include "knaphull/errors.hpp"

namespace knaphull::detail {

namespace {

// A power of a fraction. Written out it would have quadratically many digits, so it is enclosed
// between two fixed-point integers, and written out only when they cannot decide.
class Power {
 public:
  /// The first power of a base. Those with up to `bits` bits stay sharply enclosed.
  Power(const Rational& base, std::size_t bits)
      : base_(base), scale_(static_cast<std::int64_t>(2 * bits + 64)) {
    low_ = floor_div(shifted(base.numerator(), scale_), base.denominator());
    high_ = ceil_div(shifted(base.numerator(), scale_), base.denominator());
  }

  /// Both must be powers of one base, with one precision.
  Power& operator*=(const Power& other) {
    low_ = shifted(low_ * other.low_, -scale_);
    high_ = round_up(high_ * other.high_);
    exponent_ += other.exponent_;
    return *this;
  }

  [[nodiscard]] Power raised(std::size_t exponent) const {
    Power result = *this;
    result.low_ = result.high_ = shifted(1, scale_);
    result.exponent_ = 0;
    for (Power square = *this; exponent != 0; exponent /= 2) {
      if (exponent % 2 == 1) result *= square;
      if (exponent > 1) square *= square;
    }
    return result;
  }

  [[nodiscard]] Integer ceiling() const {
    if (Integer least = round_up(low_); least == round_up(high_)) return least;
    return ceil_div(pow(base_.numerator(), exponent_), pow(base_.denominator(), exponent_));
  }

  [[nodiscard]] bool is_at_most(const Rational& limit) const {
    const Integer scaled = floor_div(shifted(limit.numerator(), scale_), limit.denominator());
    if (high_ <= scaled || low_ > scaled) return high_ <= scaled;
    return pow(base_.numerator(), exponent_) * limit.denominator() <=
           pow(base_.denominator(), exponent_) * limit.numerator();
  }

 private:
  [[nodiscard]] Integer round_up(const Integer& value) const { return -shifted(-value, -scale_); }

  Rational base_;
  std::int64_t scale_;
  Integer low_;
  Integer high_;
  std::size_t exponent_ = 1;
};

// The powers of 2 + epsilon from the given exponent on, rounded up, as far as `most`.
Point rounded_powers(const Rational& epsilon, std::size_t exponent, const Integer& most,
                     const std::function<void()>& poll) {
  const Power base(epsilon + 2, most.bit_length());
  Point starts;
  for (Power power = base.raised(exponent);; power *= base) {
    poll();
    Integer start = power.ceiling();
    if (start > most) return starts;
    starts.push_back(std::move(start));
  }
}

Integer side_end(const Point& starts, std::size_t side, const Integer& most) {
  return side + 1 < starts.size() ? starts[side + 1] - 1 : most;
}

std::vector<std::size_t> unsafe_sides(const Point& starts, const Integer& most) {
  std::vector<std::size_t> sides;
  for (std::size_t side = 0; side < starts.size(); ++side) {
    if (side_end(starts, side, most) > 2 * starts[side]) sides.push_back(side);
  }
  return sides;
}

}  // namespace

Point side_starts(const Rational& epsilon, const Integer& most, const std::function<void()>& poll) {
  if (epsilon.sign() < 0) {
    throw InputError("epsilon is " + epsilon.to_string() + ", but it must not be negative");
  }
  Point starts = rounded_powers(epsilon, 0, most, poll);
  starts.insert(starts.begin(), 0);
  if (const auto unsafe = unsafe_sides(starts, most); !unsafe.empty()) {
    const std::string low = starts[unsafe.front()].to_string();
    const std::string high = side_end(starts, unsafe.front(), most).to_string();
    throw InputError("epsilon " + epsilon.to_string() + " is unsafe: it gives the side [" + low +
                     ", " + high + "], and a box can hold two vertices as " + high + " > 2 * " +
                     low);
  }
  return starts;
}

// Safety is not monotone in epsilon. But if the side from (2 + epsilon)^k on starts at l and is too
// long, then it starts no later for a smaller epsilon. So a safe one has (2 + epsilon)^(k + 1) <=
// 2 l + 1, and also epsilon < 3 / 2^k. Descending to the largest such value skips nothing safe.
Rational largest_safe_epsilon(const Integer& most, const std::function<void()>& poll) {
  // No safe value reaches 64 / 2^bits. Below that, only the last ten sides can be too long.
  const std::size_t bits = most.bit_length();
  const std::size_t first = bits - std::min<std::size_t>(bits, 10);
  const Integer denominator = shifted(1, static_cast<std::int64_t>(bits) + 8);
  Integer numerator = std::min<Integer>(denominator, 64 << 8);
  for (;;) {
    const Point starts = rounded_powers({numerator, denominator}, first, most, poll);
    const auto unsafe = unsafe_sides(starts, most);
    if (unsafe.empty()) return {numerator, denominator};
    const std::size_t k = first + unsafe.back();
    Integer too_large =
        std::min(numerator, shifted(3 * denominator, -static_cast<std::int64_t>(k)));
    numerator = 0;
    while (numerator + 1 < too_large) {
      poll();
      const Integer middle = shifted(numerator + too_large, -1);
      const Power next_start = Power(Rational(middle, denominator) + 2, bits).raised(k + 1);
      (next_start.is_at_most(2 * starts[unsafe.back()] + 1) ? numerator : too_large) = middle;
    }
  }
}

std::size_t floor_logarithm(const Rational& epsilon, const Rational& limit) {
  const std::size_t bits = floor_div(limit.numerator(), limit.denominator()).bit_length();
  const Power base(epsilon + 2, bits);
  std::size_t exponent = bits;
  while (exponent > 0 && !base.raised(exponent).is_at_most(limit)) --exponent;
  return exponent;
}

}  // namespace knaphull::detail
