// CGAL's triangulation, with predicates on FLINT's integer matrices. Lattice points are so often
// coplanar that the floating-point filters of CGAL's own kernels rarely decide, and they then fall
// back on rational arithmetic.
#include "questions/cgal/cgal_boundary.hpp"

#include <CGAL/Triangulation.h>

#include <algorithm>
#include <string>

#include "knaphull/errors.hpp"

// FLINT's macros must not reach the other headers.
#include "foundation/number/flint_matrix.hpp"

namespace knaphull::detail {
namespace {

// Cells times their corners. CGAL takes about 25 bytes for each.
constexpr std::size_t max_corners = 50'000'000;

CGAL::Sign determinant_sign(FlintMatrix& square) {
  FlintMatrix determinant(1, 1);
  fmpz_mat_det(determinant.at(0, 0), square.get());
  return static_cast<CGAL::Sign>(fmpz_sgn(determinant.at(0, 0)));
}

// To CGAL a point is its index.
using Index = std::uint32_t;
using Indices = std::vector<Index>;

class Geometry {
 public:
  Geometry(const std::vector<Point>& points, const std::function<void()>& poll)
      : points_(points),
        poll_(poll),
        dimension_(points.front().size()),
        coordinates_(points.size(), dimension_),
        square_(dimension_, dimension_) {
    for (std::size_t i = 0; i < points.size(); ++i) {
      for (std::size_t j = 0; j < dimension_; ++j) {
        fmpz_set_str(coordinates_.at(i, j), points[i][j].to_string().c_str(), 10);
      }
    }
  }

  CGAL::Orientation orientation(const Indices& simplex) {
    if (++calls_ % 256 == 0) poll_();
    set_edges(square_, simplex);
    return determinant_sign(square_);
  }

  // The orientation of `simplex` relative to `reference`, which spans the flat that it lies in.
  CGAL::Orientation orientation(const Indices& reference, const Indices& simplex) {
    poll_();
    const std::size_t rank = simplex.size() - 1;
    FlintMatrix edges(rank, dimension_);
    FlintMatrix transposed(dimension_, rank);
    FlintMatrix products(rank, rank);
    set_edges(edges, reference);
    fmpz_mat_transpose(transposed.get(), edges.get());
    set_edges(edges, simplex);
    fmpz_mat_mul(products.get(), edges.get(), transposed.get());
    return determinant_sign(products);
  }

  bool is_dependent(const Indices& simplex) {
    FlintMatrix edges(simplex.size() - 1, dimension_);
    set_edges(edges, simplex);
    return fmpz_mat_rank(edges.get()) < fmpz_mat_nrows(edges.get());
  }

  [[nodiscard]] CGAL::Comparison_result compare(Index a, Index b) const {
    if (points_[a] == points_[b]) return CGAL::EQUAL;
    return points_[a] < points_[b] ? CGAL::SMALLER : CGAL::LARGER;
  }

 private:
  void set_edges(FlintMatrix& edges, const Indices& simplex) {
    for (std::size_t i = 1; i < simplex.size(); ++i) {
      for (std::size_t j = 0; j < dimension_; ++j) {
        fmpz_sub(edges.at(i - 1, j), coordinates_.at(simplex[i], j),
                 coordinates_.at(simplex[0], j));
      }
    }
  }

  const std::vector<Point>& points_;
  const std::function<void()>& poll_;
  std::size_t dimension_;
  FlintMatrix coordinates_;
  FlintMatrix square_;
  std::size_t calls_ = 0;
};

// A model of CGAL's concept TriangulationTraits. The overloads are its five function objects.
struct Traits {
  using Dimension = CGAL::Dynamic_dimension_tag;
  using Point_d = Index;
  using Flat_orientation_d = Indices;

  struct Predicates {
    template <class Iterator>
    CGAL::Orientation operator()(Iterator first, Iterator last) const {
      return geometry->orientation(Indices(first, last));
    }
    template <class Iterator>
    CGAL::Orientation operator()(const Indices& flat, Iterator first, Iterator last) const {
      return geometry->orientation(flat, Indices(first, last));
    }
    template <class Iterator>
    bool operator()(Iterator first, Iterator last, Index point) const {
      Indices simplex(first, last);
      simplex.push_back(point);
      return geometry->is_dependent(simplex);
    }
    CGAL::Comparison_result operator()(Index a, Index b) const { return geometry->compare(a, b); }

    Geometry* geometry;
  };
  struct Construct_flat_orientation_d {
    template <class Iterator>
    Indices operator()(Iterator first, Iterator last) const {
      return Indices(first, last);
    }
  };
  using Orientation_d = Predicates;
  using In_flat_orientation_d = Predicates;

  [[nodiscard]] Predicates orientation_d_object() const { return {geometry}; }
  [[nodiscard]] Predicates in_flat_orientation_d_object() const { return {geometry}; }
  [[nodiscard]] Predicates contained_in_affine_hull_d_object() const { return {geometry}; }
  [[nodiscard]] Predicates compare_lexicographically_d_object() const { return {geometry}; }
  static Construct_flat_orientation_d construct_flat_orientation_d_object() { return {}; }

  Geometry* geometry;
};

using Triangulation = CGAL::Triangulation<Traits>;

void insert_outer_points(Triangulation& triangulation, const Indices& order) {
  const int dimension = triangulation.maximal_dimension();
  Triangulation::Full_cell_handle hint;
  for (const Index point : order) {
    Triangulation::Locate_type place{};
    Triangulation::Face face(dimension);
    Triangulation::Facet facet;
    hint = triangulation.locate(point, place, face, facet, hint);
    if (place == Triangulation::OUTSIDE_AFFINE_HULL) {
      hint = triangulation.insert_outside_affine_hull(point)->full_cell();
    } else if (place == Triangulation::OUTSIDE_CONVEX_HULL) {
      hint = triangulation.insert_outside_convex_hull(point, hint)->full_cell();
    }
    if (triangulation.number_of_full_cells() > max_corners / (dimension + 1)) {
      throw LimitReached("the triangulation of the hull passed its limit of " +
                         std::to_string(max_corners / (dimension + 1)) +
                         " simplices in dimension " + std::to_string(dimension));
    }
  }
}

}  // namespace

std::vector<Corners> cgal_boundary(const std::vector<Point>& points, const Indices& order,
                                   const std::function<void()>& poll) {
  const int dimension = static_cast<int>(points.front().size());
  Geometry geometry(points, poll);
  Triangulation triangulation(dimension, Traits{&geometry});
  insert_outer_points(triangulation, order);

  std::vector<Corners> boundary;
  for (auto cell = triangulation.full_cells_begin(); cell != triangulation.full_cells_end();
       ++cell) {
    if (!triangulation.is_infinite(*cell)) continue;
    Corners& corners = boundary.emplace_back();
    corners.reserve(points.front().size());
    for (int i = 0; i <= dimension; ++i) {
      if (!triangulation.is_infinite(cell->vertex(i))) corners.push_back(cell->vertex(i)->point());
    }
    std::ranges::sort(corners);
  }
  poll();
  std::ranges::sort(boundary);
  return boundary;
}

}  // namespace knaphull::detail
