#include "paper/paper.hpp"

namespace knaphull::certs {

void check_best(const Place& place, const Problem& problem, const Box& box, std::size_t row,
                const Dense& values) {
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

void check_under(const Reader& in, const Problem& problem, const Box& box, const Sparse& corners) {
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
}

}  // namespace knaphull::certs
