#include "objectives/term_text.hpp"

#include <span>
#include <utility>

namespace knaphull::certs {

namespace {

using Kind = Term::Kind;

/// How tightly the outermost operation holds its text together. A leading minus counts as a sum.
enum class Binding { sum, product, atom };

struct Text {
  [[nodiscard]] std::string at_least(Binding needed) const {
    return binding < needed ? "(" + text + ")" : text;
  }
  void add(const Text& term) {
    binding = text.empty() ? term.binding : Binding::sum;
    if (text.empty()) {
      text = term.text;
    } else {
      text += term.text[0] == '-' ? " - " + term.text.substr(1) : " + " + term.text;
    }
  }

  std::string text;
  Binding binding = Binding::atom;
};

std::string variable(std::size_t index) { return "x" + std::to_string(index + 1); }

Text scaled(const Text& operand, const Integer& numerator, const Integer& denominator) {
  if (numerator == 1 && denominator == 1) return operand;
  std::string text = numerator < 0 ? "-" : "";
  if (abs(numerator) != 1) text += abs(numerator).to_string() + "*";
  text += operand.at_least(Binding::product);
  if (denominator != 1) text += "/" + denominator.to_string();
  return {text, numerator < 0 ? Binding::sum : Binding::product};
}

Text leaf_text(const Term& term) {
  Text sum;
  for (const auto& [factor, i, j] : term.monomials) {
    const std::string product = variable(i) + (i == j ? "^2" : "*" + variable(j));
    sum.add(scaled({product, Binding::product}, factor, 1));
  }
  for (const auto& [i, factor] : term.coefficients) sum.add(scaled({variable(i)}, factor, 1));
  const Integer& constant = term.fraction.numerator;
  if (sum.text.empty() || constant != 0) {
    sum.add({constant.to_string(), constant < 0 ? Binding::sum : Binding::atom});
  }
  return scaled(sum, 1, term.fraction.denominator);
}

Text call_text(const std::string& name, std::span<const Text> operands) {
  std::string list;
  for (const Text& operand : operands) list += (list.empty() ? "" : ", ") + operand.text;
  return {name + "(" + list + ")"};
}

Text term_text(const Term& term, std::span<const Text> operands) {
  Text sum;
  switch (term.kind) {
    case Kind::scale:
      return scaled(operands[0], term.fraction.numerator, term.fraction.denominator);
    case Kind::power:
      return {operands[0].at_least(Binding::atom) + "^" + std::to_string(term.exponent),
              Binding::product};
    case Kind::abs:
      return call_text("abs", operands);
    case Kind::max:
      return call_text("max", operands);
    case Kind::min:
      return call_text("min", operands);
    case Kind::sum:
      for (const Text& operand : operands) sum.add(operand);
      return sum;
    default:
      return leaf_text(term);
  }
}

}  // namespace

std::string objective_text(const std::vector<Term>& terms) {
  std::vector<Text> stack;
  for (const Term& term : terms) {
    Text text = term_text(term, std::span(stack).last(term.operands));
    stack.resize(stack.size() - term.operands);
    stack.push_back(std::move(text));
  }
  return stack.back().text;
}

}  // namespace knaphull::certs
