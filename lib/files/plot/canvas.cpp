#include "files/plot/canvas.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <optional>
#include <utility>

#include "files/text/words.hpp"
#include "foundation/model/shape.hpp"
#include "foundation/number/arithmetic.hpp"
#include "geometry/cone/lines.hpp"

namespace knaphull::detail {

namespace {

constexpr double left = 76;
constexpr double top = 44;
constexpr double width = 520;
constexpr double height = 440;
constexpr double legend_left = left + width + 22;
// A straight line is a curve on logarithmic axes. It is drawn in pieces at most this long.
constexpr double longest_piece = 4;
// A thinner box would vanish behind the hull's edge and its vertices.
constexpr double thinnest_box = 14;
constexpr double barb_length = 12;
constexpr double barb_angle = 0.45;

constexpr std::string_view opening = R"svg(<svg xmlns="http://www.w3.org/2000/svg"
 width="810" height="540" viewBox="0 0 810 540" font-family="sans-serif" font-size="13">
<style>
.paper { fill: #fff }
.frame { fill: none; stroke: #555 }
.hull { fill: #0072b2; fill-opacity: 0.16; stroke: #0072b2; stroke-width: 2; stroke-linejoin: round }
.empty { fill: none; stroke: #d4d4d4 }
.excluded { fill: #888; fill-opacity: 0.14; stroke: #aaa }
.searched { fill: #e69f00; fill-opacity: 0.2; stroke: #c98a00 }
.constraint { fill: none; stroke: #222; stroke-width: 1.3; stroke-dasharray: 6 4 }
.ray { fill: none; stroke: #009e73; stroke-width: 2.5; stroke-linejoin: round }
.lattice { fill: #555 }
.vertex { fill: #0072b2 }
.rejected { stroke: #c1272d; stroke-width: 2 }
</style>
<rect class="paper" width="810" height="540"/>
)svg";

// Unlike printf, this does not depend on the caller's locale.
std::string decimal(double value) {
  std::array<char, 32> text{};
  const double bounded = std::clamp(value, -1e5, 1e5);
  return {text.data(),
          std::to_chars(text.begin(), text.end(), bounded, std::chars_format::fixed, 1).ptr};
}

std::string pair(double x, double y) { return decimal(x) + " " + decimal(y); }

std::string attribute(std::string_view name, double value) {
  return " " + std::string(name) + "=\"" + decimal(value) + "\"";
}

std::string element(std::string_view tag, std::string_view style, const std::string& attributes,
                    const std::string& content = "") {
  std::string text = "<" + std::string(tag);
  if (!style.empty()) text += " class=\"" + std::string(style) + "\"";
  text += attributes;
  return text + (content.empty() ? "/>\n" : ">" + content + "</" + std::string(tag) + ">\n");
}

std::string rectangle(std::string_view style, double x, double y, double across, double down) {
  return element("rect", style,
                 attribute("x", x) + attribute("y", y) + attribute("width", across) +
                     attribute("height", down));
}

std::string path(std::string_view style, const std::string& moves, const std::string& tip = "") {
  return element("path", style, " d=\"M" + moves + "\"", tip);
}

std::string symbol(std::string_view shape, std::string_view style, double x, double y,
                   const std::string& tip = "") {
  if (shape == "rect") return rectangle(style, x - 10, y - 7, 20, 14);
  if (shape == "line") return path(style, pair(x - 10, y) + "h20");
  if (shape == "cross") return path(style, pair(x - 4, y - 4) + "l8 8m0-8l-8 8", tip);
  const double radius = style == "lattice" ? 1.5 : 4.5;
  return element("circle", style, attribute("cx", x) + attribute("cy", y) + attribute("r", radius),
                 tip);
}

std::string escaped(std::string_view words) {
  std::string text;
  for (const char character : words) {
    if (character == '&' || character == '<' || character == '>') {
      text += "&#" + std::to_string(static_cast<int>(character)) + ";";
    } else {
      text += static_cast<unsigned char>(character) < ' ' ? ' ' : character;
    }
  }
  // Beside the control codes, XML forbids these two.
  return replaced(replaced(text, "\uFFFE", "\uFFFD"), "\uFFFF", "\uFFFD");
}

std::string label(double x, double y, std::string_view anchor, const std::string& markup,
                  std::string_view more = "") {
  return element("text", "",
                 attribute("x", x) + attribute("y", y) + " text-anchor=\"" + std::string(anchor) +
                     "\"" + std::string(more),
                 markup);
}

std::string tick_markup(const Tick& tick) {
  if (tick.exponent.empty()) return tick.mantissa;
  return tick.mantissa + R"(<tspan dy="-6" font-size="10">)" + tick.exponent + "</tspan>";
}

std::string axis_title(const std::string& name, const Axis& axis) {
  std::string title = escaped(name);
  if (const Integer& origin = axis.origin(); !origin.is_zero()) {
    title += (origin.sign() > 0 ? " \u2212 " : " + ") + abbreviated(abs(origin));
  }
  return axis.is_logarithmic() ? title + " (logarithmic)" : title;
}

std::string tooltip(const Point& vector) {
  return "<title>" + vector[0].to_string() + " " + vector[1].to_string() + "</title>";
}

Point fine(const Point& point, int halves = 0) {
  const Integer offset = shifted(halves, fine_bits - 1);
  return {shifted(point[0], fine_bits) + offset, shifted(point[1], fine_bits) + offset};
}

// The part of a convex polygon, given by homogeneous corners, where `side` is not negative.
std::vector<Point> clipped(const std::vector<Point>& corners, const Point& side) {
  std::vector<Point> kept;
  for (std::size_t i = 0; i < corners.size(); ++i) {
    const Point& here = corners[i];
    const Point& next = corners[(i + 1) % corners.size()];
    const Integer now = dot(side, here);
    const Integer then = dot(side, next);
    if (now.sign() >= 0) kept.push_back(here);
    if (now.sign() * then.sign() < 0)
      kept.push_back(cross_combination(abs(now), next, -abs(then), here));
  }
  return kept;
}

}  // namespace

std::string abbreviated(const Integer& value) {
  std::string digits = value.to_string();
  if (digits.size() <= 16) return digits;
  return digits.substr(0, 4) + "\u2026" + digits.substr(digits.size() - 4);
}

Canvas::Canvas(const Box& window, bool logarithmic)
    : window_(window),
      axes_{Axis(window.low[0], window.high[0], logarithmic),
            Axis(window.low[1], window.high[1], logarithmic)} {}

Canvas::Pixel Canvas::pixel(const Point& fine_point) const {
  return {left + width * axes_[0].place(fine_point[0]),
          top + height * (1 - axes_[1].place(fine_point[1]))};
}

std::string Canvas::segment(Point from, const Point& to) const {
  std::string moves;
  Pixel here = pixel(from);
  for (std::vector<Point> stops{to}; !stops.empty();) {
    const Point& next = stops.back();
    const Pixel there = pixel(next);
    const double length = std::hypot(there.x - here.x, there.y - here.y);
    if (axes_[0].is_logarithmic() && length > longest_piece) {
      stops.push_back({shifted(from[0] + next[0], -1), shifted(from[1] + next[1], -1)});
      continue;
    }
    moves += "L" + pair(there.x, there.y);
    here = there;
    from = next;
    stops.pop_back();
  }
  return moves;
}

void Canvas::box(const Box& box, std::string_view style) {
  const Pixel low = pixel(fine(box.low, -1));
  const Pixel high = pixel(fine(box.high, 1));
  double across = high.x - low.x;
  double down = low.y - high.y;
  double& thinner = across < down ? across : down;
  thinner = std::max(thinner, thinnest_box);
  // A rectangle without width or height would not be drawn at all.
  across = std::max(across, 0.1);
  down = std::max(down, 0.1);
  shapes_ +=
      rectangle(style, (low.x + high.x - across) / 2, (low.y + high.y - down) / 2, across, down);
}

Box Canvas::surroundings() const {
  Box outer{fine(window_.low), fine(window_.high)};
  for (std::size_t i = 0; i < 2; ++i) {
    const Integer reach = outer.high[i] - outer.low[i] + shifted(1, fine_bits);
    outer.low[i] -= reach;
    outer.high[i] += reach;
  }
  return outer;
}

void Canvas::outline(const std::vector<Point>& fine_corners, std::string_view style) {
  if (fine_corners.empty()) return;
  const Point* previous = &fine_corners.back();
  const Pixel start = pixel(*previous);
  std::string moves = pair(start.x, start.y);
  for (const Point& corner : fine_corners) {
    moves += segment(*previous, corner);
    previous = &corner;
  }
  shapes_ += path(style, moves + "Z");
}

void Canvas::polygon(std::vector<Point> corners, std::string_view style) {
  for (Point& corner : corners) corner = fine(corner);
  outline(corners, style);
}

void Canvas::region(const std::vector<Point>& sides, std::string_view style) {
  const auto [low, high] = surroundings();
  const Integer unit = shifted(1, fine_bits);
  std::vector<Point> corners{homogeneous(low, unit),
                             {high[0], low[1], unit},
                             homogeneous(high, unit),
                             {low[0], high[1], unit}};
  for (const Point& side : sides) corners = clipped(corners, side);
  for (Point& corner : corners) {
    corner = {floor_div(corner[0] * unit, corner[2]), floor_div(corner[1] * unit, corner[2])};
  }
  outline(corners, style);
}

void Canvas::arrow(const Point& start, const Point& direction, std::string_view style) {
  std::optional<Rational> steps;
  for (std::size_t i = 0; i < 2; ++i) {
    if (direction[i].is_zero()) continue;
    const Rational room((direction[i].sign() > 0 ? window_.high : window_.low)[i] - start[i],
                        direction[i]);
    steps = std::min(steps.value_or(room), room);
  }
  const Point from = fine(start);
  const auto part_way = [&](int hundredths) {
    Point point = from;
    for (std::size_t i = 0; i < 2; ++i) {
      point[i] += floor_div(shifted(direction[i] * steps->numerator() * hundredths, fine_bits),
                            steps->denominator() * 100);
    }
    return point;
  };
  const Pixel tail = pixel(from);
  const Pixel neck = pixel(part_way(90));
  const Pixel tip = pixel(part_way(100));
  const double angle = std::atan2(neck.y - tip.y, neck.x - tip.x);
  const auto barb = [&](double turn) {
    return pair(tip.x + barb_length * std::cos(angle + turn),
                tip.y + barb_length * std::sin(angle + turn));
  };
  shapes_ += path(style,
                  pair(tail.x, tail.y) + segment(from, part_way(100)) + "M" + barb(-barb_angle) +
                      "L" + pair(tip.x, tip.y) + "L" + barb(barb_angle),
                  tooltip(direction));
}

void Canvas::line(const Constraint& constraint, std::string_view style) {
  const Box outer = surroundings();
  const Point& normal = constraint.coefficients;
  std::vector<Point> crossings;
  for (std::size_t fixed = 0; fixed < 2; ++fixed) {
    const std::size_t free = 1 - fixed;
    if (normal[free].is_zero()) continue;
    for (Point point : {outer.low, outer.high}) {
      point[free] = floor_div(shifted(constraint.rhs, fine_bits) - normal[fixed] * point[fixed],
                              normal[free]);
      if (outer.low[free] <= point[free] && point[free] <= outer.high[free]) {
        crossings.push_back(std::move(point));
      }
    }
  }
  if (crossings.empty()) return;
  const auto [first, last] = std::ranges::minmax(crossings);
  const Pixel start = pixel(first);
  shapes_ += path(style, pair(start.x, start.y) + segment(first, last));
}

void Canvas::dot(const Point& point, std::string_view style) {
  const Pixel centre = pixel(fine(point));
  shapes_ += symbol("circle", style, centre.x, centre.y);
}

void Canvas::marker(const Point& point, std::string_view shape, std::string_view style) {
  const Pixel centre = pixel(fine(point));
  shapes_ += symbol(shape, style, centre.x, centre.y, tooltip(point));
}

std::string Canvas::axes(const std::array<std::string, 2>& names) const {
  constexpr double bottom = top + height;
  std::string text = rectangle("frame", left, top, width, height);
  for (const Tick& tick : axes_[0].ticks()) {
    const double x = left + width * tick.place;
    text += path("frame", pair(x, bottom) + "v5");
    text += label(x, bottom + 22, "middle", tick_markup(tick));
  }
  for (const Tick& tick : axes_[1].ticks()) {
    const double y = bottom - height * tick.place;
    text += path("frame", pair(left, y) + "h-5");
    text += label(left - 8, y + 5, "end", tick_markup(tick));
  }
  return text + label(left + width / 2, bottom + 44, "middle", axis_title(names[0], axes_[0])) +
         label(-(top + height / 2), 16, "middle", axis_title(names[1], axes_[1]),
               " transform=\"rotate(-90)\"");
}

std::string Canvas::svg(std::string_view title, const std::array<std::string, 2>& names,
                        const std::vector<LegendEntry>& legend) const {
  std::string text(opening);
  text += label(left, top - 16, "start", escaped(title), " font-size=\"15\"");
  text += element("clipPath", "", " id=\"window\"", rectangle("", left, top, width, height));
  text += element("g", "", " clip-path=\"url(#window)\"", "\n" + shapes_);
  text += axes(names);
  double y = top + 10;
  for (const LegendEntry& entry : legend) {
    text += symbol(entry.shape, entry.style, legend_left + 10, y);
    text += label(legend_left + 28, y + 4.5, "start", escaped(entry.label));
    y += 26;
  }
  return text + "</svg>\n";
}

}  // namespace knaphull::detail
