// One reader for each format. Each leaves its notes in the source, and fails through it.
#pragma once

#include <array>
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

}  // namespace knaphull::detail
