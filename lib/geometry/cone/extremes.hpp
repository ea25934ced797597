// Which generators of a cone are needed, from the facets that they lie on.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

namespace knaphull::detail {

/// For each generator, the rising numbers of the facets that it lies on.
using FacetsAt = std::vector<std::vector<std::uint32_t>>;

/// The first generator on each extreme ray modulo the lines, in rising order.
std::vector<std::size_t> extreme_generators(const FacetsAt& at, std::size_t facets,
                                            const std::function<void()>& poll);

}  // namespace knaphull::detail
