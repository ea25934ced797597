// One reader for each format. Each leaves its notes in the source, and fails through it.
#pragma once

#include <array>
#include <cstddef>
#include <string_view>
#include <utility>

#include "io/source.hpp"
#include "knaphull/read.hpp"

namespace knaphull::detail {

constexpr std::array<std::pair<std::string_view, FileFormat>, 9> format_names = {
    {{"json", FileFormat::json},
     {"rows", FileFormat::rows},
     {"normaliz", FileFormat::normaliz},
     {"ine", FileFormat::ine},
     {"latte", FileFormat::latte},
     {"lp", FileFormat::lp},
     {"mps", FileFormat::mps},
     {"ukp", FileFormat::ukp},
     {"csv", FileFormat::csv}}};

ProblemFile read_json(Source& source);
ProblemFile read_rows(Source& source);
ProblemFile read_normaliz(Source& source);
ProblemFile read_ine(Source& source);
ProblemFile read_latte(Source& source);
/// The `.cost` file that goes with a LattE problem.
LinearObjective read_latte_cost(Source& source, std::size_t variables);
ProblemFile read_lp(Source& source, bool all_integer);
ProblemFile read_mps(Source& source, bool all_integer);
ProblemFile read_ukp(Source& source);
ProblemFile read_csv(Source& source, const ReadOptions& options);

/// Whether some row of `text` is the header of a table of items.
bool has_item_header(std::string_view text);

}  // namespace knaphull::detail
