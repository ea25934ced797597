// The paths of Integer that leave the machine words, and the only file that speaks to FLINT's fmpz.
#include "knaphull/integer.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cstring>
#include <ostream>
#include <stdexcept>

#include "foundation/number/arithmetic.hpp"
#include "knaphull/errors.hpp"

#include <gmp.h>

#include <flint/flint.h>
#include <flint/fmpz.h>

namespace knaphull {

namespace {

__extension__ using Wide = __int128;
__extension__ using UnsignedWide = unsigned __int128;

// Values below 2^126 in size stay in two words, so the sum of two cannot overflow.
constexpr int wide_bits = 126;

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

std::uint64_t word_gcd(std::uint64_t a, std::uint64_t b) {
  if (a > b) std::swap(a, b);
  if (a == 0) return b;
  // Along a vector the divisor so far usually divides the next entry, and this ends it.
  b %= a;
  if (b == 0) return a;
  const int twos = std::countr_zero(a | b);
  a >>= std::countr_zero(a);
  while (b != 0) {
    b >>= std::countr_zero(b);
    const std::uint64_t least = std::min(a, b);
    b = std::max(a, b) - least;
    a = least;
  }
  return a << twos;
}

}  // namespace

struct IntegerAccess {
  static bool is_big(const Integer& value) { return value.is_big(); }
  static Wide wide(const Integer& value) { return (Wide{value.high_} << 64) + value.low_; }

  /// For a value that is_big().
  static const __mpz_struct* limbs(const Integer& value) {
    return COEFF_TO_PTR(value.low_);  // NOLINT(performance-no-int-to-ptr)
  }

  /// Overwrites `target`, without releasing it, if the value fits two words.
  static bool try_store(Integer& target, Wide value) {
    if (magnitude(value) >> wide_bits != 0) return false;
    target.low_ = static_cast<std::int64_t>(value);
    target.high_ = static_cast<std::int64_t>((value - target.low_) >> 64);
    return true;
  }
  static Integer from_wide(Wide value) {
    Integer result;
    try_store(result, value);
    return result;
  }

  /// Sets `product` to `a * b` if that is sure to be below 2^126 in size.
  static bool try_multiply(const Integer& a, const Integer& b, Wide& product) {
    if ((a.high_ | b.high_) == 0) {
      product = Wide{a.low_} * b.low_;
      return true;
    }
    if (a.is_big() || b.is_big() || (a.high_ != 0 && b.high_ != 0)) return false;
    const Integer& longer = a.high_ != 0 ? a : b;
    const std::int64_t factor = a.high_ != 0 ? b.low_ : a.low_;
    if (magnitude(Wide{longer.high_} * factor) >> (wide_bits - 65) != 0) return false;
    product = wide(longer) * factor;
    return true;
  }

  /// Lends any Integer to FLINT for reading, without allocating.
  class View {
   public:
    explicit View(const Integer& value) {
      if (value.is_big() ||
          (value.high_ == 0 && value.low_ >= COEFF_MIN && value.low_ <= COEFF_MAX)) {
        handle_ = value.low_;
        return;
      }
      const UnsignedWide size = magnitude(wide(value));
      limbs_ = {static_cast<mp_limb_t>(size), static_cast<mp_limb_t>(size >> 64)};
      const int used = limbs_[1] == 0 ? 1 : 2;
      borrowed_ = {used, wide(value) < 0 ? -used : used, limbs_.data()};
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
  [[gnu::noinline]] static void update(Integer& target, Operation operation) {
    register_thread();
    fmpz handle = 0;
    if (target.is_big()) {
      handle = target.low_;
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
      try_store(target, handle);
      return;
    }
    const __mpz_struct* number = COEFF_TO_PTR(handle);  // NOLINT(performance-no-int-to-ptr)
    if (mpz_size(number) <= 2 && mpz_getlimbn(number, 1) >> (wide_bits - 64) == 0) {
      const Wide size = static_cast<Wide>(mpz_getlimbn(number, 1)) << 64 | mpz_getlimbn(number, 0);
      try_store(target, mpz_sgn(number) < 0 ? -size : size);
      fmpz_clear(&handle);
      return;
    }
    target.low_ = handle;
    target.high_ = Integer::big_mark;
  }
};

using Access = IntegerAccess;
using View = Access::View;

Integer::Integer(std::string_view decimal) {
  std::string_view digits = decimal;
  const bool negative = digits.starts_with('-');
  if (negative || digits.starts_with('+')) digits.remove_prefix(1);
  if (digits.empty() || !std::ranges::all_of(digits, [](char c) { return c >= '0' && c <= '9'; })) {
    std::size_t shown = 40;
    // A character of several bytes stays whole.
    while (shown < decimal.size() && shown < 43 && (decimal[shown] & 0xC0) == 0x80) ++shown;
    throw InputError("'" + std::string(decimal.substr(0, shown)) + "' is not an integer");
  }
  if (digits.size() <= 37) {
    Wide value = 0;
    for (const char digit : digits) value = value * 10 + (digit - '0');
    Access::try_store(*this, negative ? -value : value);
    return;
  }
  const std::string terminated = (negative ? "-" : "") + std::string(digits);
  Access::update(*this, [&](fmpz* out) { fmpz_set_str(out, terminated.c_str(), 10); });
}

void Integer::release(std::int64_t handle) noexcept {
  register_thread();
  fmpz_clear(&handle);
}

void Integer::assign_big(const Integer& other) {
  if (other.is_big()) {
    if (!is_big()) low_ = high_ = 0;
    Access::update(*this, [&](fmpz* out) { fmpz_set(out, View(other)); });
  } else {
    release(std::exchange(low_, other.low_));
    high_ = other.high_;
  }
}

void Integer::add_long(const Integer& other, bool subtract) {
  if (!is_big() && !other.is_big()) {
    const Wide term = Access::wide(other);
    if (Access::try_store(*this, Access::wide(*this) + (subtract ? -term : term))) return;
  }
  Access::update(*this,
                 [&](fmpz* out) { (subtract ? fmpz_sub : fmpz_add)(out, out, View(other)); });
}

void Integer::multiply_long(const Integer& other) {
  if (Wide product = 0;
      Access::try_multiply(*this, other, product) && Access::try_store(*this, product)) {
    return;
  }
  *this = Access::compute([&](fmpz* out) { fmpz_mul(out, View(*this), View(other)); });
}

void Integer::add_product_long(const Integer& a, const Integer& b, bool subtract) {
  if (Wide product = 0;
      !is_big() && Access::try_multiply(a, b, product) &&
      Access::try_store(*this, Access::wide(*this) + (subtract ? -product : product))) {
    return;
  }
  if (a.is_zero() || b.is_zero()) return;
  Access::update(*this,
                 [&](fmpz* out) { (subtract ? fmpz_submul : fmpz_addmul)(out, View(a), View(b)); });
}

int Integer::compare_long(const Integer& a, const Integer& b) {
  const auto order = [](auto x, auto y) {
    return static_cast<int>(x > y) - static_cast<int>(x < y);
  };
  if (a.is_big() && b.is_big()) return order(mpz_cmp(Access::limbs(a), Access::limbs(b)), 0);
  if (a.is_big()) return mpz_sgn(Access::limbs(a));
  if (b.is_big()) return -mpz_sgn(Access::limbs(b));
  return a.high_ != b.high_ ? order(a.high_, b.high_) : order(a.low_, b.low_);
}

std::size_t Integer::long_bit_length() const {
  if (is_big()) return fmpz_bits(View(*this));
  const UnsignedWide size = magnitude(Access::wide(*this));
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
  if (!Access::is_big(a) && !Access::is_big(b)) {
    const Wide x = Access::wide(a);
    const Wide y = Access::wide(b);
    const Wide quotient = x / y;
    return Access::from_wide(quotient - static_cast<int>(quotient * y != x && (x < 0) != (y < 0)));
  }
  return Access::compute([&](fmpz* out) { fmpz_fdiv_q(out, View(a), View(b)); });
}

Integer ceil_div(const Integer& a, const Integer& b) {
  require_divisor(b);
  if (!Access::is_big(a)) return -floor_div(-a, b);
  return Access::compute([&](fmpz* out) { fmpz_cdiv_q(out, View(a), View(b)); });
}

Integer gcd(const Integer& a, const Integer& b) {
  if (const auto x = a.to_int64(), y = b.to_int64(); x && y) {
    return word_gcd(static_cast<std::uint64_t>(magnitude(*x)),
                    static_cast<std::uint64_t>(magnitude(*y)));
  }
  return Access::compute([&](fmpz* out) { fmpz_gcd(out, View(a), View(b)); });
}

Integer pow(const Integer& base, std::uint64_t exponent) {
  return Access::compute([&](fmpz* out) { fmpz_pow_ui(out, View(base), exponent); });
}

std::ostream& operator<<(std::ostream& out, const Integer& value) {
  return out << value.to_string();
}

namespace detail {

void release_flint_cache_with_thread() { register_thread(); }

Integer exact_div(const Integer& a, const Integer& b) {
  if (!Access::is_big(a)) return floor_div(a, b);
  require_divisor(b);
  return Access::compute([&](fmpz* out) { fmpz_divexact(out, View(a), View(b)); });
}

Integer shifted_far(const Integer& value, std::int64_t bits) {
  if (!Access::is_big(value)) {
    const Wide wide = Access::wide(value);
    if (bits <= 0) return Access::from_wide(wide >> std::min<std::int64_t>(-bits, 127));
    if (value.bit_length() + bits < wide_bits) return Access::from_wide(wide << bits);
  }
  // The leading bits of a long number are often wanted, and need no memory.
  if (bits < 0 && value.sign() > 0 && value.bit_length() < static_cast<std::size_t>(63 - bits)) {
    const auto limb = [&](std::int64_t k) { return mpz_getlimbn(Access::limbs(value), k); };
    const UnsignedWide pair = UnsignedWide{limb(-bits / 64 + 1)} << 64 | limb(-bits / 64);
    return static_cast<std::int64_t>(pair >> (-bits % 64));
  }
  return Access::compute([&](fmpz* out) {
    (bits < 0 ? fmpz_fdiv_q_2exp : fmpz_mul_2exp)(out, View(value), bits < 0 ? -bits : bits);
  });
}

Integer floor_sqrt(const Integer& value) {
  if (value.sign() < 0) throw std::domain_error("square root of a negative number");
  return Access::compute([&](fmpz* out) { fmpz_sqrt(out, View(value)); });
}

double approximate(const Integer& value, std::int64_t& exponent) {
  exponent = 0;
  if (const auto word = value.to_int64()) return static_cast<double>(*word);
  if (!Access::is_big(value)) {
    const Wide wide = Access::wide(value);
    return static_cast<double>(static_cast<std::int64_t>(wide >> 64)) * 0x1p64 +
           static_cast<double>(static_cast<std::uint64_t>(wide));
  }
  slong power = 0;
  const double mantissa = fmpz_get_d_2exp(&power, View(value));
  exponent = power;
  return mantissa;
}

std::uint64_t low_word_of_large(const Integer& value) {
  if (!Access::is_big(value)) return static_cast<std::uint64_t>(Access::wide(value));
  const std::uint64_t size = mpz_getlimbn(Access::limbs(value), 0);
  return mpz_sgn(Access::limbs(value)) < 0 ? -size : size;
}

char* write_short_decimal(char* out, const Integer& value) {
  if (Access::is_big(value)) return nullptr;
  const Wide wide = Access::wide(value);
  if (wide < 0) *out++ = '-';
  const UnsignedWide size = magnitude(wide);
  if (size >> 64 == 0) return std::to_chars(out, out + 20, static_cast<std::uint64_t>(size)).ptr;
  constexpr std::uint64_t ten_to_19 = 10'000'000'000'000'000'000U;
  out = std::to_chars(out, out + 20, static_cast<std::uint64_t>(size / ten_to_19)).ptr;
  auto rest = static_cast<std::uint64_t>(size % ten_to_19);
  for (int place = 19; place-- > 0; rest /= 10) out[place] = static_cast<char>('0' + rest % 10);
  return out + 19;
}

void append_decimal(std::string& text, const Integer& value) {
  std::array<char, longest_short_decimal> digits;
  if (char* end = write_short_decimal(digits.data(), value)) {
    text.append(digits.data(), end);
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
