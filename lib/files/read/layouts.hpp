// Tells apart the layouts that consist of bare numbers.
#pragma once

#include <optional>
#include <string>

#include "knaphull/read.hpp"

namespace knaphull::detail {

struct Guess {
  FileFormat format;
  /// For the user, unless more than bare numbers speaks for the format.
  std::string note = {};
};

/// The layout that `text` fits, if any. Throws InputError if several do, and none is LattE's.
std::optional<Guess> fitting_layout(const std::string& text, const std::string& name);
/// Throws InputError with the complaint of the layout that `text` resembles most.
[[noreturn]] void refuse_numbers(const std::string& text, const std::string& name);

/// The note on a LattE matrix that its content alone picked.
std::string latte_note(const std::string& text, const std::string& name);
/// The warning on pairs that their extension picked; empty unless they are a LattE matrix too.
std::string pairs_warning(const std::string& text);
/// The warning on a matrix that is likely to be 4ti2's.
std::string warning_of_4ti2();

}  // namespace knaphull::detail
