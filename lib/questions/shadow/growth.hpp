// Grows a shadow from inside, asking for a point beyond each facet, until none has one.
#pragma once

#include <cstdint>
#include <string_view>
#include <unordered_set>
#include <utility>
#include <vector>

#include "geometry/cone/cone.hpp"
#include "knaphull/shadow.hpp"
#include "questions/linear/bounds.hpp"

namespace knaphull::detail {

class Growth {
 public:
  /// `first` is a feasible point. All but it must outlive this.
  Growth(Run& run, const Bounds& bounds, const Projection& projection, Point first);
  Growth(const Growth&) = delete;
  Growth& operator=(const Growth&) = delete;
  ~Growth() = default;

  /// Asks about every facet in doubt, in the units of one stage. Returns false if none was.
  bool grow();
  /// Adds what is known to generate the whole hull.
  void complete(const std::vector<Point>& vertices, const std::vector<Point>& directions);
  /// About the nanoseconds so far. It does not depend on the threads.
  [[nodiscard]] std::uint64_t work() const { return work_ + hull_.work(); }

  /// Its rows are the generators.
  [[nodiscard]] const Cone& hull() const { return hull_; }
  /// Homogeneous, in the order in which they were found.
  [[nodiscard]] const std::vector<Point>& generators() const { return generators_; }
  /// That of a generator which is a point.
  Point take_witness(std::size_t generator) { return std::move(witnesses_[generator]); }

 private:
  struct Hash {
    std::size_t operator()(const Point& point) const;
  };

  [[nodiscard]] Inequality question(const Point& row) const;
  [[nodiscard]] std::string ask(const Point& row, const Environment& environment) const;
  void take_answer(const Point& row, std::string_view answer);
  void add(Point generator, Point witness);
  void update_hull();

  Run& run_;
  const Bounds& bounds_;
  const Projection& projection_;
  ConeSettings settings_;
  Cone hull_;
  std::vector<Point> generators_;
  std::vector<Point> witnesses_;
  std::unordered_set<Point, Hash> known_;
  /// Rows that hold on the whole shadow.
  std::unordered_set<Point, Hash> settled_;
  std::size_t rounds_ = 0;
  std::uint64_t work_ = 0;
};

}  // namespace knaphull::detail
