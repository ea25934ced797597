// SVG shapes in the coordinates of a problem.
#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "files/plot/axis.hpp"
#include "foundation/model/rows.hpp"

namespace knaphull::detail {

struct LegendEntry {
  /// `rect`, `circle`, `line` or `cross`.
  std::string_view shape;
  std::string_view style;
  std::string label;
};

/// Later shapes cover earlier ones. A `style` is the name of a class in the style sheet.
class Canvas {
 public:
  /// Shows `window`, a range for each of the two variables.
  Canvas(const Box& window, bool logarithmic);

  /// Reaches half a unit past the box's points, so that neighbours touch.
  void box(const Box& box, std::string_view style);
  void polygon(std::vector<Point> corners, std::string_view style);
  /// What the window shows of the points with `side . (x, 1) >= 0` for every side.
  void region(const std::vector<Point>& sides, std::string_view style);
  /// From a point in the window to its edge. It shows its direction under the pointer.
  void arrow(const Point& start, const Point& direction, std::string_view style);
  /// The part of the constraint's boundary that crosses the window.
  void line(const Constraint& constraint, std::string_view style);
  void dot(const Point& point, std::string_view style);
  /// A dot or a cross that shows its exact coordinates under the pointer.
  void marker(const Point& point, std::string_view shape, std::string_view style);

  [[nodiscard]] std::string svg(std::string_view title, const std::array<std::string, 2>& names,
                                const std::vector<LegendEntry>& legend) const;

 private:
  struct Pixel {
    double x;
    double y;
  };

  [[nodiscard]] Pixel pixel(const Point& fine_point) const;
  [[nodiscard]] std::string segment(Point from, const Point& to) const;
  /// In fine units. Shapes are cut off there, well outside the window, and the frame hides the
  /// rest.
  [[nodiscard]] Box surroundings() const;
  void outline(const std::vector<Point>& fine_corners, std::string_view style);
  [[nodiscard]] std::string axes(const std::array<std::string, 2>& names) const;

  Box window_;
  std::array<Axis, 2> axes_;
  std::string shapes_;
};

/// The digits, or for a long number its first and last few.
std::string abbreviated(const Integer& value);

}  // namespace knaphull::detail
