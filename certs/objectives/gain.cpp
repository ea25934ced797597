#include "objectives/gain.hpp"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <utility>

namespace knaphull::certs {

namespace {

using NodeKind = GainNode::Kind;

constexpr std::int64_t numbers_per_entry = 4;

/// The node without its constant and its exponent.
Integer leaf_at(const GainNode& node, const Sparse& x) {
  Integer value;
  for (const auto& [i, factor] : node.coefficients) value.add_product(factor, entry_at(x, i));
  for (const auto& [factor, i, j] : node.monomials) {
    value.add_product(factor, entry_at(x, i) * entry_at(x, j));
  }
  return value;
}

void combine_last_two(std::vector<Integer>& stack, NodeKind kind) {
  const Integer right = std::move(stack.back());
  stack.pop_back();
  stack.back() = kind == NodeKind::add ? stack.back() + right : std::max(stack.back(), right);
}

/// Nothing stands for an infinite slope, which every node passes on.
std::optional<Integer> slope(const std::vector<GainNode>& nodes, const Sparse& direction) {
  std::vector<Integer> stack;
  for (const GainNode& node : nodes) {
    if (node.kind == NodeKind::add || node.kind == NodeKind::max) {
      combine_last_two(stack, node.kind);
    } else if (node.kind == NodeKind::times) {
      stack.back() = node.number * stack.back();
    } else if (node.kind == NodeKind::ramp) {
      if (stack.back() > 0) return {};
      stack.back() = 0;
    } else {
      stack.push_back(leaf_at(node, direction));
      if (node.kind != NodeKind::linear && !stack.back().is_zero()) return {};
    }
  }
  return stack.back();
}

/// The last `count` terms that each leave one function, in order.
std::vector<std::span<const Term>> operands_of(std::span<const Term> terms, std::size_t count) {
  std::vector<std::span<const Term>> operands(count);
  while (count-- > 0) {
    operands[count] = terms.last(terms.back().length);
    terms = terms.first(terms.size() - terms.back().length);
  }
  return operands;
}

void require_row(const Reader& in, bool has_row) {
  in.require(has_row, "a term of the objective has no gain");
}

}  // namespace

Integer value_at(Nodes nodes, const Sparse& x, Dense& stack) {
  stack.clear();
  for (const GainNode* node : nodes) {
    if (node->kind == NodeKind::add || node->kind == NodeKind::max) {
      combine_last_two(stack, node->kind);
    } else if (node->kind == NodeKind::times) {
      stack.back() = node->number * stack.back();
    } else if (node->kind == NodeKind::ramp) {
      stack.back() = power(std::max(stack.back(), Integer()), node->exponent);
    } else {
      stack.push_back(leaf_at(*node, x) + node->number);
      if (node->kind == NodeKind::even) stack.back() = power(abs(stack.back()), node->exponent);
    }
  }
  return stack.back();
}

Gain::Gain(const Reader& in, const std::vector<Term>& terms, int sign)
    : degree_(terms.back().degree) {
  if (terms.size() > 1) {
    for (const Term& term : terms) entries_ += 1 + term.coefficients.size() + term.monomials.size();
  }
  require_room(in);
  append(in, terms, sign);
}

void Gain::require_room(const Reader& in, std::size_t options) const {
  const Integer length = degree_ * static_cast<std::int64_t>(in.longest_words) +
                         static_cast<std::int64_t>(denominator_words_);
  const Integer words = numbers_per_entry * length;
  in.require(words.is_word() && fits_words(in, entries_ + options, words.word()),
             "the gain exceeds --max-words");
}

/// Every denominator divides the last, so this only applies the limit early.
Integer Gain::checked(const Reader& in, Integer denominator) {
  denominator_words_ = std::max(denominator_words_, denominator.words());
  require_room(in);
  return denominator;
}

void Gain::append_linear(const Term& term, int sign) {
  nodes_.push_back(
      {NodeKind::linear, nodes_.size(), term.fraction.numerator * sign, term.coefficients});
  for (Entry& entry : nodes_.back().coefficients) entry.value = entry.value * sign;
}

Integer Gain::append(const Reader& in, std::span<const Term> terms, int sign) {
  const Term& term = terms.back();
  const auto& [p, q] = term.fraction;
  const std::size_t first = nodes_.size();
  switch (term.kind) {
    case Term::Kind::affine:
      append_linear(term, sign);
      return checked(in, q);
    case Term::Kind::quadratic:
      require_row(in, sign > 0);
      nodes_.push_back({.kind = NodeKind::quadratic, .first = first, .monomials = term.monomials});
      return 1;
    case Term::Kind::scale: {
      const Integer denominator = append(in, terms.first(terms.size() - 1), p < 0 ? -sign : sign);
      nodes_.push_back({NodeKind::times, first, abs(p)});
      return checked(in, q * denominator);
    }
    case Term::Kind::abs:
    case Term::Kind::power:
      return append_power(in, terms, sign);
    default:
      require_row(in, term.kind != (sign > 0 ? Term::Kind::min : Term::Kind::max));
      return append_fold(in, terms, sign);
  }
}

/// For sum, max and min.
Integer Gain::append_fold(const Reader& in, std::span<const Term> terms, int sign) {
  const std::size_t first = nodes_.size();
  const auto operands = operands_of(terms.first(terms.size() - 1), terms.back().operands);
  Integer left = append(in, operands.front(), sign);
  for (const std::span<const Term> operand : std::span(operands).subspan(1)) {
    const std::size_t middle = nodes_.size();
    nodes_.push_back({NodeKind::times, first});
    const Integer right = append(in, operand, sign);
    Integer common = checked(in, floor_div(left, gcd(left, right)) * right);
    nodes_[middle].number = floor_div(common, left);
    nodes_.push_back({NodeKind::times, middle + 1, floor_div(common, right)});
    nodes_.push_back({terms.back().kind == Term::Kind::sum ? NodeKind::add : NodeKind::max, first});
    left = std::move(common);
  }
  return left;
}

/// For abs and power. Each is a power of `abs(f)`, which is `side * f` unless `f` is affine.
Integer Gain::append_power(const Reader& in, std::span<const Term> terms, int sign) {
  const std::size_t first = nodes_.size();
  const bool is_abs = terms.back().kind == Term::Kind::abs;
  const std::size_t exponent = is_abs ? 1 : terms.back().exponent;
  const bool is_odd = !is_abs && exponent % 2 == 1;
  const std::span<const Term> operand = terms.first(terms.size() - 1);
  const Term& f = operand.back();
  const bool is_affine = f.kind == Term::Kind::affine;
  const int side = is_odd ? sign : (f.facts.non_negative ? 1 : -1);
  const bool keeps_side = side > 0 ? f.facts.non_negative : f.facts.non_positive;
  require_row(in, is_odd ? keeps_side : sign > 0 && (is_affine || keeps_side));

  const Integer denominator = append(in, operand, is_affine ? 1 : side);
  if (is_affine && is_abs) {
    append_linear(f, -1);
    nodes_.push_back({NodeKind::max, first});
  } else if (is_affine) {
    nodes_.back().kind = NodeKind::even;
    nodes_.back().exponent = exponent;
  } else if (!is_abs) {
    nodes_.push_back({.kind = NodeKind::ramp, .first = first, .exponent = exponent});
  }
  return checked(in, power(denominator, exponent));
}

void Gain::require_no_rise(const Reader& in, const std::vector<Sparse>& directions) const {
  for (const Sparse& direction : directions) {
    in.poll();
    const std::optional<Integer> rise = slope(nodes_, direction);
    in.require(rise && *rise <= 0, "the objective improves along a ray or a line");
  }
}

void Gain::drop_outer_nodes() {
  while (true) {
    const NodeKind kind = nodes_.back().kind;
    if (kind == NodeKind::times || kind == NodeKind::ramp) {
      nodes_.pop_back();
      continue;
    }
    if (kind != NodeKind::add) return;
    std::size_t right = nodes_.size() - 2;
    while (nodes_[right].kind == NodeKind::times) --right;
    if (nodes_[right].kind != NodeKind::linear || !nodes_[right].coefficients.empty()) return;
    nodes_.resize(right);
  }
}

}  // namespace knaphull::certs
