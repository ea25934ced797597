// The `cone` section: the equations and the facets of the hull of points and rays.
#pragma once

#include <cstddef>
#include <vector>

#include "cones/planes.hpp"

namespace knaphull::certs {

/// A generator has one more entry than there are variables: `x, t` is the point `x / t`, or with
/// `t = 0` the ray `x`.
Sparse homogeneous(Sparse vector, std::size_t variables, Integer denominator);
/// The homogeneous points, followed by the rays, and then each line and its opposite.
std::vector<Sparse> with_directions(std::vector<Sparse> points, const std::vector<Sparse>& rays,
                                    const std::vector<Sparse>& lines);

/// Reads what follows the keyword `cone`. Some generator must be a point, unless there is none.
Planes check_cone(Reader& in, const std::vector<Sparse>& generators, std::size_t variables);

// Its two halves. The planes are proved only once the second has read the `replay` line.
Planes read_cone(Reader& in, const std::vector<Sparse>& generators, std::size_t variables);
void check_replay(Reader& in, const Planes& planes, const std::vector<Sparse>& generators);

}  // namespace knaphull::certs
