// Reads the data of a unit, which may come from a checkpoint and so be anything.
#pragma once

#include <algorithm>
#include <charconv>
#include <cstddef>
#include <string_view>

#include "knaphull/errors.hpp"

namespace knaphull::detail {

[[noreturn]] inline void refuse_unit_data() {
  throw CheckFailed("the data of a unit is malformed");
}

/// Removes and returns the text before the separator.
inline std::string_view take_until(std::string_view& text, char separator) {
  const std::string_view piece = text.substr(0, text.find(separator));
  text.remove_prefix(std::min(piece.size() + 1, text.size()));
  return piece;
}

inline std::size_t count_below(std::string_view token, std::size_t limit) {
  std::size_t count = limit;
  std::from_chars(token.data(), token.data() + token.size(), count);
  if (count >= limit) refuse_unit_data();
  return count;
}

}  // namespace knaphull::detail
