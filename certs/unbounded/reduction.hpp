// From the stated problem to one of bounds and constraints, with no line, that a cover can search.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "cones/planes.hpp"

namespace knaphull::certs {

struct Reduction {
  /// Reads the sections between the problem and the claim. `keyword` is that of the current line,
  /// before and after.
  Reduction(Reader& in, const Problem& stated, std::string_view& keyword);

  /// The vertices of `problem` as those of the stated one, in canonical form and order.
  [[nodiscard]] std::vector<Sparse> restored(std::vector<Sparse> vertices) const;

  std::size_t variables;
  /// Its further variables are the quotients of the congruences.
  Problem problem;
  /// The facets, if the stated problem is a polyhedron of integer points and nothing else.
  std::optional<Planes> own_hull;
  /// The lines have an entry for each variable of `problem`, and the rays for each stated one.
  std::vector<Sparse> lines;
  std::vector<Sparse> rays;
};

}  // namespace knaphull::certs
