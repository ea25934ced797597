// Matrices with the constant first, as cdd, lrs and LattE write them.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "files/draft/draft.hpp"

namespace knaphull::detail {

bool is_comment(std::string_view word);
/// Removes the next word outside a comment, and returns it.
std::string_view take_uncommented(std::string_view& text);
std::string_view next_uncommented(std::string_view text);

/// Reads the number of columns, which is one more.
std::size_t take_variable_count(Source& source, std::string_view& text);
/// `b a_1 ... a_d` as `a.x >= -b`. Messages call it row `number`.
DraftRow take_row(Source& source, std::string_view& text, std::size_t variables,
                  std::size_t number);
/// A count, and then that many words.
std::vector<Place> take_list(Source& source, std::string_view& text);

/// With rows on one variable as bounds, and a note if a given point is fractional.
Problem folded_problem(Source& source, Draft& draft);

}  // namespace knaphull::detail
