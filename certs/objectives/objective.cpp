#include "objectives/objective.hpp"

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>

#include "linear/optimum.hpp"
#include "objectives/term.hpp"
#include "objectives/term_text.hpp"

namespace knaphull::certs {

namespace {

using Kind = Term::Kind;

constexpr std::size_t max_nesting = 1000;
/// A term of this size is evaluated too quickly to be counted.
constexpr std::int64_t most_free_bits = 16'384;

/// What is known of a function on the real points within the bounds of the variables.
struct Facts {
  bool convex = false;
  bool concave = false;
  bool non_negative = false;
  bool non_positive = false;
};

/// A bound on the work that a function takes, known before anything is evaluated.
struct Cost {
  Integer size;
  std::size_t nesting = 0;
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
  }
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
  while (terms.size() < count) {
    const Term& term = terms.emplace_back(read_term(in, problem.rows));
    in.require(fits_words(in, 2 * (in.line - heading.line), problem.variables()),
               "the objective's lines exceed --max-words");
    const std::size_t k = term.operands;
    in.require(k <= facts.size(), "a term has too few operands");
    replace_last(facts, k, derive_facts(term, std::span(facts).last(k), problem.domains));
    replace_last(costs, k, derive_cost(term, std::span(costs).last(k), coordinate_bits));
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

Conclusion check_optimum(Reader& in, const Problem& problem, const std::vector<Sparse>& vertices,
                         const std::vector<Term>& terms, bool is_maximum) {
  const std::string_view keyword = in.next_line();
  if (keyword == "infeasible") {
    in.require(vertices.empty(), "the problem has a vertex, so it is not infeasible");
    return conclude_infeasible();
  }
  in.require(keyword == "optimum", "expected optimum or infeasible after the terms");
  Sparse optimum;
  in.vector(problem.variables(), optimum);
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
  return conclude_optimum(is_maximum, objective_text(terms),
                          fraction_text(best.numerator, best.denominator), optimum,
                          problem.variables());
}

}  // namespace

Conclusion check_objective(Reader& in, const Problem& problem, const std::vector<Sparse>& vertices,
                           bool is_maximum) {
  const std::vector<Term> terms = read_objective(in, problem, vertices, is_maximum);
  Conclusion conclusion = check_optimum(in, problem, vertices, terms, is_maximum);
  if (const Term& last = terms.back(); last.kind == Kind::affine) {
    conclusion.affine = {last.fraction.denominator, last.fraction.numerator, last.coefficients};
  }
  return conclusion;
}

}  // namespace knaphull::certs
