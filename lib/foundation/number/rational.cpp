#include "knaphull/rational.hpp"

#include <ostream>
#include <stdexcept>

#include "foundation/number/arithmetic.hpp"

namespace knaphull {

Rational::Rational(const Integer& numerator, const Integer& denominator) {
  if (denominator.is_zero()) throw std::domain_error("division by zero");
  const Integer divisor = gcd(numerator, denominator) * denominator.sign();
  numerator_ = detail::exact_div(numerator, divisor);
  denominator_ = detail::exact_div(denominator, divisor);
}

std::string Rational::to_string() const {
  return numerator_.to_string() + (denominator_ == 1 ? "" : "/" + denominator_.to_string());
}

Rational& Rational::operator+=(const Rational& other) {
  if (denominator_ == 1 && other.denominator_ == 1) {
    numerator_ += other.numerator_;
    return *this;
  }
  return *this = Rational(numerator_ * other.denominator_ + other.numerator_ * denominator_,
                          denominator_ * other.denominator_);
}

Rational& Rational::operator*=(const Rational& other) {
  return *this = Rational(numerator_ * other.numerator_, denominator_ * other.denominator_);
}

Rational& Rational::operator/=(const Rational& other) {
  return *this = Rational(numerator_ * other.denominator_, denominator_ * other.numerator_);
}

std::ostream& operator<<(std::ostream& out, const Rational& value) {
  return out << value.to_string();
}

}  // namespace knaphull
