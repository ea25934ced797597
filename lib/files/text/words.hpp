// Small operations on text, free of the locale. Views that they return point into their argument.
#pragma once

#include <algorithm>
#include <cstddef>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

namespace knaphull::detail {

constexpr std::string_view blank_characters = " \t\n\v\f\r";

inline bool is_blank(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_capital(char c) { return c >= 'A' && c <= 'Z'; }
inline bool is_letter(char c) { return is_capital(c) || (c >= 'a' && c <= 'z'); }
inline bool is_utf8_continuation(char c) { return (static_cast<unsigned char>(c) & 0xC0) == 0x80; }
inline bool is_digits(std::string_view text) {
  return !text.empty() && std::ranges::all_of(text, is_digit);
}
inline bool is_ascii(std::string_view text) {
  return std::ranges::all_of(text, [](char c) { return static_cast<unsigned char>(c) < 0x80; });
}
inline bool has(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}
inline bool is_one_of(std::string_view word, std::initializer_list<std::string_view> choices) {
  return std::ranges::find(choices, word) != choices.end();
}

/// Removes the first `count` characters of `text`, or all that it has, and returns them.
inline std::string_view take(std::string_view& text, std::size_t count) {
  const std::string_view head = text.substr(0, count);
  text.remove_prefix(head.size());
  return head;
}

template <class Predicate>
std::string_view take_while(std::string_view& text, Predicate predicate) {
  return take(text, std::ranges::find_if_not(text, predicate) - text.begin());
}

/// Removes `prefix` if `text` starts with it.
inline bool skip_prefix(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

/// Removes the first line and returns it, without its line feed.
inline std::string_view take_line(std::string_view& text) {
  const std::string_view line = take(text, text.find('\n'));
  take(text, 1);
  return line;
}

/// Removes the first word and returns it. It is empty at the end of the text.
inline std::string_view take_word(std::string_view& text) {
  take_while(text, is_blank);
  return take_while(text, [](char c) { return !is_blank(c); });
}

inline std::string_view first_word(std::string_view text) { return take_word(text); }

/// Removes what looks like an unsigned decimal, with its exponent, and returns it.
std::string_view take_decimal(std::string_view& text);

std::string_view trimmed(std::string_view text);
std::string lowercase(std::string_view text);
std::string replaced(std::string_view text, std::string_view from, std::string_view to);
/// Whether `word` starts as a number does.
bool starts_number(std::string_view word);

/// For a message: in quotes, on one line, and cut short if long.
std::string cited(std::string_view text);
/// For a message: the first few, and how many more there are.
std::string cited_list(const std::vector<std::string_view>& words);
/// `1 row`, `2 rows`.
std::string counted(std::size_t count, std::string_view noun);

}  // namespace knaphull::detail
