// For formats with one statement a line, and comments after `#`.
#pragma once

#include <string_view>

#include "files/text/source.hpp"
#include "files/text/words.hpp"

namespace knaphull::detail {

/// The next line that is neither blank nor a comment; empty at the end of the text.
inline std::string_view take_statement(std::string_view& text) {
  while (!text.empty()) {
    const std::string_view line = take_line(text);
    const std::string_view statement = trimmed(line.substr(0, line.find('#')));
    if (!statement.empty()) return statement;
  }
  return text;
}

inline std::size_t word_count(std::string_view line) {
  std::size_t count = 0;
  while (!take_word(line).empty()) ++count;
  return count;
}

inline void expect_word(Source& source, std::string_view& line, std::string_view wanted) {
  const Place word = take_word(line);
  if (lowercase(word) != wanted) source.fail_expecting(cited(wanted), word);
}

inline void expect_line_end(Source& source, std::string_view line) {
  if (!first_word(line).empty()) source.fail_expecting("the end of the line", first_word(line));
}

}  // namespace knaphull::detail
