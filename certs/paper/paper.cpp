#include "paper/paper.hpp"

namespace knaphull::certs {

namespace {

/// `values` holds every row at the point.
void require_reflections(const Place& place, const Problem& problem, const Box& box,
                         std::size_t row, const Dense& values) {
  place.require(!problem.domains[row].has_high, "the row has an upper bound");
  place.require(contains(box, values), "the best point is outside the box");
  for (std::size_t r = 0; r < problem.domains.size(); ++r) {
    if (r == row) continue;
    const Integer width = box[r].high - box[r].low;
    place.require(problem.domains[r].contains(box[r].low - width),
                  "a reflection in the box can fall below a domain");
    place.require(problem.domains[r].contains(box[r].high + width),
                  "a reflection in the box can rise above a domain");
  }
}

}  // namespace

void check_best(Walk& walk) {
  Reader& in = walk.in();
  Subtree& current = walk.current();
  in.require(!current.must_be_empty, "a box that must be shown empty has a best point");
  in.require(walk.target() == nullptr, "a bound or a linear claim has a best point");
  const std::size_t r = in.index(walk.problem().rows.size());
  in.bar();
  Sparse& point = walk.candidates.emplace_back();
  in.vector(walk.problem().variables(), point);
  Dense values;
  current.rows.evaluate(point, values);
  require_reflections(in, walk.problem(), current.box, r, values);
  if (values[r] == current.box[r].low) return walk.close();
  current.box[r].high = values[r] - 1;
  current.must_be_empty = true;
}

void check_under(Walk& walk) {
  Reader& in = walk.in();
  const Problem& problem = walk.problem();
  const Box& box = walk.current().box;
  in.require(!walk.current().must_be_empty, "a box that must be shown empty is closed by under");
  Sparse corners;
  in.vector(problem.variables(), corners);
  Dense values;
  in.require(problem.is_feasible({}, values), "the origin is infeasible");
  bool avoids_origin = false;
  Integer numerator = 0;  // of the sum of u_i / m_i
  Integer denominator = 1;
  for (std::size_t i = 0; i < problem.variables(); ++i) {
    const Integer& corner = entry_at(corners, i);
    in.require(corner >= 0, "a corner is negative");
    in.require(box[i].low >= 0, "the box has negative points");
    avoids_origin = avoids_origin || box[i].low > 0;
    if (corner.is_zero()) {
      in.require(box[i].high.is_zero(), "the box extends along an axis that has no corner");
      continue;
    }
    in.poll();
    in.require(problem.is_feasible({{i, corner}}, values), "a corner is infeasible");
    numerator = numerator * corner + box[i].high * denominator;
    denominator = denominator * corner;
  }
  in.require(avoids_origin, "the box reaches the origin");
  in.require(numerator < denominator, "the box is not strictly under the corners");
  walk.close();
}

}  // namespace knaphull::certs
