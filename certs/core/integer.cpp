#include "core/integer.hpp"

#include <cstring>
#include <type_traits>

#include <flint/flint.h>
#include <flint/fmpz.h>

namespace knaphull::certs {

static_assert(std::is_same_v<fmpz, std::int64_t>, "the verifier needs a 64-bit FLINT");

/// An Integer as FLINT sees it: a big one is borrowed, and any other is converted.
class Integer::Operand {
 public:
  explicit Operand(const Integer& source) : value_(source.is_big() ? &source.low_ : &converted_) {
    if (source.is_word()) {
      fmpz_set_si(&converted_, source.low_);
    } else if (!source.is_big()) {
      fmpz_set_signed_uiui(&converted_, source.high_, source.low_);
    }
  }
  Operand(const Operand&) = delete;
  Operand& operator=(const Operand&) = delete;
  ~Operand() { fmpz_clear(&converted_); }
  operator const fmpz*() const { return value_; }

 private:
  fmpz converted_ = 0;
  const fmpz* value_;
};

Integer& Integer::apply(Operation operation, const Integer& a, const Integer& b) {
  const Operand left(a);
  const Operand right(b);
  if (!is_big()) {
    fmpz grown = 0;
    if (operation == Operation::add_product) fmpz_set_signed_uiui(&grown, high_, low_);
    low_ = grown;
    high_ = big_mark;
  }
  switch (operation) {
    case Operation::copy:
      fmpz_set(&low_, left);
      break;
    case Operation::add:
      fmpz_add(&low_, left, right);
      break;
    case Operation::subtract:
      fmpz_sub(&low_, left, right);
      break;
    case Operation::add_product:
      fmpz_addmul(&low_, left, right);
      break;
    case Operation::floor_div:
      fmpz_fdiv_q(&low_, left, right);
      break;
    case Operation::gcd:
      fmpz_gcd(&low_, left, right);
      break;
    case Operation::floor_sqrt:
      fmpz_sqrt(&low_, left);
      break;
  }
  shrink();
  return *this;
}

void Integer::shrink() {
  if (fmpz_size(&low_) > 2 || fmpz_bits(&low_) > 126) return;
  ulong high = 0;
  ulong low = 0;
  fmpz_get_signed_uiui(&high, &low, &low_);
  release();
  low_ = static_cast<std::int64_t>(low);
  high_ = static_cast<std::int64_t>(high);
}

void Integer::release() { fmpz_clear(&low_); }

void Integer::release_thread_cache() { flint_cleanup(); }

void Integer::add_long_product(const Integer& a, const Integer& b) {
  Wide result = 0;
  if (is_big() || a.is_big() || b.is_big() || __builtin_mul_overflow(a.wide(), b.wide(), &result) ||
      __builtin_add_overflow(wide(), result, &result) || !store(result)) {
    apply(Operation::add_product, a, b);
  }
}

Integer Integer::long_floor_div(const Integer& a, const Integer& b) {
  Integer result;
  if (!a.is_big() && !b.is_big()) {
    const Wide quotient = a.wide() / b.wide();
    const bool rounded_up = quotient * b.wide() != a.wide() && (a.high_ < 0) != (b.high_ < 0);
    if (result.store(quotient - (rounded_up ? 1 : 0))) return result;
  }
  result.apply(Operation::floor_div, a, b);
  return result;
}

int Integer::compare_big(const Integer& a, const Integer& b) {
  // A big number is further from zero than any word.
  if (b.is_word()) return fmpz_sgn(&a.low_);
  if (a.is_word()) return -fmpz_sgn(&b.low_);
  return fmpz_cmp(Operand(a), Operand(b));
}

std::size_t Integer::long_bits() const { return fmpz_bits(Operand(*this)); }

std::uint64_t Integer::long_leading(int count) const {
  fmpz top = 0;
  fmpz_fdiv_q_2exp(&top, Operand(*this), bits() - count);
  const std::uint64_t word = fmpz_get_ui(&top);
  fmpz_clear(&top);
  return word;
}

Integer Integer::from_digits(std::string_view digits) {
  Integer result;
  if (digits.size() <= 38) {  // 10^38 < 2^127
    Wide value = 0;
    for (const char digit : digits) value = 10 * value + (digit - '0');
    result.store(value);
  } else {
    result.high_ = big_mark;
    fmpz_set_str(&result.low_, std::string(digits).c_str(), 10);
    result.shrink();
  }
  return result;
}

std::string Integer::to_string() const {
  if (is_word()) return std::to_string(low_);
  const Operand value(*this);
  std::string text(fmpz_sizeinbase(value, 10) + 2, '\0');
  text.resize(std::strlen(fmpz_get_str(text.data(), 10, value)));
  return text;
}

}  // namespace knaphull::certs
