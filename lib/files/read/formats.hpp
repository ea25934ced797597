// The names by which users choose a format.
#pragma once

#include <array>
#include <string_view>
#include <utility>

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

}  // namespace knaphull::detail
