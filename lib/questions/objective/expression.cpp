#include <algorithm>

#include "questions/objective/normal_form.hpp"
#include "questions/objective/syntax.hpp"

namespace knaphull {
namespace detail {

LocatedText typed_text(const std::string& name, std::string_view text) {
  const auto where = [name, text = std::string(text)](std::size_t position) {
    const auto starts_character = [](char c) { return (c & 0xC0) != 0x80; };
    const auto before = std::ranges::count_if(text.substr(0, position), starts_character);
    return name + ", column " + std::to_string(before + 1);
  };
  return {std::string(text), where};
}

TextError::TextError(std::size_t position, const std::string& cause)
    : InputError("objective, column " + std::to_string(position + 1) + ": " + cause),
      position_(position) {}

void TextError::rethrow_in(const LocatedText& located) const {
  const std::string_view message = what();
  throw InputError(located.where(position_) + std::string(message.substr(message.find(':'))));
}

void refuse_objective(std::size_t position, const std::string& cause) {
  throw TextError(position, cause);
}

Expression Syntax::expression(const LocatedText& located, const std::vector<std::string>& names) {
  return Expression(std::make_shared<const Syntax>(parse_objective(located, Names(names))));
}

void Syntax::require_variables(std::size_t variables) const {
  if (last_variable <= variables) return;
  throw InputError(where(last_variable_span.begin) + ": there is no x" +
                   std::to_string(last_variable) + "; the number of variables is " +
                   std::to_string(variables));
}

Rational evaluate(const Node& node, const Point& x, Budget& budget) {
  if (node.operation == Operation::constant) return node.constant;
  if (node.operation == Operation::variable) return x[node.number];
  Rational value = evaluate(node.operands.front(), x, budget);
  if (node.operation == Operation::abs) return abs(value);
  if (node.operation == Operation::power) return budget.power(value, node.number);
  for (std::size_t i = 1; i < node.operands.size(); ++i) {
    const Rational next = evaluate(node.operands[i], x, budget);
    if (node.operation == Operation::sum) {
      value = budget.sum(value, next);
    } else if (node.operation == Operation::product) {
      value = budget.product(value, next);
    } else {
      const bool replace = node.operation == Operation::max ? next > value : next < value;
      value = budget.charged(replace ? next : value);
    }
  }
  return value;
}

}  // namespace detail

Expression::Expression(std::string_view text) : Expression(text, {}) {}

Expression::Expression(std::string_view text, const std::vector<std::string>& names)
    : Expression(detail::Syntax::expression(detail::typed_text("objective", text), names)) {}

const std::vector<std::string>& Expression::warnings() const { return syntax_->warnings; }

Rational Expression::value(const Point& x) const {
  syntax_->require_variables(x.size());
  detail::Budget budget;
  return evaluate(syntax_->root, x, budget);
}

std::optional<LinearObjective> Expression::linear(std::size_t variables) const {
  syntax_->require_variables(variables);
  detail::Sum sum;
  try {
    sum = normal_form(syntax_->root);
  } catch (const detail::TextError& error) {
    error.rethrow_in(*syntax_);
  }
  if (!sum.is_affine()) return std::nullopt;
  LinearObjective objective{std::vector<Rational>(variables), sum.constant};
  for (const auto& [variable, coefficient] : sum.linear) {
    objective.coefficients[variable] = coefficient;
  }
  return objective;
}

}  // namespace knaphull
