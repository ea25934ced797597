#include "questions/objective/normal_form.hpp"
#include "questions/objective/syntax.hpp"

namespace knaphull {
namespace detail {

void Syntax::require_variables(std::size_t variables) const {
  if (last_variable <= variables) return;
  refuse_objective(last_variable_span.begin, "there is no x" + std::to_string(last_variable) +
                                                 "; the number of variables is " +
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

Expression::Expression(std::string_view text)
    : syntax_(std::make_shared<const detail::Syntax>(detail::parse_objective(text))) {}

Rational Expression::value(const Point& x) const {
  syntax_->require_variables(x.size());
  detail::Budget budget;
  return evaluate(syntax_->root, x, budget);
}

std::optional<LinearObjective> Expression::linear(std::size_t variables) const {
  syntax_->require_variables(variables);
  const detail::Sum sum = normal_form(syntax_->root);
  if (!sum.is_affine()) return std::nullopt;
  LinearObjective objective{std::vector<Rational>(variables), sum.constant};
  for (const auto& [variable, coefficient] : sum.linear) {
    objective.coefficients[variable] = coefficient;
  }
  return objective;
}

}  // namespace knaphull
