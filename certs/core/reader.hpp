// Cuts a certificate into lines, tokens, integers and vectors.
#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <string_view>
#include <vector>

#include "core/extensions.hpp"
#include "core/place.hpp"
#include "core/vectors.hpp"
#include "knaphull/verifier.hpp"

namespace knaphull::certs {

/// Whether `a * b <= limit`.
inline bool product_within(std::size_t limit, std::size_t a, std::size_t b) {
  std::size_t product = 0;
  return !__builtin_mul_overflow(a, b, &product) && product <= limit;
}

/// A cursor in the current line, which is also the Place that its checks blame.
class Reader : public Place {
 public:
  Reader(std::istream& input, const Settings& settings);
  Reader(Reader&&) = default;

  [[nodiscard]] const Settings& settings() const { return *settings_; }
  [[nodiscard]] const Limits& limits() const { return settings_->limits; }
  /// Whether `a * b` is within a limit.
  [[nodiscard]] bool fits(std::size_t Limits::*limit, std::size_t a, std::size_t b = 1) const {
    if (!product_within(limits().*limit, a, b)) return false;
    if (peaks == nullptr) return true;
    const std::atomic_ref peak(peaks->*limit);
    for (std::size_t seen = peak; seen < a * b;) peak.compare_exchange_weak(seen, a * b);
    return true;
  }
  void poll() const;

  /// Requires the current line to be used up, moves to the next and returns its keyword. Like any
  /// token, that is valid until the reader next leaves a line or is asked `at_end_of_input()`.
  std::string_view next_line();
  /// The same, for a line that must have this keyword.
  void expect_line(std::string_view keyword);
  /// Requires the current line to be used up.
  void finish_line() const;
  /// Finishes the current line, and says whether it was the last.
  bool at_end_of_input();

  [[nodiscard]] bool at_end_of_line() const { return at_ == end_; }
  [[nodiscard]] bool at_end_of_field() const { return at_ == end_ || *at_ == '|'; }
  /// The next token; empty at the end of the line.
  std::string_view token();
  /// Takes the next token if it is `word`.
  bool accept(std::string_view word);
  /// The same, if it is also the last of the line.
  bool accept_last(std::string_view word);
  /// Takes the `|` between two fields.
  void bar();
  Integer integer();
  /// An integer in 0 .. 2^63 - 1.
  std::size_t count();
  /// An integer in 1 .. `size`, less one.
  std::size_t index(std::size_t size);
  /// Reads the rest of the field into `vector`, whose memory it reuses.
  void vector(std::size_t length, Sparse& vector);

  /// Says that the lines from here on work on so many rows, and derive `more` numbers besides.
  /// The limit on words must leave room for all of those to be as long as `longest_words`.
  void hold(std::size_t rows, std::size_t more = 0);
  /// Raises `longest_words`, as every integer that is read does.
  void note_length(std::size_t words);
  [[nodiscard]] bool has_room_for(std::size_t words) const {
    return fits(&Limits::words, held_, words);
  }

  /// Moves the next `count` lines, or all that are left, to a reader that another thread can use.
  Reader take_lines(std::size_t count);
  [[nodiscard]] std::size_t buffered_bytes() const { return buffer_.size(); }

  /// That of the format, from the first line.
  int version = 1;
  const FurtherRules* further = nullptr;
  /// Without them, only plain code runs.
  const FastPaths* fast = nullptr;
  /// If set, it is raised to limits that admit what has been read.
  Limits* peaks = nullptr;
  /// The last line of the unit that is being read, if any.
  std::size_t last_line = SIZE_MAX;
  /// The length of the longest number so far.
  std::size_t longest_words = 1;

 private:
  explicit Reader(const Settings& settings) : settings_(&settings) {}
  bool refill();
  std::size_t line_length(std::size_t offset);
  Integer digits();
  std::size_t to_index(const Integer& number, std::size_t size) const;
  void finish_token();

  const Settings* settings_;
  std::size_t held_ = 0;
  std::streambuf* input_ = nullptr;
  std::vector<char> buffer_;
  std::size_t unread_ = 0;  // where the next line starts in the buffer
  // The rest of the line. `*end_` is its CR or LF, which stops every scan for a digit or a space.
  const char* at_ = nullptr;
  const char* end_ = nullptr;
};

}  // namespace knaphull::certs
