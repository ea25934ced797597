// The classic route to an integer hull, for polytopes in whose vertices many rows meet.
//
// If the relaxation's extreme points are integer, they close the root box at once. Otherwise a hull
// grows from inside: an integer program finds a point beyond a facet, or proves the facet as a cut.
#pragma once

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "geometry/cone/cone.hpp"
#include "questions/linear/beyond.hpp"
#include "questions/search/walk.hpp"

namespace knaphull::detail {

class Outline {
 public:
  Outline(Rows rows, Box root, const SearchSettings& settings);
  Outline(const Outline&) = delete;
  Outline& operator=(const Outline&) = delete;
  ~Outline() = default;

  /// Catches up with its share of the search's work so far. Returns whether it has closed the root.
  bool advance(std::uint64_t search_work);
  [[nodiscard]] bool is_closed() const { return is_closed_; }
  /// The root's whole subtree, once that is so.
  [[nodiscard]] const Steps& steps() const { return steps_; }

 private:
  /// An end of a row's range.
  struct End {
    bool is_high;
    std::size_t row;
    auto operator<=>(const End&) const = default;
  };

  [[nodiscard]] std::uint64_t work() const { return work_ + outer_.work() + inner_.work(); }
  void start();
  void add_ends(const std::vector<End>& ends);
  void inspect_outer();
  bool is_degenerate(const std::vector<Point>& corners);
  void write_corners(const std::vector<Point>& corners);
  void queue_facets();
  void settle(const Point& facet);
  void prove_cut(const Point& normal, const Integer& least);
  Environment metered();

  Rows rows_;
  Box box_;
  SearchSettings settings_;
  ConeSettings cone_settings_;
  /// The relaxation with its cuts, by the horizon and then `ends_`.
  Cone outer_;
  std::vector<End> ends_;
  /// Its extreme points, homogeneous, unless it has changed since.
  std::optional<std::vector<Point>> corners_;
  /// Its rays are the facets of the hull of the known points.
  Cone inner_;
  std::vector<Point> new_points_;
  std::vector<Point> open_facets_;
  std::uint64_t work_ = 0;
  /// It does this many times less work than the search.
  std::uint64_t handicap_ = 6;
  bool is_closed_ = false;
  Steps steps_;
};

}  // namespace knaphull::detail
