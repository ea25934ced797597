// The paths of Integer that leave the machine words, and the only file that speaks to FLINT's fmpz.
#include "knaphull/integer.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cstring>
#include <ostream>
#include <stdexcept>

#include "knaphull/errors.hpp"
#include "number/arithmetic.hpp"

#include <gmp.h>

#include <flint/flint.h>
#include <flint/fmpz.h>

namespace knaphull {

namespace {

__extension__ using Wide = __int128;
__extension__ using UnsignedWide = unsigned __int128;

// FLINT caches memory for each thread, and leaks it unless told that the thread has ended.
struct ThreadCleanup {
  ~ThreadCleanup() { flint_cleanup(); }
};

void register_thread() { thread_local const ThreadCleanup cleanup; }

UnsignedWide magnitude(Wide value) {
  return value < 0 ? -static_cast<UnsignedWide>(value) : static_cast<UnsignedWide>(value);
}

void require_divisor(const Integer& divisor) {
  if (divisor.is_zero()) throw std::domain_error("division by zero");
}

}  // namespace

struct IntegerAccess {
  static bool is_big(const Integer& value) { return value.is_big(); }
  static Wide wide(const Integer& value) { return value.wide(); }
  static Integer from_wide(Wide value) {
    Integer result;
    result.store(value);
    return result;
  }

  /// Lends any Integer to FLINT for reading, without allocating.
  class View {
   public:
    explicit View(const Integer& value) {
      if (value.is_big() ||
          (value.is_word() && value.word() >= COEFF_MIN && value.word() <= COEFF_MAX)) {
        handle_ = value.word();
        return;
      }
      const UnsignedWide size = magnitude(value.wide());
      limbs_ = {static_cast<mp_limb_t>(size), static_cast<mp_limb_t>(size >> 64)};
      const int used = limbs_[1] == 0 ? 1 : 2;
      borrowed_ = {used, value.high_ < 0 ? -used : used, limbs_.data()};
      handle_ = PTR_TO_COEFF(&borrowed_);
    }
    View(const View&) = delete;
    View& operator=(const View&) = delete;
    operator const fmpz*() const { return &handle_; }

   private:
    fmpz handle_;
    __mpz_struct borrowed_;
    std::array<mp_limb_t, 2> limbs_;
  };

  /// Lets `operation` change `target` as an fmpz, then returns it to machine words if it fits.
  template <class Operation>
  static void update(Integer& target, Operation operation) {
    register_thread();
    fmpz handle = 0;
    if (target.is_big()) {
      handle = target.word();
    } else if (!target.is_zero()) {
      fmpz_set(&handle, View(target));
    }
    operation(&handle);
    adopt(target, handle);
  }

  template <class Operation>
  static Integer compute(Operation operation) {
    Integer result;
    update(result, operation);
    return result;
  }

 private:
  static void adopt(Integer& target, fmpz handle) {
    if (!COEFF_IS_MPZ(handle)) {
      target.store(handle);
      return;
    }
    const __mpz_struct* number = COEFF_TO_PTR(handle);  // NOLINT(performance-no-int-to-ptr)
    if (mpz_size(number) <= 2 && mpz_getlimbn(number, 1) >> 63 == 0) {
      const Wide size = static_cast<Wide>(mpz_getlimbn(number, 1)) << 64 | mpz_getlimbn(number, 0);
      if (target.try_store(mpz_sgn(number) < 0 ? -size : size)) {
        fmpz_clear(&handle);
        return;
      }
    }
    target.low_ = static_cast<std::uint64_t>(handle);
    target.high_ = Integer::big_mark;
  }
};

using View = IntegerAccess::View;

Integer::Integer(std::string_view decimal) {
  std::string_view digits = decimal;
  const bool negative = digits.starts_with('-');
  if (negative || digits.starts_with('+')) digits.remove_prefix(1);
  if (digits.empty() || !std::ranges::all_of(digits, [](char c) { return c >= '0' && c <= '9'; })) {
    throw InputError("'" + std::string(decimal.substr(0, 40)) + "' is not an integer");
  }
  if (digits.size() <= 37) {
    Wide value = 0;
    for (const char digit : digits) value = value * 10 + (digit - '0');
    store(negative ? -value : value);
    return;
  }
  const std::string terminated = (negative ? "-" : "") + std::string(digits);
  IntegerAccess::update(*this, [&](fmpz* out) { fmpz_set_str(out, terminated.c_str(), 10); });
}

void Integer::release() noexcept {
  register_thread();
  fmpz handle = word();
  fmpz_clear(&handle);
}

void Integer::assign_big(const Integer& other) {
  if (other.is_big()) {
    if (!is_big()) store(0);
    IntegerAccess::update(*this, [&](fmpz* out) { fmpz_set(out, View(other)); });
  } else {
    release();
    store(other.wide());
  }
}

void Integer::add_big(const Integer& other, bool subtract) {
  IntegerAccess::update(
      *this, [&](fmpz* out) { (subtract ? fmpz_sub : fmpz_add)(out, out, View(other)); });
}

void Integer::multiply_big(const Integer& other) {
  Wide product = 0;
  if (!is_big() && !other.is_big() && !__builtin_mul_overflow(wide(), other.wide(), &product) &&
      try_store(product)) {
    return;
  }
  *this = IntegerAccess::compute([&](fmpz* out) { fmpz_mul(out, View(*this), View(other)); });
}

void Integer::add_product_big(const Integer& a, const Integer& b, bool subtract) {
  if (a.is_zero() || b.is_zero()) return;
  Wide product = 0;
  Wide sum = 0;
  if (!is_big() && !a.is_big() && !b.is_big() &&
      !__builtin_mul_overflow(a.wide(), subtract ? -b.wide() : b.wide(), &product) &&
      !__builtin_add_overflow(wide(), product, &sum) && try_store(sum)) {
    return;
  }
  IntegerAccess::update(
      *this, [&](fmpz* out) { (subtract ? fmpz_submul : fmpz_addmul)(out, View(a), View(b)); });
}

int Integer::compare_big(const Integer& a, const Integer& b) {
  const int order = fmpz_cmp(View(a), View(b));
  return static_cast<int>(order > 0) - static_cast<int>(order < 0);
}

std::size_t Integer::bit_length() const {
  if (is_big()) return fmpz_bits(View(*this));
  const UnsignedWide size = magnitude(wide());
  const auto top = static_cast<std::uint64_t>(size >> 64);
  return top != 0 ? 64 + std::bit_width(top) : std::bit_width(static_cast<std::uint64_t>(size));
}

std::string Integer::to_string() const {
  std::string text;
  detail::append_decimal(text, *this);
  return text;
}

Integer floor_div(const Integer& a, const Integer& b) {
  require_divisor(b);
  if (const auto x = a.to_int64(), y = b.to_int64(); x && y && *y != -1) {
    const std::int64_t rest = *x % *y;
    return *x / *y - static_cast<int>(rest != 0 && (rest < 0) != (*y < 0));
  }
  // The negative of a value near 2^127 has no two-word form, so -1 goes to FLINT.
  if (!IntegerAccess::is_big(a) && !IntegerAccess::is_big(b) && b != -1) {
    const Wide x = IntegerAccess::wide(a);
    const Wide y = IntegerAccess::wide(b);
    const Wide quotient = x / y;
    return IntegerAccess::from_wide(quotient -
                                    static_cast<int>(quotient * y != x && (x < 0) != (y < 0)));
  }
  return IntegerAccess::compute([&](fmpz* out) { fmpz_fdiv_q(out, View(a), View(b)); });
}

Integer ceil_div(const Integer& a, const Integer& b) {
  require_divisor(b);
  if (!IntegerAccess::is_big(a)) return -floor_div(-a, b);
  return IntegerAccess::compute([&](fmpz* out) { fmpz_cdiv_q(out, View(a), View(b)); });
}

Integer gcd(const Integer& a, const Integer& b) {
  return IntegerAccess::compute([&](fmpz* out) { fmpz_gcd(out, View(a), View(b)); });
}

Integer pow(const Integer& base, std::uint64_t exponent) {
  return IntegerAccess::compute([&](fmpz* out) { fmpz_pow_ui(out, View(base), exponent); });
}

std::ostream& operator<<(std::ostream& out, const Integer& value) {
  return out << value.to_string();
}

namespace detail {

Integer exact_div(const Integer& a, const Integer& b) {
  if (!IntegerAccess::is_big(a)) return floor_div(a, b);
  require_divisor(b);
  return IntegerAccess::compute([&](fmpz* out) { fmpz_divexact(out, View(a), View(b)); });
}

Integer shifted(const Integer& value, std::int64_t bits) {
  if (!IntegerAccess::is_big(value)) {
    const Wide wide = IntegerAccess::wide(value);
    if (bits <= 0) return IntegerAccess::from_wide(wide >> std::min<std::int64_t>(-bits, 127));
    if (value.bit_length() + bits < 126) return IntegerAccess::from_wide(wide << bits);
  }
  return IntegerAccess::compute([&](fmpz* out) {
    (bits < 0 ? fmpz_fdiv_q_2exp : fmpz_mul_2exp)(out, View(value), bits < 0 ? -bits : bits);
  });
}

Integer floor_sqrt(const Integer& value) {
  if (value.sign() < 0) throw std::domain_error("square root of a negative number");
  return IntegerAccess::compute([&](fmpz* out) { fmpz_sqrt(out, View(value)); });
}

double approximate(const Integer& value, std::int64_t& exponent) {
  exponent = 0;
  if (const auto word = value.to_int64()) return static_cast<double>(*word);
  if (!IntegerAccess::is_big(value)) {
    const Wide wide = IntegerAccess::wide(value);
    return static_cast<double>(static_cast<std::int64_t>(wide >> 64)) * 0x1p64 +
           static_cast<double>(static_cast<std::uint64_t>(wide));
  }
  slong power = 0;
  const double mantissa = fmpz_get_d_2exp(&power, View(value));
  exponent = power;
  return mantissa;
}

void append_decimal(std::string& text, const Integer& value) {
  if (const auto word = value.to_int64()) {
    std::array<char, 20> digits;
    text.append(digits.data(), std::to_chars(digits.begin(), digits.end(), *word).ptr);
    return;
  }
  const View view(value);
  const std::size_t start = text.size();
  text.resize(start + fmpz_sizeinbase(view, 10) + 2);
  fmpz_get_str(&text[start], 10, view);
  text.resize(start + std::strlen(&text[start]));
}

}  // namespace detail

}  // namespace knaphull
