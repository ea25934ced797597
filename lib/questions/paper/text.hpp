// The text output of the paper's bounds.
#pragma once

#include <string>
#include <vector>

#include "knaphull/paper.hpp"

namespace knaphull::detail {

/// One bound a line: `NAME VALUE applies: NOTE` or `NAME - does not apply: NOTE`.
inline std::string bounds_text(const std::vector<VertexBound>& bounds) {
  std::string text;
  for (const VertexBound& bound : bounds) {
    text += bound.name + " ";
    text += bound.value ? bound.value->to_string() + " applies: " : "- does not apply: ";
    text += bound.note + "\n";
  }
  return text;
}

}  // namespace knaphull::detail
