// Problems and vertex lists in the formats of other programs.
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

/// The problem as `json`, `ine`, `normaliz` or `rows`. Throws InputError for any other format.
Converted convert(const ProblemFile& file, FileFormat format);

/// A header and one point a line. Without names the header is `x1,x2,...`.
std::string points_csv(const std::vector<Point>& points, const std::vector<std::string>& names,
                       std::size_t variables);
/// A V-representation for lrs and cdd.
std::string points_ext(const std::vector<Point>& points, std::size_t variables);

/// A CSV cell that a spreadsheet shows as text: it is never run as a formula.
std::string csv_text(std::string_view text);
/// A JSON string, with its quotes.
std::string json_string(std::string_view text);

}  // namespace knaphull::detail
