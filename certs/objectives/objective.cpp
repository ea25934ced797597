#include "objectives/objective.hpp"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>

#include "linear/optimum.hpp"
#include "objectives/cases.hpp"
#include "objectives/gain.hpp"
#include "objectives/term.hpp"
#include "objectives/term_text.hpp"

namespace knaphull::certs {

namespace {

using Kind = Term::Kind;

constexpr std::size_t max_nesting = 1000;
/// A term of this size is evaluated too quickly to be counted.
constexpr std::int64_t most_free_bits = 16'384;

/// A bound on the work that a function takes, known before anything is evaluated.
struct Cost {
  Integer size;
  std::size_t nesting = 0;
  std::size_t length = 1;
  Integer degree = {};
};

/// Whether `sign` times an affine term is non-negative within the bounds.
bool keeps_sign(const Term& term, int sign, const Box& domains) {
  Integer least = term.fraction.numerator * sign;
  for (const auto& [i, coefficient] : term.coefficients) {
    const Integer slope = coefficient * sign;
    const Range& domain = domains[i];
    if (!(slope > 0 ? domain.has_low : domain.has_high)) return false;
    least.add_product(slope, slope > 0 ? domain.low : domain.high);
  }
  return least >= 0;
}

Facts derive_facts(const Term& term, std::span<const Facts> operands, const Box& domains) {
  const auto all = [&](bool Facts::*fact) { return std::ranges::all_of(operands, fact); };
  const auto any = [&](bool Facts::*fact) { return std::ranges::any_of(operands, fact); };
  const Facts f{all(&Facts::convex), all(&Facts::concave), all(&Facts::non_negative),
                all(&Facts::non_positive)};
  const bool convex_above_zero = f.convex && f.non_negative;
  const bool concave_below_zero = f.concave && f.non_positive;
  switch (term.kind) {
    case Kind::affine:
      return {true, true, keeps_sign(term, 1, domains), keeps_sign(term, -1, domains)};
    case Kind::quadratic:
      return {true, false, true, false};
    case Kind::scale:
      if (term.fraction.numerator >= 0) return f;
      return {f.concave, f.convex, f.non_positive, f.non_negative};
    case Kind::power:
      if (term.exponent % 2 == 1) {
        return {convex_above_zero, concave_below_zero, f.non_negative, f.non_positive};
      }
      [[fallthrough]];
    case Kind::abs:
      return {(f.convex && f.concave) || convex_above_zero || concave_below_zero, false, true,
              false};
    case Kind::sum:
      return f;
    case Kind::max:
      return {f.convex, false, any(&Facts::non_negative), f.non_positive};
    case Kind::min:
      return {false, f.concave, f.non_negative, any(&Facts::non_positive)};
  }
  return {};
}

Integer as_integer(std::size_t count) { return static_cast<std::int64_t>(count); }

Cost derive_cost(const Term& term, std::span<const Cost> operands, std::size_t coordinate_bits) {
  std::size_t own = std::max(term.fraction.numerator.bits(), term.fraction.denominator.bits());
  own = longest_bits(term.coefficients, own);
  for (const Monomial& monomial : term.monomials) own = std::max(own, monomial.coefficient.bits());
  if (term.kind == Kind::affine) own += coordinate_bits;
  if (term.kind == Kind::quadratic) own += 2 * coordinate_bits;

  Cost cost{as_integer(own), 1};
  const Integer repeats = term.kind == Kind::power ? as_integer(term.exponent) : 1;
  for (const Cost& operand : operands) {
    cost.size.add_product(repeats, operand.size);
    cost.nesting = std::max(cost.nesting, operand.nesting + 1);
    cost.length += operand.length;
    cost.degree = std::max(cost.degree, repeats * operand.degree);
  }
  if (term.kind == Kind::scale) cost.degree += 1;
  if (term.operands == 0) cost.degree = term.kind == Kind::affine ? 2 : 3;
  return cost;
}

template <class Item>
void replace_last(std::vector<Item>& stack, std::size_t count, Item item) {
  stack.resize(stack.size() - count);
  stack.push_back(std::move(item));
}

std::vector<Term> read_objective(Reader& in, const Problem& problem,
                                 const std::vector<Sparse>& vertices, bool is_maximum) {
  const std::size_t coordinate_bits = longest_bits(vertices);
  Integer value_words;  // of the long terms, at one vertex
  in.expect_line("objective");
  const Place heading = in;
  const std::size_t count = in.count();
  std::vector<Term> terms;
  std::vector<Facts> facts;
  std::vector<Cost> costs;
  std::size_t free_lines = 0;
  while (terms.size() < count) {
    Term& term = terms.emplace_back(read_term(in, problem.rows));
    if (in.version >= 3 && term.operands > 0) ++free_lines;
    in.require(fits_words(in, 2 * (in.line - heading.line - free_lines), problem.variables()),
               "the objective's lines exceed --max-words");
    const std::size_t k = term.operands;
    in.require(k <= facts.size(), "a term has too few operands");
    replace_last(facts, k, derive_facts(term, std::span(facts).last(k), problem.domains));
    replace_last(costs, k, derive_cost(term, std::span(costs).last(k), coordinate_bits));
    term.facts = facts.back();
    term.length = costs.back().length;
    term.degree = costs.back().degree;
    in.require(costs.back().nesting <= max_nesting, "the objective is nested too deeply");
    const Integer digits = ceil_div(costs.back().size, 4);
    in.require(digits.is_word() && in.fits(&Limits::digits, digits.word()),
               "the objective is larger than --max-digits allows");
    if (costs.back().size <= most_free_bits) continue;
    value_words += ceil_div(costs.back().size, as_integer(bits_per_word));
    in.require(value_words.is_word() && fits_words(in, 2 * vertices.size(), value_words.word()),
               "the objective's values exceed --max-words");
  }
  heading.require(facts.size() == 1, "the terms do not leave exactly one function");
  heading.require(!is_maximum || facts.at(0).convex, "the objective is not shown to be convex");
  heading.require(is_maximum || facts.at(0).concave, "the objective is not shown to be concave");
  return terms;
}

/// Reads the line after the terms. Returns nothing for `infeasible`.
std::optional<Sparse> read_optimum(Reader& in, std::size_t variables) {
  const std::string_view keyword = in.next_line();
  if (keyword == "infeasible") return {};
  in.require(keyword == "optimum", "expected optimum or infeasible after the terms");
  Sparse optimum;
  in.vector(variables, optimum);
  return optimum;
}

void require_first_best(const Reader& in, const std::vector<Sparse>& vertices,
                        const std::vector<Term>& terms, const Sparse& optimum, bool is_maximum) {
  in.require(std::ranges::binary_search(vertices, optimum, precedes), "the optimum is no vertex");
  const Fraction best = evaluate(terms, optimum);
  for (const Sparse& vertex : vertices) {
    in.poll();
    const Fraction value = evaluate(terms, vertex);
    const bool is_better = is_maximum ? best < value : value < best;
    const bool is_worse = is_maximum ? value < best : best < value;
    in.require(!is_better, "a vertex is better than the optimum");
    in.require(is_worse || !precedes(vertex, optimum), "an earlier vertex ties with the optimum");
  }
}

Conclusion conclude(const std::vector<Term>& terms, const std::optional<Sparse>& optimum,
                    std::size_t variables, bool is_maximum) {
  Conclusion conclusion = conclude_infeasible();
  if (optimum) {
    const auto [numerator, denominator] = evaluate(terms, *optimum);
    conclusion = conclude_optimum(is_maximum, objective_text(terms),
                                  fraction_text(numerator, denominator), *optimum, variables);
  }
  if (const Term& last = terms.back(); last.kind == Kind::affine) {
    conclusion.affine = {last.fraction.denominator, last.fraction.numerator, last.coefficients};
  }
  return conclusion;
}

}  // namespace

Conclusion check_objective(Reader& in, const Problem& problem, const std::vector<Sparse>& vertices,
                           const std::vector<Sparse>& directions, bool is_maximum) {
  const std::vector<Term> terms = read_objective(in, problem, vertices, is_maximum);
  const std::optional<Sparse> optimum = read_optimum(in, problem.variables());
  in.require(optimum || vertices.empty(), "the problem has a vertex, so it is not infeasible");
  if (optimum) require_first_best(in, vertices, terms, *optimum, is_maximum);
  if (!directions.empty()) {
    in.require(in.version >= 3 || terms.back().kind == Kind::affine,
               "on an unbounded hull the objective must be affine");
    Gain(in, terms, is_maximum ? 1 : -1).require_no_rise(in, directions);
  }
  return conclude(terms, optimum, problem.variables(), is_maximum);
}

Conclusion check_by_bounding(Reader& in, const Problem& stated, const Problem& reduced,
                             std::vector<Sparse> directions, bool is_maximum) {
  const std::vector<Term> terms = read_objective(in, stated, {}, is_maximum);
  const std::optional<Sparse> optimum = read_optimum(in, reduced.variables());
  const Region region(reduced, std::move(directions));
  if (optimum) {
    Dense values;
    in.require(reduced.is_feasible(*optimum, values), "the optimum is infeasible");
    Gain gain(in, terms, is_maximum ? 1 : -1);
    gain.require_no_rise(in, region.directions);
    gain.drop_outer_nodes();
    check_cases(in, region, gain, *optimum);
  } else {
    check_bounds(in, region, 1, [&](Reader& lines, std::size_t) {
      check_linear_bound(lines, region, Dense(reduced.variables()), -1);
    });
  }
  return conclude(terms, optimum, stated.variables(), is_maximum);
}

}  // namespace knaphull::certs
