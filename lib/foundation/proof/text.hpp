// Numbers, vectors and problems as the certificate and the text output spell them.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "foundation/model/point_list.hpp"
#include "knaphull/facets.hpp"
#include "knaphull/generators.hpp"
#include "knaphull/optimize.hpp"
#include "knaphull/problem.hpp"

namespace knaphull::detail {

/// Appends each entry after a space.
void append_dense(std::string& text, std::span<const Integer> vector);
/// A zero costs two characters in the dense notation, and an index about three in the sparse one.
inline bool is_shorter_dense(std::size_t non_zeros, std::size_t length) {
  return 2 * (length - non_zeros) <= 3 * non_zeros;
}
/// As append_dense(), or in the sparse notation where that is shorter.
void append_vector(std::string& text, std::span<const Integer> vector);
/// The same for the vector of that length which has the `entries` at the rising `places`.
void append_vector(std::string& text, std::span<const Integer> entries,
                   std::span<const std::size_t> places, std::size_t length);

/// The lines from `variables` to the last row or generator.
std::string problem_lines(const Problem& problem);
/// A whole file in the `rows` format, in the lowest version that holds the problem.
std::string rows_text(const Problem& problem);
/// One point a line.
std::string points_text(const std::vector<Point>& points);
std::string points_text(const PointList& points);
/// `vertex`, `ray` and `line` lines.
std::string generators_text(const Generators& generators);
/// A line `c1 ... cn = d` for each equation, and then the `<=` lines.
std::string facets_text(const Facets& facets);
/// `value` and `point` lines, or `infeasible`.
std::string optimum_text(const Optimum& optimum);

}  // namespace knaphull::detail
