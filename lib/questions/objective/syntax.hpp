// An objective as it was written.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "knaphull/objective.hpp"
#include "questions/objective/budget.hpp"
#include "questions/objective/names.hpp"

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

/// Text to be parsed, and what a message calls the place of each of its bytes.
struct LocatedText {
  std::string text;
  std::function<std::string(std::size_t position)> where;
};

/// Its places read `NAME, column 7`.
LocatedText typed_text(const std::string& name, std::string_view text);

/// What refuse_objective() throws. Whoever knows where the text came from can reword it.
class TextError : public InputError {
 public:
  TextError(std::size_t position, const std::string& cause);

  [[noreturn]] void rethrow_in(const LocatedText& located) const;

 private:
  std::size_t position_;
};

struct Syntax : LocatedText {
  static const Syntax& of(const Expression& expression) { return *expression.syntax_; }
  static Expression expression(const LocatedText& located, const std::vector<std::string>& names);

  /// Throws InputError if the text names a variable past the first `variables`.
  void require_variables(std::size_t variables) const;

  Node root;
  /// The highest variable that is named, counted from 1, and where. 0 if there is none.
  std::size_t last_variable = 0;
  Span last_variable_span;
  std::vector<std::string> warnings;
};

/// The parser's limit on nesting bounds the depth of every recursion over the result.
Syntax parse_objective(const LocatedText& located, const Names& names);
/// Expressions separated by commas. They are the operands of the root, which has no other meaning.
Syntax parse_list(const LocatedText& located, const Names& names);
/// The words that could be names, without their quotes. The text need not be well formed.
std::vector<std::string> names_in(std::string_view text);

Rational evaluate(const Node& node, const Point& x, Budget& budget);

/// Throws TextError for the character at `position`.
[[noreturn]] void refuse_objective(std::size_t position, const std::string& cause);

}  // namespace knaphull::detail
