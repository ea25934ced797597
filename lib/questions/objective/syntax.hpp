// An objective as it was written.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "knaphull/objective.hpp"
#include "questions/objective/budget.hpp"

namespace knaphull::detail {

/// The characters `[begin, end)` of the text.
struct Span {
  std::size_t begin = 0;
  std::size_t end = 0;
};

enum class Operation { constant, variable, sum, product, power, abs, max, min };

/// A minus sign and a division are products with a constant.
struct Node {
  Operation operation = Operation::constant;
  Span span;
  std::vector<Node> operands = {};
  Rational constant = 0;
  /// A variable's index from 0, or a power's exponent.
  std::size_t number = 0;
};

struct Syntax {
  static const Syntax& of(const Expression& expression) { return *expression.syntax_; }

  /// Throws InputError if the text names a variable past the first `variables`.
  void require_variables(std::size_t variables) const;

  std::string text;
  Node root;
  /// The highest variable that is named, counted from 1, and where. 0 if there is none.
  std::size_t last_variable = 0;
  Span last_variable_span;
};

/// The parser's limit on nesting bounds the depth of every recursion over the result.
Syntax parse_objective(std::string_view text);

Rational evaluate(const Node& node, const Point& x, Budget& budget);

/// Throws InputError for the character at `position`.
[[noreturn]] void refuse_objective(std::size_t position, const std::string& cause);

}  // namespace knaphull::detail
