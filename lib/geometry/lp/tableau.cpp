#include "geometry/lp/tableau.hpp"

#include <utility>

#include "foundation/number/arithmetic.hpp"

namespace knaphull::detail {

Tableau::Tableau(std::size_t variables) : cost{0, Point(variables)} {
  for (std::size_t i = 0; i < variables; ++i) {
    nonbasic.push_back(i);
    places.push_back({false, i});
  }
}

Form Tableau::express(std::span<const Integer> coefficients) const {
  Form result{0, Point(nonbasic.size())};
  for (std::size_t i = 0; i < coefficients.size(); ++i) {
    if (coefficients[i].is_zero()) continue;
    if (!places[i].is_basic) {
      result.coefficients[places[i].index].add_product(coefficients[i], denominator);
      continue;
    }
    const Form& line = lines[places[i].index];
    result.constant.add_product(coefficients[i], line.constant);
    for (std::size_t j = 0; j < nonbasic.size(); ++j) {
      result.coefficients[j].add_product(coefficients[i], line.coefficients[j]);
    }
  }
  return result;
}

void Tableau::push(const Form& form) {
  Form line = express(form.coefficients);
  line.constant.add_product(form.constant, denominator);
  basic.push_back(places.size());
  places.push_back({true, lines.size()});
  lines.push_back(std::move(line));
}

void Tableau::pop() {
  if (const auto [is_basic, column] = places.back(); !is_basic) {
    // The variables alone are independent, so some line depends on this column.
    std::size_t line = 0;
    while (lines[line].coefficients[column].is_zero()) ++line;
    pivot(line, column);
  }
  const std::size_t line = places.back().index;
  std::swap(lines[line], lines.back());
  basic[line] = basic.back();
  places[basic[line]].index = line;
  lines.pop_back();
  basic.pop_back();
  places.pop_back();
}

void Tableau::pivot(std::size_t line, std::size_t column) {
  // Solve the line for the column's row, with a positive denominator.
  Form& solved = lines[line];
  const bool positive = solved.coefficients[column].sign() > 0;
  Integer next = abs(solved.coefficients[column]);
  solved.coefficients[column] = -denominator;
  if (positive) {
    solved.constant = -solved.constant;
    for (Integer& entry : solved.coefficients) entry = -entry;
  }

  const bool divide = denominator != 1;
  const auto substitute = [&](Form& other) {
    const Integer factor = std::exchange(other.coefficients[column], 0);
    if (factor.is_zero() && next == denominator) return;
    const auto update = [&](Integer& entry, const Integer& source) {
      entry *= next;
      entry.add_product(factor, source);
      if (divide && !entry.is_zero()) entry = exact_div(entry, denominator);
    };
    update(other.constant, solved.constant);
    for (std::size_t j = 0; j < nonbasic.size(); ++j) {
      update(other.coefficients[j], solved.coefficients[j]);
    }
  };
  for (Form& other : lines) {
    if (&other != &solved) substitute(other);
  }
  substitute(cost);

  denominator = std::move(next);
  std::swap(places[basic[line]], places[nonbasic[column]]);
  std::swap(basic[line], nonbasic[column]);
}

}  // namespace knaphull::detail
