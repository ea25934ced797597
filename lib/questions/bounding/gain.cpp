#include "questions/bounding/gain.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "foundation/number/arithmetic.hpp"

namespace knaphull::detail {

namespace {

using Kind = GainNode::Kind;

bool is_binary(const GainNode& node) { return node.kind == Kind::add || node.kind == Kind::max; }

void append(Gain& gain, GainNode node) {
  node.size = 1;
  if (!node.leaf) node.size += gain.back().size;
  if (is_binary(node)) node.size += gain[gain.size() - node.size].size;
  gain.push_back(std::move(node));
}

std::shared_ptr<const Leaf> signed_leaf(Leaf leaf, int sign) {
  leaf.constant *= sign;
  for (Coefficient& entry : leaf.coefficients) entry.value *= sign;
  return std::make_shared<const Leaf>(std::move(leaf));
}

// Of `abs` or `power`.
int sign_of_operand(const Formula& f, int sign) {
  return f.exponent % 2 == 1 ? sign : f.operands[0].non_negative ? 1 : -1;
}

class Builder {
 public:
  /// Appends `sign` times the formula, and returns its denominator.
  Integer build(const Formula& f, int sign) {
    switch (f.kind) {
      case Formula::Kind::affine:
      case Formula::Kind::quadratic:
        append(gain, {f.leaf.products.empty() ? Kind::linear : Kind::quadratic, 1,
                      signed_leaf(f.leaf, sign)});
        return f.denominator;
      case Formula::Kind::scale: {
        const Integer denominator = build(f.operands[0], sign * f.numerator.sign());
        multiply(gain, abs(f.numerator));
        return denominator * f.denominator;
      }
      case Formula::Kind::abs:
      case Formula::Kind::power:
        return build_bend(f, f.operands[0], sign);
      default:
        return fold(f, sign);
    }
  }

  Gain gain;

 private:
  static void multiply(Gain& nodes, Integer factor) {
    if (factor != 1) append(nodes, {.kind = Kind::times, .factor = std::move(factor)});
  }

  Integer build_bend(const Formula& f, const Formula& operand, int outer_sign) {
    const bool is_power = f.kind == Formula::Kind::power;
    if (operand.kind != Formula::Kind::affine) {
      const Integer denominator = build(operand, sign_of_operand(f, outer_sign));
      if (is_power) append(gain, {.kind = Kind::ramp, .number = f.exponent});
      return is_power ? pow(denominator, f.exponent) : denominator;
    }
    if (is_power) {
      append(gain, {Kind::even, 1, signed_leaf(operand.leaf, 1), f.exponent});
      return pow(operand.denominator, f.exponent);
    }
    for (const int sign : {1, -1}) build(operand, sign);
    append(gain, {.kind = Kind::max, .number = ++maxima_});
    return operand.denominator;
  }

  Integer fold(const Formula& f, int sign) {
    Integer denominator = build(f.operands[0], sign);
    for (const Formula& operand : std::span(f.operands).subspan(1)) {
      // The factor of what came before is known only once the operand has been built.
      Gain before = std::exchange(gain, {});
      const Integer own = build(operand, sign);
      const Integer common = gcd(denominator, own);
      multiply(before, exact_div(own, common));
      multiply(gain, exact_div(denominator, common));
      denominator *= exact_div(own, common);
      std::ranges::move(gain, std::back_inserter(before));
      gain = std::move(before);
      append(gain, f.kind == Formula::Kind::sum ? GainNode{Kind::add}
                                                : GainNode{.kind = Kind::max, .number = ++maxima_});
    }
    return denominator;
  }

  std::size_t maxima_ = 0;
};

void evaluate(GainSpan gain, const Point& x, Point& stack) {
  for (const GainNode& node : gain) {
    if (node.leaf) stack.push_back(value_of(*node.leaf, x));
    Integer& top = stack.back();
    if (node.kind == Kind::even) top = node.number == 2 ? top * top : pow(abs(top), node.number);
    if (node.kind == Kind::ramp) top = pow(std::max<Integer>(top, 0), node.number);
    if (node.kind == Kind::times) top *= node.factor;
    if (!is_binary(node)) continue;
    Integer& left = stack[stack.size() - 2];
    left = node.kind == Kind::add ? left + top : std::max(left, top);
    stack.pop_back();
  }
}

bool is_constant(GainSpan gain) {
  return std::ranges::all_of(gain, [](const GainNode& node) {
    return node.kind == Kind::times ||
           (node.kind == Kind::linear && node.leaf->coefficients.empty());
  });
}

}  // namespace

Integer value_of(const Leaf& leaf, const Point& x) {
  Integer value = leaf.constant;
  for (const auto& [i, coefficient] : leaf.coefficients) value.add_product(coefficient, x[i]);
  for (const auto& [coefficient, i, j] : leaf.products) value.add_product(coefficient, x[i] * x[j]);
  return value;
}

Integer value_of(GainSpan gain, const Point& x, Point& stack) {
  stack.clear();
  evaluate(gain, x, stack);
  return std::move(stack.back());
}

std::vector<std::size_t> variables_of(GainSpan gain) {
  std::vector<std::size_t> variables;
  for (const GainNode& node : gain) {
    if (!node.leaf) continue;
    for (const Coefficient& entry : node.leaf->coefficients) variables.push_back(entry.variable);
    for (const Product& entry : node.leaf->products)
      variables.insert(variables.end(), {entry.i, entry.j});
  }
  std::ranges::sort(variables);
  variables.erase(std::ranges::unique(variables).begin(), variables.end());
  return variables;
}

Gain with_case(const Gain& gain, std::size_t place, bool is_left) {
  const std::size_t left = place + 1 - gain[place].size;
  const std::size_t right = place - gain[place - 1].size;
  Gain chosen;
  for (std::size_t k = 0; k < gain.size(); ++k) {
    if (k < left || k > place || (k < place && (k < right) == is_left)) append(chosen, gain[k]);
  }
  return chosen;
}

std::vector<Piece> pieces_of(const Gain& gain) {
  std::vector<Piece> pieces;
  std::vector<std::pair<GainSpan, Integer>> open{{gain, 1}};
  while (!open.empty()) {
    const auto [nodes, factor] = std::move(open.back());
    open.pop_back();
    const GainSpan operands = nodes.first(nodes.size() - 1);
    if (nodes.back().kind == Kind::times) {
      open.emplace_back(operands, factor * nodes.back().factor);
    } else if (nodes.back().kind == Kind::add) {
      open.emplace_back(operands.first(operands.size() - operands.back().size), factor);
      open.emplace_back(operands.last(operands.back().size), factor);
    } else {
      pieces.push_back({nodes, factor, variables_of(nodes)});
    }
  }
  return pieces;
}

bool has_gain(const Formula& formula, int sign) {
  using enum Formula::Kind;
  const auto kind = formula.kind;
  const bool is_bend = kind == abs || kind == power;
  const bool is_even = is_bend && formula.exponent % 2 == 0;
  if (sign < 0 ? is_even || kind == quadratic || kind == max : kind == min) return false;
  if (kind == scale) sign *= formula.numerator.sign();
  if (is_bend) {
    const Formula& operand = formula.operands[0];
    if (is_even && operand.kind == affine) return true;
    sign = sign_of_operand(formula, sign);
    if (!(sign > 0 ? operand.non_negative : operand.non_positive)) return false;
  }
  return std::ranges::all_of(formula.operands,
                             [sign](const Formula& operand) { return has_gain(operand, sign); });
}

WholeGain::WholeGain(const Formula& formula, int sense) : sense_(sense) {
  Builder builder;
  denominator_ = builder.build(formula, sense);
  inner_ = nodes_ = std::move(builder.gain);
  while (inner_.size() > 1) {
    const Kind outermost = inner_.back().kind;
    const std::size_t right = outermost == Kind::add ? inner_[inner_.size() - 2].size : 0;
    if (outermost == Kind::max || !is_constant(GainSpan(inner_).last(right + 1).first(right)))
      break;
    inner_.resize(inner_.size() - 1 - right);
  }
}

Rational WholeGain::objective_at(const Integer& inner_value) const {
  Point stack{inner_value};
  evaluate(GainSpan(nodes_).subspan(inner_.size()), {}, stack);
  return {stack.back() * sense_, denominator_};
}

bool WholeGain::rises_without_end(const Point& direction) const {
  std::vector<Integer> slopes;
  for (const GainNode& node : nodes_) {
    if (node.leaf) slopes.push_back(value_of(*node.leaf, direction) - node.leaf->constant);
    Integer& top = slopes.back();
    if (node.kind == Kind::times) top *= node.factor;
    if ((node.kind == Kind::even || node.kind == Kind::quadratic) && !top.is_zero()) return true;
    if (node.kind == Kind::ramp && std::exchange(top, 0).sign() > 0) return true;
    if (!is_binary(node)) continue;
    Integer& left = slopes[slopes.size() - 2];
    left = node.kind == Kind::add ? left + top : std::max(left, top);
    slopes.pop_back();
  }
  return slopes.back().sign() > 0;
}

}  // namespace knaphull::detail
