#include "files/text/source.hpp"

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <functional>
#include <limits>

#include "files/text/limits.hpp"
#include "files/text/words.hpp"
#include "knaphull/errors.hpp"

namespace knaphull::detail {

namespace {

// A value too large for the type comes back as the largest, which is past every limit.
std::size_t saturated(std::string_view digits) {
  std::size_t value = std::numeric_limits<std::size_t>::max();
  std::from_chars(digits.data(), digits.data() + digits.size(), value);
  return value;
}

bool take_minus(std::string_view& text) {
  return !skip_prefix(text, "+") && (skip_prefix(text, "-") || skip_prefix(text, "\u2212"));
}

}  // namespace

std::string abridged(const Rational& value) {
  const std::string text = value.to_string();
  return text.size() <= 40 ? text : text.substr(0, 40) + "...";
}

std::size_t Source::line_of(Place place) {
  const auto offset = static_cast<std::size_t>(place.data() - text_.data());
  if (offset < counted_bytes_) {
    counted_bytes_ = 0;
    counted_lines_ = 1;
  }
  counted_lines_ +=
      std::ranges::count(text().substr(counted_bytes_, offset - counted_bytes_), '\n');
  counted_bytes_ = offset;
  return counted_lines_;
}

std::string Source::where(Place place) {
  if (place.data() == nullptr) return name_;
  const std::less<> before;
  if (before(place.data(), text_.data()) || before(text_.data() + text_.size(), place.data())) {
    return std::string(place);
  }
  // The end of the file is reported after its last word, not on a line that does not exist.
  std::size_t offset = place.data() - text_.data();
  if (offset == text_.size()) offset = text_.find_last_not_of(blank_characters) + 1;
  std::string_view left = text().substr(0, offset);
  left.remove_prefix(left.rfind('\n') + 1);
  const std::size_t column = 1 + left.size() - std::ranges::count_if(left, is_utf8_continuation);
  return name_ + ": line " + std::to_string(line_of(left)) + ", column " + std::to_string(column);
}

void Source::fail(Place place, const std::string& cause) {
  throw InputError(where(place) + ": " + cause);
}

void Source::fail_expecting(std::string_view wanted, Place found) {
  const bool at_end = found.data() == text_.data() + text_.size();
  const std::string what = !found.empty() ? cited(found)
                           : at_end       ? "the end of the file"
                                          : "nothing";
  fail(found, "expected " + std::string(wanted) + ", but found " + what);
}

void Source::require_limit(Place place, std::size_t count, std::size_t limit,
                           std::string_view what) {
  if (count <= limit) return;
  fail(place, "past the limit of " + std::to_string(limit) + " " + std::string(what));
}

void Source::note(std::string_view topic, Place place, const std::string& remark) {
  if (std::ranges::find(topics_, topic) != topics_.end()) return;
  topics_.push_back(topic);
  notes_.push_back(where(place) + ": " + remark);
}

void Source::warn_rounded(std::string_view word, Place place) {
  note("rounded", place,
       "warning: " + cited(word) +
           " looks rounded, as by a spreadsheet; it is read exactly as written, so write out all "
           "its digits if it has more");
}

void Source::add_digits(Place place, std::size_t digits) {
  added_digits_ += digits;
  require_limit(place, added_digits_, max_added_digits,
                "digits added by exponents and common denominators");
}

void Source::fail_as_number(std::string_view word, Place place) {
  if (word.empty()) fail_expecting("a number", place.substr(0, 0));
  const bool has_comma = starts_number(word) && has(word, ",");
  fail(place, cited(word) + " is not a number" +
                  (has_comma ? " (use a decimal point, and no thousands separator)" : ""));
}

Rational Source::unsigned_decimal(std::string_view rest, std::string_view word, Place place) {
  const std::string_view whole = take_while(rest, is_digit);
  if (rest.empty() && !whole.empty()) return Integer(whole);
  const std::string_view fraction = skip_prefix(rest, ".") ? take_while(rest, is_digit) : "";
  std::int64_t power = 0;
  if (skip_prefix(rest, "e") || skip_prefix(rest, "E")) {
    const bool negative = take_minus(rest);
    if (!is_digits(rest)) fail_as_number(word, place);
    const std::size_t size = saturated(take(rest, rest.size()));
    require_limit(place, size, max_decimal_exponent, "on the size of an exponent");
    add_digits(place, size);
    power = negative ? -static_cast<std::int64_t>(size) : static_cast<std::int64_t>(size);
  }
  const std::string digits = std::string(whole) + std::string(fraction);
  if (!rest.empty() || digits.empty()) fail_as_number(word, place);
  power -= static_cast<std::int64_t>(fraction.size());
  if (power < 0) return {Integer(digits), pow(Integer(10), -power)};
  // Five or more digits and then zeros that are only implied: the mark of a rounding writer.
  if (power > 0 && fraction.find_last_not_of('0') + 1 >= 4) warn_rounded(word, place);
  return Integer(digits) * pow(Integer(10), power);
}

Rational Source::number(std::string_view word, Place place) {
  require_limit(place, std::ranges::count_if(word, is_digit), max_number_digits,
                "digits in a number");
  std::string_view rest = word;
  const bool negative = take_minus(rest);
  Rational value;
  if (has(rest, "/")) {
    const std::string_view numerator = take_while(rest, is_digit);
    if (numerator.empty() || !skip_prefix(rest, "/") || !is_digits(rest)) {
      fail_as_number(word, place);
    }
    const Integer denominator(rest);
    if (denominator.is_zero()) fail(place, cited(word) + " has a zero denominator");
    value = Rational(Integer(numerator), denominator);
  } else {
    value = unsigned_decimal(rest, word, place);
  }
  return negative ? -std::move(value) : value;
}

std::size_t Source::count(Place word, std::string_view what, std::size_t limit) {
  if (!is_digits(word)) fail_expecting("the number of " + std::string(what), word);
  require_limit(word, saturated(word), limit, what);
  return saturated(word);
}

std::size_t Source::index(Place word, std::string_view what, std::size_t size) {
  const std::size_t position = is_digits(word) ? saturated(word) : 0;
  if (position == 0 || position > size) {
    fail_expecting("a " + std::string(what) + " from 1 to " + std::to_string(size), word);
  }
  return position - 1;
}

}  // namespace knaphull::detail
