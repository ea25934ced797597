// The facets of a cone from the outside: facets are added until the extreme rays of their
// intersection are the generators. It wins where the hulls of some generators have far more facets
// than the hull of all.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "geometry/cone/cone.hpp"

namespace knaphull::detail {

class OuterCone {
 public:
  /// The generators must be in coprime integers, and span the space. It starts from those of the
  /// guesses that are facets. `settings` must outlive it.
  OuterCone(std::vector<Point> generators, std::vector<Point> guesses,
            const ConeSettings& settings);

  void advance();
  [[nodiscard]] bool is_finished() const { return stage_ == Stage::finished; }
  /// It found a line, and so has no extreme ray to go on from.
  [[nodiscard]] bool is_stuck() const { return stage_ == Stage::stuck; }
  [[nodiscard]] std::uint64_t work() const { return work_ + cone_.work(); }
  [[nodiscard]] const Cone& cone() const { return cone_; }
  [[nodiscard]] std::size_t facet_count() const { return facets_.size() + batch_.size(); }
  /// In the order in which the cone took them.
  [[nodiscard]] const std::vector<Point>& facets() const { return facets_; }

 private:
  enum class Stage { guessing, intersecting, separating, finished, stuck };

  [[nodiscard]] bool is_facet(const Point& row);
  void narrow_to_tight(std::vector<Point>& turns, const Point& values);
  [[nodiscard]] Point facet_against(const Point& stray);
  void intersect_batch();
  void list_strays();

  std::vector<Point> generators_;
  RowTable table_;
  Cone cone_;
  Stage stage_ = Stage::guessing;
  std::uint64_t work_ = 0;
  /// The guesses, and later the extreme rays that are no generators.
  std::vector<Point> pending_;
  std::vector<Point> batch_;
  std::vector<Point> facets_;
};

}  // namespace knaphull::detail
