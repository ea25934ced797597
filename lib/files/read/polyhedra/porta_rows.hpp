// The lines of PORTA's sections. PORTA pads numbers with blanks, and reads rows without any.
#pragma once

#include <cstddef>
#include <map>
#include <string_view>

#include "files/draft/draft.hpp"

namespace knaphull::detail {

struct PortaVariables {
  std::size_t count = 0;
  /// The index of each name, if PANDA's INDEX gives names. Otherwise they are x1, x2, ...
  std::map<std::string_view, std::size_t> named = {};
};

/// Without the label, such as `( 12)` or `(cap)`, that may open any line.
std::string_view without_label(std::string_view line);
/// Removes a number such as `3/ 4`, and returns it as written. It is empty at the end of the line.
Place take_padded(std::string_view& line);
Rational padded_number(Source& source, Place word);
/// A row with terms and constants on both sides.
DraftRow porta_row(Source& source, std::string_view line, const PortaVariables& variables);

}  // namespace knaphull::detail
