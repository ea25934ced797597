// When its integers overflow, lrs abandons the matrix that it is printing, and starts again.
#pragma once

#include <string_view>

#include "files/text/source.hpp"

namespace knaphull::detail {

/// The text from lrs's last restart on, or all of it. Fails if that would lose a row.
std::string_view after_last_restart(Source& source);

}  // namespace knaphull::detail
