// Readers for the formats of polyhedral software.
// Each leaves its notes in the source, and fails through it.
#pragma once

#include "files/draft/draft.hpp"
#include "knaphull/read.hpp"

namespace knaphull::detail {

ProblemFile read_normaliz(Source& source);
/// `is_named_ext` if the extension promises points.
ProblemFile read_ine(Source& source, bool is_named_ext);
/// `is_named_poi` if the extension promises points.
ProblemFile read_porta(Source& source, bool is_named_poi);
ProblemFile read_points(Source& source);
/// Fails unless the lines could be points, as far as their lengths show. It stores nothing.
void check_points(Source& source);
ProblemFile read_polylib(Source& source);
ProblemFile read_latte(Source& source);
/// The `.cost` file that goes with a LattE problem.
LinearObjective read_latte_cost(Source& source, std::size_t variables);

struct PortaFile {
  Draft draft;
  /// Whether it has a section of points or rays, even an empty one, or no section at all.
  bool lists_generators = false;
};

PortaFile parse_porta(Source& source);
/// Whether `text` opens with `DIM =`.
bool has_porta_dimension(std::string_view text);

}  // namespace knaphull::detail
