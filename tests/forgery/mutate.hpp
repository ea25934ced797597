// Forges certificates by editing true ones.
#pragma once

#include <random>
#include <string>

#include "document.hpp"

namespace knaphull::test {

/// The text of `document` after a few random edits, some of which borrow from `donor`. Counts and
/// verdicts are usually repaired afterwards, so that a forgery reaches the checks on its meaning.
std::string mutate(Document document, const Document& donor, std::mt19937_64& random);

}  // namespace knaphull::test
