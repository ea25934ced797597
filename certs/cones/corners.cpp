#include "cones/corners.hpp"

#include <algorithm>
#include <utility>

#include "cones/replay.hpp"

namespace knaphull::certs {

void check_corners(Walk& walk) {
  Reader& in = walk.in();
  const Rows& rows = walk.current().rows;
  const Box& box = walk.current().box;
  in.require(!walk.current().must_be_empty, "a box that must be shown empty has corners");
  in.require(walk.target() == nullptr, "a bound or a linear claim has corners");
  in.require(in.version >= 2, "corners needs version 2");
  const std::size_t n = rows.variables;
  const std::size_t points = in.count();
  in.require(fits_cells(in, points, n), "the corners exceed --max-cells");
  std::vector<Dense> sides;
  for (const bool is_low : {true, false}) {
    in.bar();
    for (std::size_t next = 0; !in.at_end_of_field();) {
      const std::size_t r = in.index(rows.size());
      in.require(r >= next, "the rows of the sides do not rise");
      in.require(fits_cells(in, sides.size() + 1, n), "the sides exceed --max-cells");
      next = r + 1;
      sides.push_back(rows.side(r, box[r], is_low));
    }
  }
  sides.emplace_back(n + 1).back() = 1;

  std::vector<Dense> listed;
  Dense values;
  while (listed.size() < points) {
    in.expect_line("point");
    Sparse& point = walk.candidates.emplace_back();
    in.vector(n, point);
    rows.evaluate(point, values);
    in.require(contains(box, values), "the corner is outside the box");
    listed.emplace_back(to_dense(point, n + 1)).back() = 1;
  }
  std::ranges::sort(listed);
  in.expect_line("replay");
  in.require(std::ranges::includes(listed, replay(in, std::move(sides), 0, n + 1)),
             "the sides have an extreme ray that is no listed point");
  walk.close();
}

}  // namespace knaphull::certs
