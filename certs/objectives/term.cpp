#include "objectives/term.hpp"

#include <map>
#include <set>
#include <string_view>
#include <utility>

namespace knaphull::certs {

namespace {

using Kind = Term::Kind;

constexpr std::size_t max_square_variables = 128;

std::vector<Monomial> read_quadratic(Reader& in, const Rows& rows) {
  const std::size_t n = rows.variables;
  const Place heading = in;
  const std::size_t monomial_count = in.count();
  const std::size_t square_count = in.count();
  const Integer scale = in.integer();
  in.require(scale > 0, "the scale of a quadratic is not positive");

  // The scaled monomials less the squares.
  std::map<std::pair<std::size_t, std::size_t>, Integer> difference;
  std::vector<Monomial> monomials;
  for (std::size_t k = 0; k < monomial_count; ++k) {
    in.expect_line("monomial");
    in.hold(rows.size(), k + 1);
    const Monomial monomial{in.integer(), in.index(n), in.index(n)};
    in.require(monomial.i <= monomial.j, "the variables of a monomial are out of order");
    difference[{monomial.i, monomial.j}].add_product(scale, monomial.coefficient);
    monomials.push_back(monomial);
  }

  std::set<std::size_t> variables;
  Sparse form;
  for (std::size_t k = 0; k < square_count; ++k) {
    in.expect_line("square");
    const Integer weight = in.integer();
    in.require(weight > 0, "the weight of a square is not positive");
    in.bar();
    in.vector(n, form);
    for (const Entry& entry : form) variables.insert(entry.index);
    in.require(variables.size() <= max_square_variables, "the squares have too many variables");
    in.hold(rows.size(), monomial_count + variables.size() * (variables.size() + 1) / 2);
    for (const auto& [i, a_i] : form) {
      in.poll();
      const Integer factor = -weight * a_i;
      for (const auto& [j, a_j] : form) difference[std::minmax(i, j)].add_product(factor, a_j);
    }
  }
  for (const auto& entry : difference) {
    heading.require(entry.second.is_zero(), "the squares do not add up to the quadratic");
  }
  in.hold(rows.size());
  return monomials;
}

Fraction sum(const Fraction& a, const Fraction& b) {
  if (a.denominator == b.denominator) return {a.numerator + b.numerator, a.denominator};
  return {a.numerator * b.denominator + b.numerator * a.denominator, a.denominator * b.denominator};
}

Fraction leaf_value(const Term& term, const Sparse& x) {
  Fraction value = term.fraction;
  for (const auto& [i, factor] : term.coefficients) {
    value.numerator.add_product(factor, entry_at(x, i));
  }
  for (const auto& [factor, i, j] : term.monomials) {
    value.numerator.add_product(factor, entry_at(x, i) * entry_at(x, j));
  }
  return value;
}

}  // namespace

Term read_term(Reader& in, const Rows& rows) {
  static const std::map<std::string_view, Kind> kinds = {
      {"affine", Kind::affine}, {"quadratic", Kind::quadratic},
      {"scale", Kind::scale},   {"abs", Kind::abs},
      {"power", Kind::power},   {"sum", Kind::sum},
      {"max", Kind::max},       {"min", Kind::min}};
  const std::string_view keyword = in.next_line();
  in.require(kinds.contains(keyword), "expected a term of the objective");
  Term term;
  term.kind = kinds.at(keyword);
  switch (term.kind) {
    case Kind::affine:
      term.fraction.denominator = in.integer();
      term.fraction.numerator = in.integer();
      in.bar();
      in.vector(rows.variables, term.coefficients);
      break;
    case Kind::quadratic:
      term.monomials = read_quadratic(in, rows);
      break;
    case Kind::scale:
      term.operands = 1;
      term.fraction = {in.integer(), in.integer()};
      break;
    case Kind::abs:
      term.operands = 1;
      break;
    case Kind::power:
      term.operands = 1;
      term.exponent = in.count();
      in.require(term.exponent >= 2, "an exponent is less than 2");
      break;
    default:
      term.operands = in.count();
      in.require(term.operands >= 2, "a sum, max or min has fewer than 2 operands");
  }
  in.require(term.fraction.denominator > 0, "the denominator of a term is not positive");
  return term;
}

Fraction evaluate(const std::vector<Term>& terms, const Sparse& x) {
  std::vector<Fraction> stack;
  for (const Term& term : terms) {
    if (term.operands == 0) stack.push_back(leaf_value(term, x));
    for (std::size_t k = 1; k < term.operands; ++k) {
      const Fraction last = std::move(stack.back());
      stack.pop_back();
      if (term.kind == Kind::sum) stack.back() = sum(stack.back(), last);
      if (term.kind == Kind::max && stack.back() < last) stack.back() = last;
      if (term.kind == Kind::min && last < stack.back()) stack.back() = last;
    }
    auto& [numerator, denominator] = stack.back();
    if (term.kind == Kind::abs) numerator = abs(numerator);
    if (term.kind == Kind::scale) {
      numerator = numerator * term.fraction.numerator;
      denominator = denominator * term.fraction.denominator;
    }
    if (term.kind == Kind::power) {
      numerator = power(numerator, term.exponent);
      denominator = power(denominator, term.exponent);
    }
  }
  return stack.back();
}

}  // namespace knaphull::certs
