#include "questions/linear/standing.hpp"

#include <algorithm>

#include "foundation/number/arithmetic.hpp"

namespace knaphull::detail {

Standing::Standing(const LinearObjective& objective, int sense, const Options& options)
    : sense_(sense), options_(options), denominator_(objective.constant.denominator()) {
  for (const Rational& entry : objective.coefficients) {
    denominator_ *= exact_div(entry.denominator(), gcd(denominator_, entry.denominator()));
  }
  const auto scale = [&](const Rational& entry) {
    return entry.numerator() * exact_div(denominator_, entry.denominator());
  };
  constant_ = scale(objective.constant);
  for (const Rational& entry : objective.coefficients) scaled_.push_back(scale(entry));
}

std::string_view Standing::claim() const {
  return sense_ > 0 ? "linear-maximum" : "linear-minimum";
}

Steps Standing::objective_line() const {
  Steps line;
  line.step("objective " + denominator_.to_string() + " " + constant_.to_string() + " |", scaled_);
  return line;
}

Point Standing::gain(std::size_t variables) const {
  Point gain = scaled_;
  if (sense_ < 0) negate(gain);
  gain.resize(variables);
  return gain;
}

void Standing::found(const Point& point) {
  Integer gain = dot(scaled_, point) * sense_;
  if (best_gain_ && gain <= *best_gain_) return;
  best_gain_ = std::move(gain);
  best_.point.assign(point.begin(), point.begin() + std::ssize(scaled_));
  announce();
}

void Standing::bounded(const Integer& gain) {
  if (most_gain_ && *most_gain_ <= gain) return;
  most_gain_ = gain;
  announce();
}

void Standing::settle(const Point& point) {
  most_gain_ = dot(scaled_, point) * sense_;
  best_gain_.reset();
  found(point);
}

void Standing::announce() {
  const auto value_of = [&](const Integer& gain) {
    return Rational(constant_ + gain * sense_, denominator_);
  };
  if (best_gain_) best_.value = value_of(*best_gain_);
  if (most_gain_) best_.bound = value_of(std::max(*most_gain_, best_gain_.value_or(*most_gain_)));
  if (options_.on_best) options_.on_best(best_);
}

}  // namespace knaphull::detail
