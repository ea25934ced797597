// The files of cdd, lrs, Normaliz and PORTA.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "knaphull/problem.hpp"

namespace knaphull::detail {

/// An H-representation. Like ieq_text(), it takes only bounds and constraints.
std::string ine_text(const Problem& problem);
/// `valid` is a feasible point, which PORTA's traf needs unless the origin is one. It may be empty.
std::string ieq_text(const Problem& problem, const Point& valid = {});
std::string normaliz_text(const Problem& problem);

/// A V-representation. As for poi_text(), no generator at all stands for the empty set.
std::string ext_text(const Polyhedron& polyhedron, std::size_t variables);
/// PORTA has no lines, so each becomes two opposite rays.
std::string poi_text(const Polyhedron& polyhedron, std::size_t variables);

/// Warnings on what PORTA would misread in a text of ieq_text() or poi_text().
std::vector<std::string> porta_warnings(std::string_view text);

}  // namespace knaphull::detail
