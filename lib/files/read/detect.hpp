// Tells the formats apart.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "files/read/layouts.hpp"
#include "knaphull/read.hpp"

namespace knaphull::detail {

/// The formats to try in turn: the extension's, and then the content's if that is another.
/// Throws InputError if there is none.
std::vector<Guess> likely_formats(const std::string& text, const std::string& name,
                                  const TableLayout& table, bool has_capacity);

/// What else the content may be, once the likely formats have failed.
std::optional<Guess> format_despite_extension(const std::string& text, const std::string& name,
                                              const TableLayout& table, bool has_capacity);

/// What follows the last point of the file's name, in lower case.
std::string extension_of(std::string_view name);

}  // namespace knaphull::detail
