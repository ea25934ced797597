#include "cones/planes.hpp"

#include <string>
#include <utility>

namespace knaphull::certs {

Planes::Planes(Reader& in, std::size_t variables, bool empty)
    : heading(in), is_empty(empty), is_leading(variables) {
  const std::size_t equation_count = in.count();
  facet_count = in.count();
  in.require(!is_empty || equation_count + facet_count == 0,
             "an empty hull has an equation or a facet");
  in.require(equation_count <= variables, "there are more equations than variables");
  in.require(fits_cells(in, equation_count + facet_count, variables),
             "the hull exceeds --max-cells");
  while (equations.size() < equation_count) {
    in.expect_line("equation");
    Plane equation = read_plane(in);
    const Entry& leading = equation.normal.at(0);
    in.require(leading.value > 0, "an equation's leading coefficient is negative");
    in.require(equations.empty() || equations.back().normal[0].index < leading.index,
               "the leading variables of the equations do not rise");
    is_leading[leading.index] = true;
    equations.push_back(std::move(equation));
  }
  for (const Plane& equation : equations) require_reduced(equation, 1);
}

void Planes::read_facet(Reader& in) {
  Plane facet = read_plane(in);
  require_reduced(facet, 0);
  in.require(facets.empty() || precedes(facets.back().normal, facet.normal),
             "the facets are repeated or out of order");
  facets.push_back(std::move(facet));
}

Plane Planes::read_plane(Reader& in) const {
  Plane plane{in, in.integer(), {}};
  in.bar();
  in.vector(is_leading.size(), plane.normal);
  Integer divisor = plane.rhs;
  for (const Entry& entry : plane.normal) divisor = gcd(divisor, entry.value);
  in.require(divisor == 1 && !plane.normal.empty(), "the coefficients are not coprime");
  return plane;
}

/// Past its first `skipped` entries, the normal must use no leading variable.
void Planes::require_reduced(const Plane& plane, std::size_t skipped) const {
  for (std::size_t k = skipped; k < plane.normal.size(); ++k) {
    plane.place.require(!is_leading[plane.normal[k].index],
                        "a row uses the leading variable of an equation");
  }
}

Conclusion Planes::conclusion() const {
  if (is_empty) return {"there is no such point", ""};
  std::string result;
  for (const Plane& row : equations) {
    result += vector_text(row.normal, is_leading.size(), " ") + " = " + row.rhs.to_string() + "\n";
  }
  for (const Plane& row : facets) {
    result += vector_text(row.normal, is_leading.size(), " ") + " <= " + row.rhs.to_string() + "\n";
  }
  return {"their convex hull has dimension " + std::to_string(dimension()) + " and exactly " +
              std::to_string(facets.size()) + (facets.size() == 1 ? " facet" : " facets"),
          result};
}

}  // namespace knaphull::certs
