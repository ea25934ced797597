// Readers for lists of items.
// Each leaves its notes in the source, and fails through it.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "files/draft/forms.hpp"
#include "files/text/source.hpp"
#include "knaphull/read.hpp"

namespace knaphull::detail {

/// The names in the forms of a shadow, and the columns that turn out to have one as their heading.
struct WantedColumns {
  std::vector<std::string> wanted;
  std::vector<FormColumn> found = {};
};

ProblemFile read_ukp(Source& source);
/// `typed_capacity` stands in for that of the options, and is read with the table's decimal mark.
ProblemFile read_csv(Source& source, const ReadOptions& options,
                     const std::optional<std::string>& typed_capacity, WantedColumns& columns);
ProblemFile read_pairs(Source& source);
ProblemFile read_jooken(Source& source);
/// `instance` is counted from 1. A file of several problems needs it.
ProblemFile read_pisinger(Source& source, std::optional<std::size_t> instance);
ProblemFile read_mknap(Source& source, std::optional<std::size_t> instance);

/// Whether `text` opens as one of Pisinger's blocks does.
bool has_pisinger_block(std::string_view text);

}  // namespace knaphull::detail
