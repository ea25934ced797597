#include "questions/objective/normal_form.hpp"

#include <algorithm>

namespace knaphull::detail {
namespace {

constexpr std::size_t max_expanded_products = 1'000'000;

bool is_square(const Part& part) {
  return part.operation == Operation::power && part.exponent == 2 && part.operands[0].is_affine();
}

Sum constant_sum(Rational value) {
  Sum sum;
  sum.constant = std::move(value);
  return sum;
}

Sum sum_of(Part part) {
  Sum sum;
  sum.parts.push_back(std::move(part));
  return sum;
}

void widen(std::optional<Span>& span, Span more) {
  span = span ? Span{std::min(span->begin, more.begin), std::max(span->end, more.end)} : more;
}

class Normalizer {
 public:
  Sum regrouped(const Node& node) {
    Sum sum = collected(node);
    const auto has_square = [&sum](int sign) {
      return std::ranges::any_of(sum.parts, [sign](const Part& part) {
        return is_square(part) && part.factor.sign() == sign;
      });
    };
    if (sum.quadratic.empty() && !(has_square(1) && has_square(-1))) return sum;
    for (const Part& part : sum.parts) {
      if (is_square(part)) expand(sum, part.factor, part.operands[0], part.operands[0], part.span);
    }
    std::erase_if(sum.parts, is_square);
    return sum;
  }

 private:
  Sum collected(const Node& node) {
    Sum sum;
    switch (node.operation) {
      case Operation::constant:
        return constant_sum(node.constant);
      case Operation::variable:
        sum.linear[node.number] = 1;
        return sum;
      case Operation::sum:
        for (const Node& operand : node.operands) add(sum, 1, collected(operand));
        return sum;
      case Operation::product:
        return product(node);
      case Operation::power:
        return power(node);
      default:
        return call(node);
    }
  }

  Sum product(const Node& node) {
    Rational factor = 1;
    std::vector<Sum> others;
    for (const Node& operand : node.operands) {
      Sum sum = regrouped(operand);
      if (sum.is_constant()) {
        factor = budget_.product(factor, sum.constant);
      } else {
        others.push_back(std::move(sum));
      }
    }
    if (others.empty() || factor == 0) return constant_sum(factor);
    Sum result;
    if (others.size() == 1) {
      add(result, factor, std::move(others[0]));
    } else if (others.size() == 2 && others[0].is_affine() && others[1].is_affine()) {
      expand(result, factor, others[0], others[1], node.span);
    } else {
      result.parts.push_back({.operation = Operation::product, .span = node.span});
    }
    return result;
  }

  Sum power(const Node& node) {
    Sum base = regrouped(node.operands[0]);
    if (node.number == 0) return constant_sum(1);
    if (node.number == 1) return base;
    if (base.is_constant()) return constant_sum(budget_.power(base.constant, node.number));
    Part part{.operation = Operation::power, .span = node.span, .exponent = node.number};
    part.operands.push_back(std::move(base));
    return sum_of(std::move(part));
  }

  Sum call(const Node& node) {
    Part part{.operation = node.operation, .span = node.span};
    for (const Node& operand : node.operands) part.operands.push_back(regrouped(operand));
    if (std::ranges::all_of(part.operands, &Sum::is_constant)) {
      Node folded{.operation = node.operation, .span = node.span};
      for (const Sum& operand : part.operands) {
        folded.operands.push_back({.span = node.span, .constant = operand.constant});
      }
      return constant_sum(evaluate(folded, {}, budget_));
    }
    if (node.operation != Operation::abs && part.operands.size() == 1) {
      return std::move(part.operands[0]);
    }
    return sum_of(std::move(part));
  }

  void add(Sum& sum, const Rational& factor, Sum more) {
    add_product(sum.constant, factor, more.constant);
    for (const auto& [key, value] : more.linear) add_entry(sum.linear, key, factor, value);
    for (const auto& [key, value] : more.quadratic) add_entry(sum.quadratic, key, factor, value);
    if (more.quadratic_span) widen(sum.quadratic_span, *more.quadratic_span);
    for (Part& part : more.parts) {
      part.factor = budget_.product(factor, part.factor);
      sum.parts.push_back(std::move(part));
    }
  }

  // Adds `factor * a * b`, for affine `a` and `b`.
  void expand(Sum& sum, const Rational& factor, const Sum& a, const Sum& b, Span span) {
    expanded_products_ += a.linear.size() * b.linear.size();
    if (expanded_products_ > max_expanded_products) {
      refuse_objective(span.begin, "multiplying out the quadratic parts takes more than " +
                                       std::to_string(max_expanded_products) + " products");
    }
    add(sum, budget_.product(factor, a.constant), b);
    for (const auto& [i, a_i] : a.linear) {
      const Rational scaled = budget_.product(factor, a_i);
      add_entry(sum.linear, i, scaled, b.constant);
      for (const auto& [j, b_j] : b.linear) {
        add_entry(sum.quadratic, {std::min(i, j), std::max(i, j)}, scaled, b_j);
      }
    }
    widen(sum.quadratic_span, span);
  }

  void add_product(Rational& total, const Rational& a, const Rational& b) {
    if (a != 0 && b != 0) total = budget_.sum(total, a * b);
  }

  template <class Map>
  void add_entry(Map& map, const typename Map::key_type& key, const Rational& a,
                 const Rational& b) {
    const auto entry = map.try_emplace(key).first;
    add_product(entry->second, a, b);
    if (entry->second == 0) map.erase(entry);
  }

  Budget budget_;
  std::size_t expanded_products_ = 0;
};

}  // namespace

bool Sum::is_affine() const { return quadratic.empty() && parts.empty(); }

Sum normal_form(const Node& root) { return Normalizer().regrouped(root); }

}  // namespace knaphull::detail
