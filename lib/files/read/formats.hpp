// The names by which users choose a format.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "knaphull/read.hpp"

namespace knaphull::detail {

/// In the order of the enumeration.
constexpr auto format_names = std::to_array<std::string_view>(
    {"json", "rows", "normaliz", "ine", "latte", "lp", "mps", "ukp", "csv", "pairs", "pisinger",
     "jooken", "mknap", "porta", "points", "polylib"});

constexpr std::string_view format_name(FileFormat format) {
  return format_names[static_cast<std::size_t>(format)];
}

constexpr std::optional<FileFormat> format_named(std::string_view name) {
  for (std::size_t i = 0; i < format_names.size(); ++i) {
    if (format_names[i] == name) return static_cast<FileFormat>(i);
  }
  return std::nullopt;
}

/// For a message.
inline std::string format_list() {
  std::string list;
  for (const auto name : format_names) list += (list.empty() ? "" : ", ") + std::string(name);
  return list;
}

}  // namespace knaphull::detail
