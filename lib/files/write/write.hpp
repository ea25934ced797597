// Problems and lists of generators in the formats of other programs.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "knaphull/read.hpp"

namespace knaphull::detail {

struct Converted {
  std::string text;
  /// For the user: what the format has no place for.
  std::vector<std::string> notes;
};

/// The problem as `json`, `ine`, `normaliz`, `rows`, or PORTA's inequalities. Throws InputError for
/// any other format, and for one that cannot state the same set.
Converted convert(const ProblemFile& file, FileFormat format);
/// The same as a list of generators: `.ext` for FileFormat::ine, and otherwise `.poi`.
Converted convert_generators(const ProblemFile& file, FileFormat format);

/// A header and one point a line. Without names the header is `x1,x2,...`.
std::string points_csv(const std::vector<Point>& points, const std::vector<std::string>& names,
                       std::size_t variables);

/// A CSV cell that a spreadsheet shows as text: it is never run as a formula.
std::string csv_text(std::string_view text);
/// A JSON string, with its quotes.
std::string json_string(std::string_view text);

}  // namespace knaphull::detail
