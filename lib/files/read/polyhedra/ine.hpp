// The file format of cdd and lrs, which holds either inequalities or points.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "files/draft/draft.hpp"
#include "knaphull/read.hpp"

namespace knaphull::detail {

struct PolyhedraFile {
  /// The word that declares a V-representation, if there is one.
  std::optional<Place> generators = std::nullopt;
  bool declares_inequalities = false;
  /// Where the matrix states its size.
  Place heading = {};
  std::size_t variables = 0;
  /// The line `b a_1 ... a_d` as `a.x >= -b`, or as `a.x = -b` if `linearity` lists it.
  std::vector<DraftRow> rows = {};
  /// Where that option stands, if it does.
  std::optional<Place> nonnegative = std::nullopt;
  /// The first option after a V-representation that makes lrs or cdd answer for another set.
  std::optional<Place> changing_option = std::nullopt;
  std::optional<LinearObjective> objective = std::nullopt;
  ProblemFile::Sense sense = ProblemFile::Sense::unstated;
};

/// Whether `text` has a `begin`, and then the size and the type of a matrix.
bool has_polyhedra_matrix(std::string_view text);
PolyhedraFile parse_polyhedra(Source& source);
/// What the rows of a V-representation stand for, with the origin if only rays and lines do.
std::vector<DraftGenerator> generators_of(Source& source, std::vector<DraftRow> rows);

}  // namespace knaphull::detail
