#include "facets.hpp"

#include <algorithm>
#include <cstdint>
#include <string>
#include <utility>

#include "boundary.hpp"
#include "parallel.hpp"

namespace knaphull::certs {

namespace {

/// An equation or a facet.
struct Plane {
  Place place;
  Integer rhs;
  Sparse normal;
  /// A facet's simplices are `[first_simplex, end_simplex)` in the list of all.
  std::size_t first_simplex = 0;
  std::size_t end_simplex = 0;
};

std::string counted(std::size_t count, const std::string& noun) {
  return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
}

class HullSection {
 public:
  HullSection(Reader& in, const std::vector<Sparse>& vertices, std::size_t variables)
      : in_(in), vertices_(vertices), n_(variables), is_leading_(variables) {}

  Conclusion check() {
    const Place heading = in_;
    const std::size_t equation_count = in_.count();
    const std::size_t facet_count = in_.count();
    if (vertices_.empty()) {
      in_.require(equation_count + facet_count == 0, "an empty hull has an equation or a facet");
      return {"there is no such point", ""};
    }
    in_.require(equation_count <= n_, "there are more equations than variables");
    dimension_ = n_ - equation_count;
    in_.require(dimension_ == 0 || facet_count > 0, "a hull that is not a point has no facet");
    in_.require(dimension_ > 0 || facet_count == 0, "a single point has a facet");
    in_.require(fits_cells(in_, equation_count + facet_count, n_), "the hull exceeds --max-cells");
    in_.require(fits_cells(in_, dimension_ * dimension_, n_), "a simplex exceeds --max-cells");
    const std::size_t minor_words = words_of_bits(dimension_ * longest_bits(vertices_));
    in_.require(fits_words(in_, dimension_ * n_, minor_words), "a simplex exceeds --max-words");

    while (equations_.size() < equation_count) read_equation();
    for (const Plane& equation : equations_) require_reduced(equation, 1);
    while (facets_.size() < facet_count) read_facet();
    run_tasks(in_.settings(), facets_.size(), [this](std::size_t f) { check_facet(facets_[f]); });
    heading.require(closes_up(in_, simplices_), "the boundary is not closed: a ridge is unmatched");
    if (facet_count > 0) check_anchor();
    return conclusion();
  }

 private:
  Plane read_plane() {
    Plane plane{in_, in_.integer(), {}};
    in_.bar();
    in_.vector(n_, plane.normal);
    Integer divisor;
    for (const Entry& entry : plane.normal) divisor = gcd(divisor, entry.value);
    in_.require(divisor == 1, "the coefficients are not coprime");
    return plane;
  }

  /// Past its first `skipped` entries, the normal must use no leading variable.
  void require_reduced(const Plane& plane, std::size_t skipped) const {
    for (std::size_t k = skipped; k < plane.normal.size(); ++k) {
      plane.place.require(!is_leading_[plane.normal[k].index],
                          "a row uses the leading variable of an equation");
    }
  }

  void read_equation() {
    in_.expect_line("equation");
    Plane equation = read_plane();
    const Entry& leading = equation.normal.at(0);
    in_.require(leading.value > 0, "an equation's leading coefficient is negative");
    in_.require(equations_.empty() || equations_.back().normal[0].index < leading.index,
                "the leading variables of the equations do not rise");
    is_leading_[leading.index] = true;
    const Dense normal = to_dense(equation.normal, n_);
    for (const Sparse& vertex : vertices_) {
      in_.require(dot(normal, vertex) == equation.rhs, "an equation fails at a vertex");
    }
    equations_.push_back(std::move(equation));
  }

  void read_facet() {
    in_.expect_line("facet");
    const std::size_t count = in_.count();
    in_.require(count > 0, "a facet has no simplex");
    Plane facet = read_plane();
    require_reduced(facet, 0);
    in_.require(facets_.empty() || precedes(facets_.back().normal, facet.normal),
                "the facets are repeated or out of order");
    facet.first_simplex = simplices_.size();
    for (std::size_t k = 0; k < count; ++k) read_simplex();
    facet.end_simplex = simplices_.size();
    facets_.push_back(std::move(facet));
  }

  void read_simplex() {
    in_.expect_line("simplex");
    Simplex& simplex = simplices_.emplace_back();
    while (simplex.size() < dimension_) {
      const std::size_t vertex = in_.index(vertices_.size());
      in_.require(simplex.empty() || simplex.back() < vertex,
                  "the vertices of a simplex do not rise");
      simplex.push_back(vertex);
    }
  }

  void check_facet(const Plane& facet) const {
    in_.poll();
    const Dense normal = to_dense(facet.normal, n_);
    std::vector<bool> is_tight;
    for (const Sparse& vertex : vertices_) {
      const Integer value = dot(normal, vertex);
      facet.place.require(value <= facet.rhs, "a facet cuts off a vertex");
      is_tight.push_back(value == facet.rhs);
    }
    facet.place.require(std::find(is_tight.begin(), is_tight.end(), false) != is_tight.end(),
                        "every vertex lies on a facet, so an equation is missing");
    for (std::size_t k = facet.first_simplex; k < facet.end_simplex; ++k) {
      const Place place{facet.place.line + 1 + k - facet.first_simplex};
      for (const std::size_t vertex : simplices_[k]) {
        place.require(is_tight[vertex], "a vertex of a simplex is not on its facet");
      }
    }
    facet.place.require(
        is_affinely_independent(in_, simplices_.at(facet.first_simplex), vertices_, n_),
        "the first simplex of a facet is degenerate");
  }

  /// The centre of one simplex lies in no other.
  void check_anchor() {
    in_.expect_line("anchor");
    const Plane& facet = facets_[in_.index(facets_.size())];
    const Integer weight = static_cast<std::int64_t>(dimension_);
    Dense centre(n_);  // times `weight`
    for (const std::size_t vertex : simplices_[facet.first_simplex]) {
      add_multiple(centre, 1, vertices_[vertex]);
    }
    Sparse functional;
    for (std::size_t k = facet.first_simplex + 1; k < facet.end_simplex; ++k) {
      in_.expect_line("apart");
      in_.vector(n_, functional);
      const Dense dense = to_dense(functional, n_);
      const Integer at_centre = dot(centre, functional);
      for (const std::size_t vertex : simplices_[k]) {
        in_.require(dot(dense, vertices_[vertex]) * weight < at_centre,
                    "a simplex is not kept apart from the anchor");
      }
    }
  }

  [[nodiscard]] Conclusion conclusion() const {
    std::string result;
    for (const Plane& row : equations_) {
      result += vector_text(row.normal, n_, " ") + " = " + row.rhs.to_string() + "\n";
    }
    for (const Plane& row : facets_) {
      result += vector_text(row.normal, n_, " ") + " <= " + row.rhs.to_string() + "\n";
    }
    return {"their convex hull has dimension " + std::to_string(dimension_) + " and exactly " +
                counted(facets_.size(), "facet"),
            result};
  }

  Reader& in_;
  const std::vector<Sparse>& vertices_;
  std::size_t n_;
  std::size_t dimension_ = 0;
  std::vector<bool> is_leading_;
  std::vector<Plane> equations_;
  std::vector<Plane> facets_;
  std::vector<Simplex> simplices_;
};

}  // namespace

Conclusion check_hull(Reader& in, const std::vector<Sparse>& vertices, std::size_t variables) {
  return HullSection(in, vertices, variables).check();
}

}  // namespace knaphull::certs
