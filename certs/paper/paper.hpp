// The conditions of the paper's two steps.
#pragma once

#include <cstddef>

#include "core/problem.hpp"

namespace knaphull::certs {

/// `best r | p`, where `values` holds every row at `p`.
void check_best(const Place& place, const Problem& problem, const Box& box, std::size_t row,
                const Dense& values);

/// `under m`.
void check_under(const Reader& in, const Problem& problem, const Box& box, const Sparse& corners);

}  // namespace knaphull::certs
