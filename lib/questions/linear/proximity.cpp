#include "questions/linear/proximity.hpp"

#include <algorithm>
#include <vector>

#include "foundation/number/arithmetic.hpp"

namespace knaphull::detail {

std::size_t proximity_bits(const Rows& rows) {
  std::vector<std::size_t> norm_bits;
  for (const Form& form : rows.forms) {
    Integer norm;
    for (const Integer& entry : form.coefficients) norm += abs(entry);
    norm_bits.push_back(norm.bit_length());
  }
  std::ranges::sort(norm_bits, std::ranges::greater());
  norm_bits.resize(rows.variables);
  std::size_t bits = Integer(rows.variables).bit_length() + 1;
  for (const std::size_t more : norm_bits) bits += more;
  return bits;
}

Rows confined(Rows rows, const LpResult& centre, std::size_t bits) {
  const Integer radius = shifted(1, static_cast<std::int64_t>(bits));
  for (std::size_t i = 0; i < rows.variables; ++i) {
    const Integer middle = floor_div(centre.point[i], centre.denominator);
    if (!rows.lower[i]) rows.lower[i] = middle - radius;
    if (!rows.upper[i]) rows.upper[i] = middle + radius;
  }
  return rows;
}

}  // namespace knaphull::detail
