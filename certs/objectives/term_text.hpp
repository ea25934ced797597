// Spells an objective for the reader of the verdict.
#pragma once

#include <string>
#include <vector>

#include "objectives/term.hpp"

namespace knaphull::certs {

/// The function that terms in postfix order leave, in the syntax of `knaphull --objective`.
std::string objective_text(const std::vector<Term>& terms);

}  // namespace knaphull::certs
