#include "linear/optimum.hpp"

namespace knaphull::certs {

std::string fraction_text(const Integer& numerator, const Integer& denominator) {
  const Integer common = gcd(numerator, denominator);
  const std::string top = floor_div(numerator, common).to_string();
  return common == denominator ? top : top + "/" + floor_div(denominator, common).to_string();
}

Conclusion conclude_infeasible() { return {"there is no such point", "infeasible\n"}; }

Conclusion conclude_optimum(bool is_maximum, const std::string& objective, const std::string& value,
                            const Sparse& point, std::size_t variables) {
  return {(is_maximum ? "the maximum of " : "the minimum of ") + objective + " is " + value +
              ", at (" + vector_text(point, variables, ", ") + ")",
          "value " + value + "\npoint " + vector_text(point, variables, " ") + "\n"};
}

}  // namespace knaphull::certs
