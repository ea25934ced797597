#include "files/text/words.hpp"

#include "files/text/decode.hpp"

namespace knaphull::detail {

std::string_view take_decimal(std::string_view& text) {
  std::string_view rest = text;
  take_while(rest, [](char c) { return is_digit(c) || c == '.'; });
  std::string_view exponent = rest;
  if (rest.size() < text.size() && (skip_prefix(exponent, "e") || skip_prefix(exponent, "E"))) {
    if (!skip_prefix(exponent, "+")) skip_prefix(exponent, "-");
    if (!take_while(exponent, is_digit).empty()) rest = exponent;
  }
  return take(text, text.size() - rest.size());
}

std::string_view trimmed(std::string_view text) {
  take_while(text, is_blank);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

std::string lowercase(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) {
    if (is_capital(c)) c = static_cast<char>(c - 'A' + 'a');
  }
  return lower;
}

std::string replaced(std::string_view text, std::string_view from, std::string_view to) {
  std::string result(take(text, text.find(from)));
  while (skip_prefix(text, from)) {
    result += to;
    result += take(text, text.find(from));
  }
  return result;
}

bool starts_number(std::string_view word) {
  if (!skip_prefix(word, "-")) skip_prefix(word, "+");
  skip_prefix(word, ".");
  return !word.empty() && is_digit(word.front());
}

std::string cited(std::string_view text) {
  std::size_t length = std::min<std::size_t>(text.size(), 40);
  while (length > 0 && length < text.size() && is_utf8_continuation(text[length])) --length;
  // A format that counts bytes can cut a character in two.
  const bool is_whole = is_utf8(text.substr(0, length));
  std::string result = "'";
  for (const char c : text.substr(0, length)) {
    const auto byte = static_cast<unsigned char>(c);
    const bool is_shown = byte >= ' ' && byte != 0x7F && (is_whole || byte < 0x80);
    result += is_blank(c) ? ' ' : is_shown ? c : '?';
  }
  return result + (length < text.size() ? "...'" : "'");
}

std::string cited_list(const std::vector<std::string_view>& words) {
  const std::size_t shown = std::min<std::size_t>(words.size(), 8);
  std::string text;
  for (std::size_t i = 0; i < shown; ++i) text += (i == 0 ? "" : ", ") + cited(words[i]);
  if (shown < words.size()) text += " and " + std::to_string(words.size() - shown) + " more";
  return text;
}

std::string counted(std::size_t count, std::string_view noun) {
  return std::to_string(count) + " " + std::string(noun) + (count == 1 ? "" : "s");
}

}  // namespace knaphull::detail
