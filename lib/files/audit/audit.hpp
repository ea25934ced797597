// Another program's vertex list, held against the certified one.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "knaphull/read.hpp"

namespace knaphull::detail {

struct Claim {
  /// Where it stands in its file.
  std::size_t line = 0;
  std::vector<Rational> coordinates;
  /// A direction instead of a point, as `.ext` and Normaliz files can list.
  bool is_ray = false;
};

/// Reads plain rows, CSV, a V-representation or Normaliz's hull output; `-` is standard input.
/// Columns whose header has the problem's names in another order are put in the problem's.
/// Cheap, so call it before the vertices are computed. Throws IoError or InputError.
std::vector<Claim> read_claims(const std::string& path, const ProblemFile& file);
/// The same for the bytes of a file, which messages call `name`.
std::vector<Claim> parse_claims(std::string_view content, const ProblemFile& file,
                                const std::string& name);

struct Fault {
  enum class Kind { infeasible, no_vertex, duplicate, missing };

  Kind kind;
  /// The claim's line; 0 for a missing vertex.
  std::size_t line;
  std::vector<Rational> point;
  std::string reason;
};

/// The faults of the claims in their order, then the missing vertices. None means that the claims
/// are exactly the vertices, which must be those of `file.problem`, sorted as vertices() sorts.
std::vector<Fault> audit(const ProblemFile& file, const std::vector<Point>& vertices,
                         const std::vector<Claim>& claims);

/// `infeasible`, `not-a-vertex`, `duplicate` or `missing`.
std::string_view fault_name(Fault::Kind kind);
/// One fault a line, such as `duplicate 0 9 (line 3): line 1 has it already`.
std::string faults_text(const std::vector<Fault>& faults);

}  // namespace knaphull::detail
