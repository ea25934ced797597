#include "files/plot/axis.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "foundation/number/arithmetic.hpp"

namespace knaphull::detail {

namespace {

constexpr int most_ticks = 12;
constexpr double margin = 0.03;
// Longer numbers would run into each other as labels.
constexpr int longest_label = 99'999;

// The least of 1, 2, 5, 10, 20 ... that crosses `span` in at most `steps` steps.
Integer round_step(const Integer& span, int steps) {
  const std::size_t digits = span.to_string().size();
  for (Integer power = pow(Integer(10), digits > 3 ? digits - 3 : 0);; power *= 10) {
    for (const int factor : {1, 2, 5}) {
      if (power * factor * steps >= span) return power * factor;
    }
  }
}

std::string with_minus_sign(const Integer& value) {
  return (value.sign() < 0 ? "\u2212" : "") + abs(value).to_string();
}

Tick linear_tick(double place, const Integer& value) {
  if (abs(value) <= longest_label) return {place, with_minus_sign(value), ""};
  const std::string text = with_minus_sign(value);
  const std::size_t kept = text.find_last_not_of('0') + 1;
  return {place, text.substr(0, kept) + "\u00b710", std::to_string(text.size() - kept)};
}

}  // namespace

Axis::Axis(Integer low, Integer high, bool logarithmic)
    : low_(std::move(low)), high_(std::move(high)), logarithmic_(logarithmic) {
  const Integer span = high_ - low_;
  const Integer& nearest = high_.sign() < 0 ? high_ : low_;
  const bool spares_zero = low_.sign() > 0 || high_.sign() < 0;
  if (spares_zero && abs(nearest) > span && (logarithmic_ || abs(nearest) > longest_label)) {
    origin_ = nearest;
  }
  unit_bits_ = static_cast<std::int64_t>(span.bit_length());

  const Integer half = shifted(1, fine_bits - 1);
  const double first = scaled(shifted(low_, fine_bits) - half);
  const double last = scaled(shifted(high_, fine_bits) + half);
  start_ = first - margin * (last - first);
  length_ = (1 + 2 * margin) * (last - first);
}

double Axis::scaled(const Integer& fine_value) const {
  const Integer offset = fine_value - shifted(origin_, fine_bits);
  std::int64_t exponent = 0;
  if (!logarithmic_) {
    const double mantissa = approximate(offset, exponent);
    return std::ldexp(mantissa, static_cast<int>(exponent - fine_bits - unit_bits_));
  }
  const double mantissa = approximate(abs(offset) + shifted(1, fine_bits), exponent);
  return offset.sign() * (std::log2(mantissa) + static_cast<double>(exponent - fine_bits));
}

double Axis::place(const Integer& fine_value) const {
  return (scaled(fine_value) - start_) / length_;
}

double Axis::place_of_offset(const Integer& offset) const {
  return place(shifted(origin_ + offset, fine_bits));
}

std::vector<Tick> Axis::ticks() const {
  return logarithmic_ ? logarithmic_ticks() : linear_ticks();
}

std::vector<Tick> Axis::linear_ticks() const {
  const Integer span = high_ - low_;
  const Integer step = round_step(span, span > longest_label ? most_ticks / 2 : most_ticks);
  std::vector<Tick> ticks;
  for (Integer value = ceil_div(low_ - origin_, step) * step; value <= high_ - origin_;
       value += step) {
    ticks.push_back(linear_tick(place_of_offset(value), value));
  }
  return ticks;
}

std::vector<Tick> Axis::logarithmic_ticks() const {
  const std::size_t digits = std::max(abs(low_ - origin_), abs(high_ - origin_)).to_string().size();
  const bool has_both_signs = low_ < origin_ && origin_ < high_;
  const Integer step = round_step(digits, has_both_signs ? most_ticks / 2 : most_ticks);
  const auto stride = static_cast<std::size_t>(*step.to_int64());

  std::vector<Tick> ticks{{place_of_offset(0), "0", ""}};
  for (std::size_t exponent = stride; exponent <= digits; exponent += stride) {
    const Integer power = pow(Integer(10), exponent);
    ticks.push_back({place_of_offset(power), "10", std::to_string(exponent)});
    ticks.push_back({place_of_offset(-power), "\u221210", std::to_string(exponent)});
  }
  std::erase_if(ticks, [](const Tick& tick) { return tick.place < 0 || tick.place > 1; });
  return ticks;
}

}  // namespace knaphull::detail
