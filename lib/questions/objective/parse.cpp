// A recursive-descent parser for objectives:
//
//   sum     = product {("+" | "-") product}
//   product = signed {("*" | "/") signed}
//   signed  = ("+" | "-") signed | atom ["^" signed]
//   atom    = number | variable | [function] "(" sum {"," sum} ")"
//
// A variable is a position such as x3, a name, or a name in quotes.
#include <algorithm>
#include <utility>

#include "questions/objective/syntax.hpp"

namespace knaphull::detail {
namespace {

constexpr std::size_t max_length = 1'000'000;
constexpr std::size_t max_depth = 100;
constexpr std::size_t max_exponent = 100'000;
constexpr std::size_t max_subscript_length = 255;

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_'; }
bool is_word_character(char c) { return is_letter(c) || is_digit(c); }
bool is_space(char c) { return c == ' ' || c == '\t' || c == '\n' || c == '\r'; }
bool is_quote(char c) { return c == '"' || c == '\''; }
bool starts_name(char c) { return is_letter(c) || static_cast<unsigned char>(c) >= 0x80; }
bool is_name_character(char c) { return starts_name(c) || is_digit(c) || c == '.'; }

// The length of the `[1,2]` or `(1_2)` with which `text` starts, or 0.
std::size_t subscript_length(std::string_view text) {
  if (!text.starts_with('[') && !text.starts_with('(')) return 0;
  return text.substr(0, max_subscript_length).find(text[0] == '[' ? ']' : ')') + 1;
}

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
  Parser(const LocatedText& located, const Names& names) : text_(located.text), names_(names) {
    static_cast<LocatedText&>(syntax_) = located;
  }

  Syntax parse(bool is_list) && {
    try {
      if (text_.size() > max_length) {
        refuse_objective(max_length, "longer than " + std::to_string(max_length) + " characters");
      }
      syntax_.root = is_list ? Node{.span = {0, text_.size()}, .operands = list()} : sum();
      if (skip_spaces() < text_.size()) {
        expected_after_operand(is_list ? "an operator or \",\"" : "an operator");
      }
    } catch (const TextError& error) {
      error.rethrow_in(syntax_);
    }
    return std::move(syntax_);
  }

 private:
  std::vector<Node> list() {
    std::vector<Node> entries;
    do {
      entries.push_back(sum());
    } while (take(','));
    return entries;
  }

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
    if (names_.empty() ? is_letter(peek()) : starts_name(peek())) return named();
    if (is_quote(peek())) return quoted();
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
    const std::string_view word = take_while(is_name_character);
    if (word == "abs" || word == "max" || word == "min") {
      const std::size_t end = position_;
      skip_spaces();
      if (peek() == '(' || names_.meanings(word).empty()) {
        return call(word == "abs"   ? Operation::abs
                    : word == "max" ? Operation::max
                                    : Operation::min,
                    begin);
      }
      position_ = end;
    }
    const std::size_t subscript = subscript_length(text_.substr(position_));
    const std::string_view whole = text_.substr(begin, word.size() + subscript);
    if (subscript > 0 && (peek() == '[' || !names_.meanings(whole).empty())) {
      position_ += subscript;
      return by_name(whole, begin);
    }
    const std::optional<std::size_t> index = position_named(word);
    if (!index) return by_name(word, begin);
    if (syntax_.warnings.empty()) {
      if (const auto doubt = names_.doubt(word, *index)) {
        // Past the last variable no answer follows, so this must be part of the refusal.
        if (names_.is_variable(0) && !names_.is_variable(*index)) {
          refuse_objective(begin, "there is no " + std::string(word) + ", since " + *doubt);
        }
        syntax_.warnings.push_back(syntax_.where(begin) + ": warning: " + *doubt);
      }
    }
    return variable(*index, begin, true);
  }

  Node quoted() {
    const std::size_t begin = position_;
    const std::size_t end = text_.find(peek(), begin + 1);
    if (end == std::string_view::npos) refuse_objective(begin, "this quote is never closed");
    position_ = end + 1;
    return by_name(text_.substr(begin + 1, end - begin - 1), begin);
  }

  Node by_name(std::string_view name, std::size_t begin) {
    const std::vector<std::size_t> found = names_.meanings(name);
    if (found.empty()) {
      refuse_objective(begin, "unknown name " + quoted_name(name) +
                                  (names_.empty() ? "; the names are x1, x2, ..., abs, max and min"
                                                  : "; use x1, x2, ... or the problem's names, in "
                                                    "quotes if they hold spaces or signs"));
    }
    if (found.size() > 1) {
      const auto spelled = [this](std::size_t index, const char* column) {
        return names_.is_variable(index) ? "x" + std::to_string(index + 1) : column;
      };
      refuse_objective(begin, quoted_name(name) + " is the name of both " +
                                  spelled(found[0], "a column") + " and " +
                                  spelled(found[1], "one of the columns"));
    }
    return variable(found[0], begin, names_.is_variable(found[0]));
  }

  // A column is not `counted` among the variables that the problem must have.
  Node variable(std::size_t index, std::size_t begin, bool counted) {
    const Span span{begin, position_};
    ++variables_read_;
    if (counted && index >= syntax_.last_variable) {
      syntax_.last_variable = index + 1;
      syntax_.last_variable_span = span;
    }
    return {.operation = Operation::variable, .span = span, .number = index};
  }

  Node call(Operation function, std::size_t begin) {
    if (!take('(')) expected("\"(\"");
    std::vector<Node> arguments = list();
    if (!take(')')) expected_after_operand("an operator, \",\" or \")\"");
    if (function == Operation::abs && arguments.size() > 1) {
      refuse_objective(arguments[1].span.begin, "abs takes one argument");
    }
    return {.operation = function, .span = {begin, position_}, .operands = std::move(arguments)};
  }

  [[noreturn]] void expected_after_operand(const std::string& what) const {
    const bool juxtaposed = is_word_character(peek()) || peek() == '(' || is_quote(peek());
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
  const Names& names_;
  std::size_t position_ = 0;
  std::size_t depth_ = 0;
  std::size_t variables_read_ = 0;
  Budget budget_;
  Syntax syntax_;
};

}  // namespace

Syntax parse_objective(const LocatedText& located, const Names& names) {
  return Parser(located, names).parse(false);
}

Syntax parse_list(const LocatedText& located, const Names& names) {
  return Parser(located, names).parse(true);
}

std::vector<std::string> names_in(std::string_view text) {
  std::vector<std::string> names;
  while (!text.empty()) {
    std::size_t size = 1;
    if (is_quote(text[0])) {
      size = std::min(text.find(text[0], 1), text.size() - 1) + 1;
      names.emplace_back(text.substr(1, size - 2));
    } else if (starts_name(text[0])) {
      size = std::ranges::find_if_not(text, is_name_character) - text.begin();
      names.emplace_back(text.substr(0, size + subscript_length(text.substr(size))));
    }
    text.remove_prefix(size);
  }
  return names;
}

}  // namespace knaphull::detail
