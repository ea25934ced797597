#include "questions/objective/terms.hpp"

#include <algorithm>
#include <utility>

#include "foundation/number/arithmetic.hpp"
#include "questions/objective/normal_form.hpp"
#include "questions/objective/squares.hpp"

namespace knaphull::detail {
namespace {

constexpr std::size_t max_quadratic_variables = 128;
constexpr std::size_t max_quote = 80;
constexpr std::size_t max_size = 4'000'000;

// Why a curvature could not be shown.
struct Fault {
  Span span;
  std::string cause;
};

struct Term {
  std::string lines;
  std::size_t count = 0;
  Size size = {};
  std::optional<Fault> not_convex = std::nullopt;
  std::optional<Fault> not_concave = std::nullopt;
  bool non_negative = false;
  bool non_positive = false;
  Formula formula = {};

  /// Makes the formula the one operand of `outer`.
  void wrap(Formula outer) {
    formula.non_negative = non_negative;
    formula.non_positive = non_positive;
    outer.operands.push_back(std::move(formula));
    formula = std::move(outer);
  }

  void append(const std::string& line, std::size_t own_size = 1) {
    lines += line + '\n';
    ++count;
    size.fixed += own_size;
    size.require_within_limit(1);
  }
};

Term unusable(const Fault& fault) {
  return {.lines = {}, .not_convex = fault, .not_concave = fault};
}

// Takes in the denominator of `value`.
void extend_denominator(Integer& common, const Rational& value) {
  common *= exact_div(value.denominator(), gcd(common, value.denominator()));
  Budget().charge(common.bit_length());
}

Integer cleared(const Rational& value, const Integer& common) {
  return value.numerator() * exact_div(common, value.denominator());
}

std::string sparse_entry(std::size_t variable, const Integer& value) {
  return ' ' + std::to_string(variable + 1) + ':' + value.to_string();
}

void scale(Term& term, const Rational& factor) {
  if (factor == 1) return;
  term.append("scale " + factor.numerator().to_string() + ' ' + factor.denominator().to_string(),
              std::max(factor.numerator().bit_length(), factor.denominator().bit_length()));
  term.wrap({.kind = Formula::Kind::scale,
             .numerator = factor.numerator(),
             .denominator = factor.denominator()});
  if (factor > 0) return;
  std::swap(term.not_convex, term.not_concave);
  std::swap(term.non_negative, term.non_positive);
}

// The facts of a sum. A max and a min then adjust them.
Term combined(const std::string& keyword, std::vector<Term>& operands) {
  Term term{.lines = {}, .non_negative = true, .non_positive = true};
  term.formula.kind = keyword == "sum"   ? Formula::Kind::sum
                      : keyword == "max" ? Formula::Kind::max
                                         : Formula::Kind::min;
  for (Term& operand : operands) {
    term.formula.operands.push_back(std::move(operand.formula));
    term.lines += operand.lines;
    term.count += operand.count;
    term.size = {term.size.fixed + operand.size.fixed, term.size.degree + operand.size.degree};
    if (!term.not_convex) term.not_convex = operand.not_convex;
    if (!term.not_concave) term.not_concave = operand.not_concave;
    term.non_negative = term.non_negative && operand.non_negative;
    term.non_positive = term.non_positive && operand.non_positive;
  }
  if (operands.size() > 1) {
    term.append(keyword + ' ' + std::to_string(operands.size()));
  } else {
    term.formula = Formula(std::move(term.formula.operands[0]));
  }
  return term;
}

// The fault of a part that bends one way, for when the other way is wanted.
Fault bends(const Part& part, const std::string& curvature) {
  return {part.span, "is " + curvature + (part.factor < 0 ? " and has a negative factor" : "")};
}

// abs and even powers fall on the negative numbers and rise on the positive ones.
void apply_even(Term& term, const Part& part) {
  const bool convex = (!term.not_convex && (!term.not_concave || term.non_negative)) ||
                      (!term.not_concave && term.non_positive);
  if (convex) {
    term.not_convex.reset();
    term.not_concave = bends(part, "convex");
  } else if (!term.not_convex || !term.not_concave) {
    term.not_convex = term.not_concave = Fault{
        part.span, std::string("has a ") + (term.not_convex ? "concave" : "convex") +
                       " argument that may be " + (term.not_convex ? "positive" : "negative") +
                       " within the bounds of the variables"};
  }
  term.non_negative = true;
  term.non_positive = false;
}

void apply_odd(Term& term, const Part& part) {
  const auto fault = [&part](const std::string& sign) {
    return Fault{part.span, "is an odd power of a base that may be " + sign +
                                " within the bounds of the variables"};
  };
  if (!term.not_convex && !term.non_negative) term.not_convex = fault("negative");
  if (!term.not_concave && !term.non_positive) term.not_concave = fault("positive");
}

class TermWriter {
 public:
  TermWriter(const Problem& problem, const std::function<void()>& poll)
      : problem_(problem), poll_(poll) {}

  [[nodiscard]] Term sum(const Sum& sum) const {
    poll_();
    std::vector<Term> terms;
    if (!sum.quadratic.empty()) terms.push_back(quadratic(sum.quadratic, *sum.quadratic_span));
    for (const Part& part : sum.parts) {
      terms.push_back(part.operands.size() == 1 ? unary(part) : extremum_or_product(part));
      scale(terms.back(), part.factor);
    }
    if (terms.empty() || !sum.linear.empty() || sum.constant != 0) terms.push_back(affine(sum));
    return combined("sum", terms);
  }

 private:
  [[nodiscard]] Term unary(const Part& part) const {
    Term term = sum(part.operands[0]);
    const std::size_t repeats = part.operation == Operation::power ? part.exponent : 1;
    term.size = {term.size.fixed * repeats, term.size.degree * repeats};
    term.append(part.operation == Operation::abs ? "abs"
                                                 : "power " + std::to_string(part.exponent));
    term.wrap({.kind = part.operation == Operation::abs ? Formula::Kind::abs : Formula::Kind::power,
               .exponent = part.exponent});
    if (part.exponent % 2 == 0) {
      apply_even(term, part);
    } else {
      apply_odd(term, part);
    }
    return term;
  }

  [[nodiscard]] Term extremum_or_product(const Part& part) const {
    if (part.operation == Operation::product) {
      return unusable({part.span,
                       "is a product of more than two affine factors, or of factors that are not "
                       "affine; write a power with ^"});
    }
    std::vector<Term> operands;
    operands.reserve(part.operands.size());
    for (const Sum& operand : part.operands) operands.push_back(sum(operand));
    Term term = combined(part.operation == Operation::max ? "max" : "min", operands);
    if (part.operation == Operation::max) {
      term.not_concave = term.not_convex ? Fault{part.span, "is a max"} : bends(part, "convex");
      term.non_negative = std::ranges::any_of(operands, &Term::non_negative);
    } else {
      term.not_convex = term.not_concave ? Fault{part.span, "is a min"} : bends(part, "concave");
      term.non_positive = std::ranges::any_of(operands, &Term::non_positive);
    }
    return term;
  }

  [[nodiscard]] Term affine(const Sum& sum) const {
    Integer denominator = sum.constant.denominator();
    for (const auto& entry : sum.linear) extend_denominator(denominator, entry.second);
    const Integer constant = cleared(sum.constant, denominator);
    std::string line = "affine " + denominator.to_string() + ' ' + constant.to_string() + " |";
    std::size_t bits = std::max(denominator.bit_length(), constant.bit_length());
    Leaf leaf{constant};
    for (const auto& [variable, coefficient] : sum.linear) {
      const Integer value = cleared(coefficient, denominator);
      line += sparse_entry(variable, value);
      bits = std::max(bits, value.bit_length());
      leaf.coefficients.push_back({variable, value});
    }
    Term term{.lines = {}, .non_negative = keeps_sign(sum, 1), .non_positive = keeps_sign(sum, -1)};
    term.formula = {.leaf = std::move(leaf), .denominator = denominator};
    term.size.degree = 1;
    term.append(line, bits);
    return term;
  }

  // Whether `sign` times the affine part of `sum` is non-negative within the bounds.
  [[nodiscard]] bool keeps_sign(const Sum& sum, int sign) const {
    Rational worst = sum.constant;
    for (const auto& [variable, coefficient] : sum.linear) {
      const auto& end = (coefficient.sign() == sign ? problem_.lower : problem_.upper)[variable];
      if (!end) return false;
      worst += coefficient * *end;
    }
    return worst.sign() != -sign;
  }

  [[nodiscard]] Term quadratic(const Monomials& monomials, Span span) const {
    std::vector<std::size_t> variables;
    Integer denominator = 1;
    int sign = 1;
    for (const auto& [pair, coefficient] : monomials) {
      variables.insert(variables.end(), {pair.first, pair.second});
      extend_denominator(denominator, coefficient);
      if (pair.first == pair.second) sign = coefficient.sign();
    }
    std::ranges::sort(variables);
    variables.erase(std::unique(variables.begin(), variables.end()), variables.end());
    if (variables.size() > max_quadratic_variables) {
      refuse_objective(span.begin, "a quadratic that is not written as a sum of squares may have " +
                                       std::to_string(max_quadratic_variables) +
                                       " variables at most");
    }

    const std::optional<std::string> text = semidefinite(monomials, denominator * sign, variables);
    if (!text) return unusable({span, "has a quadratic part that is neither convex nor concave"});
    Term term{.lines = *text, .count = 1, .size = {.degree = 2}, .non_negative = true};
    term.formula.kind = Formula::Kind::quadratic;
    for (const auto& [pair, coefficient] : monomials) {
      Integer value = cleared(coefficient, denominator * sign);
      term.size.fixed = std::max(term.size.fixed, value.bit_length());
      term.formula.leaf.products.push_back({std::move(value), pair.first, pair.second});
    }
    term.not_concave = {span,
                        sign > 0 ? "has a convex quadratic part" : "has a concave quadratic part"};
    scale(term, Rational(sign, denominator));
    return term;
  }

  // The `quadratic` term for `factor` times the monomials, if that is positive semidefinite.
  [[nodiscard]] std::optional<std::string> semidefinite(
      const Monomials& monomials, const Integer& factor,
      const std::vector<std::size_t>& variables) const {
    const auto place = [&variables](std::size_t variable) {
      return static_cast<std::size_t>(std::ranges::lower_bound(variables, variable) -
                                      variables.begin());
    };
    // The matrix of twice the form is integral.
    std::vector<Point> matrix(variables.size(), Point(variables.size()));
    std::string lines;
    for (const auto& [pair, coefficient] : monomials) {
      const Integer value = cleared(coefficient, factor);
      matrix[place(pair.first)][place(pair.second)] += value;
      matrix[place(pair.second)][place(pair.first)] += value;
      lines += "monomial " + value.to_string() + ' ' + std::to_string(pair.first + 1) + ' ' +
               std::to_string(pair.second + 1) + '\n';
    }
    auto squares = sum_of_squares(std::move(matrix), poll_);
    if (!squares) return std::nullopt;

    Integer common = 1;
    for (Square& square : *squares) extend_denominator(common, square.weight /= 2);
    for (const Square& square : *squares) {
      lines += "square " + cleared(square.weight, common).to_string() + " |";
      for (std::size_t i = 0; i < variables.size(); ++i) {
        if (!square.form[i].is_zero()) lines += sparse_entry(variables[i], square.form[i]);
      }
      lines += '\n';
    }
    return "quadratic " + std::to_string(monomials.size()) + ' ' + std::to_string(squares->size()) +
           ' ' + common.to_string() + '\n' + lines;
  }

  const Problem& problem_;
  const std::function<void()>& poll_;
};

std::string quote(const std::string& text, Span span) {
  std::string part = text.substr(span.begin, span.end - span.begin);
  std::ranges::replace(part, '\n', ' ');
  if (part.size() > max_quote) {
    // A name may have characters of several bytes.
    const auto character_at = [&part](std::size_t i) {
      while (i > 0 && (part[i] & 0xC0) == 0x80) --i;
      return i;
    };
    const std::size_t cut = character_at(max_quote / 2);
    part.replace(cut, character_at(part.size() - max_quote / 2) - cut, " ... ");
  }
  return '"' + part + '"';
}

}  // namespace

bool Size::is_within_limit(std::size_t coordinate_bits) const {
  return fixed + degree * coordinate_bits <= max_size;
}

void Size::require_within_limit(std::size_t coordinate_bits) const {
  if (is_within_limit(coordinate_bits)) return;
  throw InputError("objective: its terms pass the size limit of " + std::to_string(max_size) +
                   " bits");
}

ObjectiveSection objective_section(const Syntax& syntax, const Problem& problem, Goal goal,
                                   const std::function<void()>& poll) try {
  syntax.require_variables(problem.lower.size());
  Term term = TermWriter(problem, poll).sum(normal_form(syntax.root));
  if (const auto& fault = goal == Goal::maximum ? term.not_convex : term.not_concave) {
    refuse_objective(fault->span.begin,
                     std::string(goal == Goal::maximum ? "maximize needs a convex objective"
                                                       : "minimize needs a concave objective") +
                         ", but " + quote(syntax.text, fault->span) + ' ' + fault->cause);
  }
  return {"objective " + std::to_string(term.count) + '\n' + term.lines, term.size,
          std::move(term.formula)};
} catch (const TextError& error) {
  error.rethrow_in(syntax);
}

}  // namespace knaphull::detail
