// Tells the formats apart.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "knaphull/read.hpp"

namespace knaphull::detail {

/// The formats to try in turn: the extension's, and then the content's if that is another.
/// Throws InputError if there is none, or if bare numbers fit several layouts.
std::vector<FileFormat> likely_formats(const std::string& text, const std::string& name,
                                       const TableLayout& table, bool has_capacity);

/// What follows the last point of the file's name, in lower case.
std::string extension_of(std::string_view name);

/// Throws InputError, since the file `name` is one of 4ti2's and only looks like LattE's.
[[noreturn]] void refuse_4ti2(const std::string& name);

}  // namespace knaphull::detail
