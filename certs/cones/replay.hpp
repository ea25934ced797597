// The method of Motzkin and others for the rays of a cone, in the order that a certificate gives.
#pragma once

#include <cstddef>
#include <vector>

#include "core/reader.hpp"

namespace knaphull::certs {

/// Divides by the greatest common divisor of the entries.
void make_primitive(Dense& vector);
/// `a x - b y` in coprime integers.
Dense cross_combination(const Integer& a, const Dense& x, const Integer& b, const Dense& y);

/// Reads the rest of a `replay` line: how to look ahead, and an order of the rows. Returns the
/// extreme rays of `{y : row.y >= 0}` in coprime integers, sorted. The cone must hold no line.
/// The last `fixed` rows are not in the order, and are taken last.
std::vector<Dense> replay(Reader& in, std::vector<Dense> rows, std::size_t fixed,
                          std::size_t dimension);

}  // namespace knaphull::certs
