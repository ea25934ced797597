// The `equation` and `facet` lines of a hull, and their canonical form.
#pragma once

#include <cstddef>
#include <vector>

#include "core/words.hpp"

namespace knaphull::certs {

/// `normal.x = rhs` or `normal.x <= rhs`.
struct Plane {
  Place place;
  Integer rhs;
  Sparse normal;
};

struct Planes {
  /// Reads the two counts that follow the section's keyword, and then the equations.
  Planes(Reader& in, std::size_t variables, bool is_empty);

  /// Reads the rest of a `facet` line.
  void read_facet(Reader& in);
  [[nodiscard]] std::size_t dimension() const { return is_leading.size() - equations.size(); }
  [[nodiscard]] Conclusion conclusion() const;

  Place heading;
  bool is_empty;
  std::size_t facet_count = 0;
  std::vector<bool> is_leading;
  std::vector<Plane> equations;
  std::vector<Plane> facets;

 private:
  Plane read_plane(Reader& in) const;
  void require_reduced(const Plane& plane, std::size_t skipped) const;
};

}  // namespace knaphull::certs
