// A recursive-descent parser for objectives:
//
//   sum     = product {("+" | "-") product}
//   product = signed {("*" | "/") signed}
//   signed  = ("+" | "-") signed | atom ["^" signed]
//   atom    = number | variable | [function] "(" sum {"," sum} ")"
#include <algorithm>
#include <utility>

#include "questions/objective/syntax.hpp"

namespace knaphull::detail {
namespace {

constexpr std::size_t max_length = 1'000'000;
constexpr std::size_t max_depth = 100;
constexpr std::size_t max_exponent = 100'000;
constexpr std::size_t max_variable_digits = 9;

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_'; }
bool is_word_character(char c) { return is_letter(c) || is_digit(c); }
bool is_space(char c) { return c == ' ' || c == '\t' || c == '\n' || c == '\r'; }

Node constant_node(Rational value, Span span) {
  return {.operation = Operation::constant, .span = span, .constant = std::move(value)};
}

Node negated(Node operand, std::size_t sign_position) {
  Node product{.operation = Operation::product, .span = {sign_position, operand.span.end}};
  product.operands.push_back(constant_node(-1, {sign_position, sign_position + 1}));
  product.operands.push_back(std::move(operand));
  return product;
}

Node joined(Operation operation, std::vector<Node> operands) {
  if (operands.size() == 1) return std::move(operands.front());
  const Span span{operands.front().span.begin, operands.back().span.end};
  return {.operation = operation, .span = span, .operands = std::move(operands)};
}

class Parser {
 public:
  explicit Parser(std::string_view text) : text_(text) {}

  Syntax parse() && {
    syntax_.root = sum();
    if (skip_spaces() < text_.size()) expected_after_operand("an operator");
    syntax_.text = text_;
    return std::move(syntax_);
  }

 private:
  Node sum() {
    std::vector<Node> terms;
    terms.push_back(product());
    for (;;) {
      const std::size_t sign = skip_spaces();
      if (take('+')) {
        terms.push_back(product());
      } else if (take('-')) {
        terms.push_back(negated(product(), sign));
      } else {
        return joined(Operation::sum, std::move(terms));
      }
    }
  }

  Node product() {
    std::vector<Node> factors;
    factors.push_back(signed_power());
    for (;;) {
      if (take('*')) {
        if (peek() == '*') refuse_objective(position_ - 1, "write a power with ^, not **");
        factors.push_back(signed_power());
      } else if (take('/')) {
        Node divisor = constant("a divisor");
        if (divisor.constant == 0) refuse_objective(divisor.span.begin, "division by zero");
        divisor.constant = 1 / divisor.constant;
        factors.push_back(std::move(divisor));
      } else {
        return joined(Operation::product, std::move(factors));
      }
    }
  }

  // Every cycle of the grammar passes through here.
  Node signed_power() {
    const std::size_t begin = skip_spaces();
    if (depth_++ > max_depth) {
      refuse_objective(begin, "nested more than " + std::to_string(max_depth) + " deep");
    }
    Node node = take('-') ? negated(signed_power(), begin) : take('+') ? signed_power() : power();
    --depth_;
    return node;
  }

  Node power() {
    Node base = atom();
    if (!take('^')) return base;
    const Node exponent = constant("an exponent");
    const Rational& value = exponent.constant;
    if (value.denominator() != 1 || value < 0 || value > max_exponent) {
      refuse_objective(exponent.span.begin,
                       "an exponent must be an integer from 0 to " + std::to_string(max_exponent));
    }
    Node node{.operation = Operation::power,
              .span = {base.span.begin, exponent.span.end},
              .number = static_cast<std::size_t>(*value.numerator().to_int64())};
    node.operands.push_back(std::move(base));
    return node;
  }

  Node constant(const std::string& role) {
    const std::size_t variables_before = variables_read_;
    const Node node = signed_power();
    if (variables_read_ != variables_before) {
      refuse_objective(node.span.begin, role + " must be a constant");
    }
    return constant_node(evaluate(node, {}, budget_), node.span);
  }

  Node atom() {
    const std::size_t begin = skip_spaces();
    if (is_digit(peek()) || peek() == '.') return number();
    if (is_letter(peek())) return named();
    if (!take('(')) expected("a number, a variable, a function or \"(\"");
    Node node = sum();
    if (!take(')')) expected_after_operand("an operator or \")\"");
    node.span = {begin, position_};
    return node;
  }

  Node number() {
    const std::size_t begin = position_;
    std::string digits(take_while(is_digit));
    std::string_view decimals;
    if (peek() == '.') {
      ++position_;
      decimals = take_while(is_digit);
    }
    digits += decimals;
    if (digits.empty()) refuse_objective(begin, "a number needs a digit");
    if (peek() == 'e' || peek() == 'E') {
      refuse_objective(position_, "write a power of ten as *10^k, not with \"e\"");
    }
    budget_.charge(3 * digits.size());
    return constant_node(Rational(Integer(digits), pow(Integer(10), decimals.size())),
                         {begin, position_});
  }

  Node named() {
    const std::size_t begin = position_;
    const std::string_view name = take_while(is_word_character);
    if (name == "abs") return call(Operation::abs, begin);
    if (name == "max") return call(Operation::max, begin);
    if (name == "min") return call(Operation::min, begin);

    const std::string_view digits = name.substr(1);
    if (name[0] != 'x' || digits.empty() || digits[0] == '0' ||
        digits.size() > max_variable_digits || !std::ranges::all_of(digits, is_digit)) {
      refuse_objective(begin, "unknown name \"" + std::string(name.substr(0, 40)) +
                                  "\"; the names are x1, x2, ..., abs, max and min");
    }
    const std::size_t variable = std::stoul(std::string(digits));
    const Span span{begin, position_};
    ++variables_read_;
    if (variable > syntax_.last_variable) {
      syntax_.last_variable = variable;
      syntax_.last_variable_span = span;
    }
    return {.operation = Operation::variable, .span = span, .number = variable - 1};
  }

  Node call(Operation function, std::size_t begin) {
    if (!take('(')) expected("\"(\"");
    std::vector<Node> arguments;
    do {
      arguments.push_back(sum());
    } while (take(','));
    if (!take(')')) expected_after_operand("an operator, \",\" or \")\"");
    if (function == Operation::abs && arguments.size() > 1) {
      refuse_objective(arguments[1].span.begin, "abs takes one argument");
    }
    return {.operation = function, .span = {begin, position_}, .operands = std::move(arguments)};
  }

  [[noreturn]] void expected_after_operand(const std::string& what) const {
    const bool juxtaposed = is_word_character(peek()) || peek() == '(';
    expected(juxtaposed ? "an operator (a product needs \"*\")" : what);
  }

  [[noreturn]] void expected(const std::string& what) const {
    std::string found = "a character that is not printable ASCII";
    if (peek() > ' ' && peek() <= '~') found = {'"', peek(), '"'};
    if (position_ == text_.size()) found = "the end";
    refuse_objective(position_, "expected " + what + ", but found " + found);
  }

  [[nodiscard]] char peek() const { return position_ < text_.size() ? text_[position_] : '\0'; }

  std::string_view take_while(bool (*matches)(char)) {
    const std::size_t begin = position_;
    while (matches(peek())) ++position_;
    return text_.substr(begin, position_ - begin);
  }

  std::size_t skip_spaces() {
    take_while(is_space);
    return position_;
  }

  bool take(char symbol) {
    skip_spaces();
    if (peek() != symbol) return false;
    ++position_;
    return true;
  }

  std::string_view text_;
  std::size_t position_ = 0;
  std::size_t depth_ = 0;
  std::size_t variables_read_ = 0;
  Budget budget_;
  Syntax syntax_;
};

}  // namespace

void refuse_objective(std::size_t position, const std::string& cause) {
  throw InputError("objective, column " + std::to_string(position + 1) + ": " + cause);
}

Syntax parse_objective(std::string_view text) {
  if (text.size() > max_length) {
    refuse_objective(max_length, "longer than " + std::to_string(max_length) + " characters");
  }
  return Parser(text).parse();
}

}  // namespace knaphull::detail
