// The text that a reader works on: its places, its numbers, and what the user is told about it.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "knaphull/rational.hpp"

namespace knaphull::detail {

/// A view into a Source's text, which messages turn into a line and a column. Any other view, such
/// as `--capacity`, names its place itself, and a null one stands for the whole file.
using Place = std::string_view;

class Source {
 public:
  /// `text` is UTF-8 with line feeds, as decode() returns it.
  Source(std::string name, std::string text) : name_(std::move(name)), text_(std::move(text)) {}
  Source(const Source&) = delete;
  Source& operator=(const Source&) = delete;

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] std::string_view text() const { return text_; }
  /// Counted from 1. Calls in the order of the text take linear time together.
  std::size_t line_of(Place place);
  /// Such as `a.json: line 3, column 7`.
  std::string where(Place place);

  /// Throws InputError.
  [[noreturn]] void fail(Place place, const std::string& cause);
  /// Fails because `found`, which is empty at the end of the text, is not what is `wanted`.
  [[noreturn]] void fail_expecting(std::string_view wanted, Place found);
  void require_limit(Place place, std::size_t count, std::size_t limit, std::string_view what);
  /// Only the first note on each topic is kept.
  void note(std::string_view topic, Place place, const std::string& remark);
  std::vector<std::string> take_notes() { return std::move(notes_); }

  /// The exact value of an integer, `p/q`, or a decimal with an optional exponent.
  Rational number(std::string_view word, Place place);
  Rational number(Place word) { return number(word, word); }
  /// A whole number from 0 to `limit`. Messages call it `what`.
  std::size_t count(Place word, std::string_view what, std::size_t limit);
  /// A position from 1 to `size`, returned as counted from 0.
  std::size_t index(Place word, std::string_view what, std::size_t size);
  /// Accounts for digits that the text does not spell out.
  void add_digits(Place place, std::size_t digits);
  /// Warns that `word` may have lost digits in the program that wrote it.
  void warn_rounded(std::string_view word, Place place);

 private:
  Rational unsigned_decimal(std::string_view rest, std::string_view word, Place place);
  [[noreturn]] void fail_as_number(std::string_view word, Place place);

  std::string name_;
  std::string text_;
  std::vector<std::string> notes_;
  std::vector<std::string_view> topics_;
  std::size_t added_digits_ = 0;
  std::size_t counted_bytes_ = 0;
  std::size_t counted_lines_ = 1;
};

/// For a message: cut short if long.
std::string abridged(const Rational& value);
/// About how many decimal digits `value` has, and never more.
inline std::size_t digit_estimate(const Integer& value) { return value.bit_length() * 3 / 10; }

}  // namespace knaphull::detail
