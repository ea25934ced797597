// The linear forms of a shadow, from text or from lists of numbers.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "knaphull/read.hpp"
#include "questions/objective/syntax.hpp"

namespace knaphull::detail {

/// A column of a table of items, which a form may name.
struct FormColumn {
  std::string heading;
  std::vector<Rational> amounts = {};
};

/// Replaces the file's forms, and adds any warning to its notes. Throws InputError.
void set_forms(ProblemFile& file, const LocatedText& forms,
               const std::vector<FormColumn>& columns = {});
/// Appends a form, or returns why it cannot be one. If `typed` is short, it is the label.
[[nodiscard]] std::optional<std::string> add_form(ProblemFile& file,
                                                  const std::vector<Rational>& coefficients,
                                                  std::string_view typed = {});

/// The space of the shadow: a free variable for each form, named by its label.
ProblemFile image_space(const ProblemFile& file);

}  // namespace knaphull::detail
