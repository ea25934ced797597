// The words for an optimum, linear or not.
#pragma once

#include <cstddef>
#include <string>

#include "core/words.hpp"

namespace knaphull::certs {

/// An integer or a reduced fraction. Requires `denominator > 0`.
std::string fraction_text(const Integer& numerator, const Integer& denominator);

Conclusion conclude_infeasible();
Conclusion conclude_optimum(bool is_maximum, const std::string& objective, const std::string& value,
                            const Sparse& point, std::size_t variables);

}  // namespace knaphull::certs
