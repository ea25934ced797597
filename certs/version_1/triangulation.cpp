#include "version_1/triangulation.hpp"

#include <algorithm>
#include <cstdint>

#include "cones/planes.hpp"
#include "core/parallel.hpp"
#include "version_1/boundary.hpp"

namespace knaphull::certs {

namespace {

class HullSection {
 public:
  HullSection(Reader& in, const std::vector<Sparse>& vertices, std::size_t variables)
      : in_(in),
        vertices_(vertices),
        n_(variables),
        planes_(in, variables, vertices.empty()),
        dimension_(planes_.dimension()) {}

  Conclusion check() {
    if (vertices_.empty()) return planes_.conclusion();
    const Place& heading = planes_.heading;
    const std::size_t facet_count = planes_.facet_count;
    heading.require(dimension_ == 0 || facet_count > 0, "a hull that is not a point has no facet");
    heading.require(dimension_ > 0 || facet_count == 0, "a single point has a facet");
    heading.require(fits_cells(in_, dimension_ * dimension_, n_), "a simplex exceeds --max-cells");
    const std::size_t minor_words = words_of_bits(dimension_ * longest_bits(vertices_));
    heading.require(fits_words(in_, dimension_ * n_, minor_words), "a simplex exceeds --max-words");

    for (const Plane& equation : planes_.equations) check_equation(equation);
    while (planes_.facets.size() < facet_count) read_facet();
    run_tasks(in_.settings(), facet_count, [this](std::size_t f) { check_facet(f); });
    heading.require(closes_up(in_, simplices_), "the boundary is not closed: a ridge is unmatched");
    if (facet_count > 0) check_anchor();
    return planes_.conclusion();
  }

 private:
  void check_equation(const Plane& equation) const {
    const Dense normal = to_dense(equation.normal, n_);
    for (const Sparse& vertex : vertices_) {
      equation.place.require(dot(normal, vertex) == equation.rhs, "an equation fails at a vertex");
    }
  }

  void read_facet() {
    in_.expect_line("facet");
    const std::size_t count = in_.count();
    in_.require(count > 0, "a facet has no simplex");
    planes_.read_facet(in_);
    for (std::size_t k = 0; k < count; ++k) read_simplex();
    starts_.push_back(simplices_.size());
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

  void check_facet(std::size_t f) const {
    in_.poll();
    const Plane& facet = planes_.facets[f];
    const Dense normal = to_dense(facet.normal, n_);
    std::vector<bool> is_tight;
    for (const Sparse& vertex : vertices_) {
      const Integer value = dot(normal, vertex);
      facet.place.require(value <= facet.rhs, "a facet cuts off a vertex");
      is_tight.push_back(value == facet.rhs);
    }
    facet.place.require(std::find(is_tight.begin(), is_tight.end(), false) != is_tight.end(),
                        "every vertex lies on a facet, so an equation is missing");
    for (std::size_t k = starts_[f]; k < starts_[f + 1]; ++k) {
      const Place place{facet.place.line + 1 + k - starts_[f]};
      for (const std::size_t vertex : simplices_[k]) {
        place.require(is_tight[vertex], "a vertex of a simplex is not on its facet");
      }
    }
    facet.place.require(is_affinely_independent(in_, simplices_.at(starts_[f]), vertices_, n_),
                        "the first simplex of a facet is degenerate");
  }

  /// The centre of one simplex lies in no other.
  void check_anchor() {
    in_.expect_line("anchor");
    const std::size_t f = in_.index(planes_.facets.size());
    const Integer weight = static_cast<std::int64_t>(dimension_);
    Dense centre(n_);  // times `weight`
    for (const std::size_t vertex : simplices_[starts_[f]]) {
      add_multiple(centre, 1, vertices_[vertex]);
    }
    Sparse functional;
    for (std::size_t k = starts_[f] + 1; k < starts_[f + 1]; ++k) {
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

  Reader& in_;
  const std::vector<Sparse>& vertices_;
  std::size_t n_;
  Planes planes_;
  std::size_t dimension_;
  std::vector<Simplex> simplices_;
  /// Where the simplices of each facet start, and where the last end.
  std::vector<std::size_t> starts_ = {0};
};

}  // namespace

Conclusion check_hull(Reader& in, const std::vector<Sparse>& vertices, std::size_t variables) {
  return HullSection(in, vertices, variables).check();
}

}  // namespace knaphull::certs
