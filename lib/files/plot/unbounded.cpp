#include "files/plot/unbounded.hpp"

#include <algorithm>
#include <cstdint>
#include <utility>

#include "foundation/model/shape.hpp"
#include "foundation/number/arithmetic.hpp"
#include "geometry/cone/polar.hpp"

namespace knaphull::detail {

namespace {

constexpr int least_room = 4;
// Up to this length a whole step of a ray is shown, so that its lattice points are.
constexpr int longest_shown_step = 20;

// The rays, and each line both ways, as homogeneous vectors.
std::vector<Point> directions_of(const Generators& hull) {
  return with_directions({}, hull.rays, hull.lines);
}

// The vertices from which an edge runs along the direction; failing that, any one.
std::vector<Point> starts_of(const Point& direction, const Generators& hull) {
  std::vector<Point> starts;
  for (const int side : {1, -1}) {
    const auto height = [&](const Point& x) {
      return (direction[0] * x[1] - direction[1] * x[0]) * side;
    };
    const auto rises = [&](const Point& other) { return height(other).sign() > 0; };
    if (std::ranges::any_of(directions_of(hull), rises)) continue;
    const Point& start = *std::ranges::max_element(hull.vertices, {}, height);
    if (starts.empty() || starts.front() != start) starts.push_back(start);
  }
  if (starts.empty()) starts.push_back(hull.vertices.front());
  return starts;
}

}  // namespace

Box unbounded_window(const Generators& hull, bool logarithmic) {
  Box window;
  for (std::size_t i = 0; i < 2; ++i) {
    const auto [least, most] = std::ranges::minmax_element(
        hull.vertices, {}, [i](const Point& vertex) -> const Integer& { return vertex[i]; });
    const Integer span = (*most)[i] - (*least)[i];
    // On either scale, this is a fair part of the picture.
    const auto doublings = logarithmic ? static_cast<std::int64_t>(span.bit_length() / 4) : -1;
    const Integer room = std::max<Integer>(shifted(span, doublings), least_room);
    Integer below;
    Integer above;
    for (const Point& direction : directions_of(hull)) {
      if (direction[i].is_zero()) continue;
      Integer& side = direction[i].sign() < 0 ? below : above;
      side = std::max({side, room, std::min<Integer>(abs(direction[i]), longest_shown_step)});
    }
    window.low.push_back((*least)[i] - below);
    window.high.push_back((*most)[i] + above);
  }
  return window;
}

void draw_unbounded(Canvas& canvas, const Generators& hull) {
  std::vector<Point> generators = directions_of(hull);
  for (const Point& vertex : hull.vertices) generators.push_back(homogeneous(vertex, 1));
  Polar found = polar(generators, 3, {});
  for (Point& equation : found.equations) {
    found.inequalities.push_back(equation);
    negate(found.inequalities.emplace_back(std::move(equation)));
  }
  canvas.region(found.inequalities, "hull");
}

void draw_arrows(Canvas& canvas, const Generators& hull) {
  for (const Point& direction : directions_of(hull)) {
    for (const Point& start : starts_of(direction, hull)) canvas.arrow(start, direction, "ray");
  }
}

}  // namespace knaphull::detail
