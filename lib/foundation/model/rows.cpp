#include "foundation/model/rows.hpp"

#include <stdexcept>

#include "foundation/model/shape.hpp"
#include "foundation/number/arithmetic.hpp"

namespace knaphull::detail {

Rows::Rows(const Problem& problem)
    : variables(problem.lower.size()), lower(problem.lower), upper(problem.upper) {
  require_well_formed(problem);
  if (!is_linear(problem)) throw std::logic_error("rows hold no congruence and no generator");
  for (const Constraint& constraint : problem.constraints) {
    Form form{constraint.rhs, constraint.coefficients};
    if (constraint.relation == Relation::at_least) {
      form.constant = -form.constant;
    } else {
      for (Integer& coefficient : form.coefficients) coefficient = -coefficient;
    }
    add(std::move(form), 0,
        constraint.relation == Relation::equal ? std::optional<Integer>(0) : std::nullopt);
  }
}

Point Rows::values(const Point& x) const {
  Point y;
  y.reserve(size());
  y.assign(x.begin(), x.end());
  for (const Form& form : forms) y.push_back(form.constant + dot(form.coefficients, x));
  return y;
}

bool Rows::is_feasible(const Point& x) const {
  const Point y = values(x);
  for (std::size_t r = 0; r < y.size(); ++r) {
    if ((lower[r] && y[r] < *lower[r]) || (upper[r] && y[r] > *upper[r])) return false;
  }
  return true;
}

void Rows::add(Form form, std::optional<Integer> low, std::optional<Integer> high) {
  forms.push_back(std::move(form));
  lower.push_back(std::move(low));
  upper.push_back(std::move(high));
}

void make_primitive(std::span<Integer> vector) {
  Integer divisor;
  for (const Integer& entry : vector) {
    if (entry.is_zero()) continue;
    divisor = gcd(divisor, entry);
    if (divisor == 1) return;
  }
  if (divisor.is_zero()) return;
  for (Integer& entry : vector) {
    if (!entry.is_zero()) entry = exact_div(entry, divisor);
  }
}

}  // namespace knaphull::detail
