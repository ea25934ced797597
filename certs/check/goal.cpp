#include "check/goal.hpp"

#include <algorithm>
#include <map>

namespace knaphull::certs {

namespace {

constexpr std::int64_t max_exponent = 10'000;

/// Takes a leading sign, and returns it as 1 or -1.
int take_sign(std::string_view& text) {
  const bool is_negative = text.starts_with('-');
  if (is_negative || text.starts_with('+')) text.remove_prefix(1);
  return is_negative ? -1 : 1;
}

std::optional<Integer> natural(std::string_view text) {
  if (text.empty() || text.find_first_not_of("0123456789") != std::string_view::npos) return {};
  return Integer::from_digits(text);
}

Integer power_of_ten(std::size_t exponent) {
  return Integer::from_digits("1" + std::string(exponent, '0'));
}

std::optional<Fraction> decimal(std::string_view text) {
  const std::size_t mark = text.find_first_of("eE");
  std::string_view exponent = mark == std::string_view::npos ? "0" : text.substr(mark + 1);
  std::string digits(text.substr(0, mark));
  const std::size_t point = std::min(digits.find('.'), digits.size());
  digits.erase(point, 1);
  const int direction = take_sign(exponent);
  const std::optional<Integer> shift = natural(exponent);
  const std::optional<Integer> whole = natural(digits);
  if (!whole || !shift || *shift > max_exponent) return {};
  Fraction value{*whole, power_of_ten(digits.size() - point)};
  Integer& scaled = direction > 0 ? value.numerator : value.denominator;
  scaled = scaled * power_of_ten(shift->word());
  return value;
}

std::optional<Fraction> unsigned_fraction(std::string_view text) {
  const std::size_t slash = text.find('/');
  if (slash == std::string_view::npos) return decimal(text);
  const std::optional<Integer> numerator = natural(text.substr(0, slash));
  const std::optional<Integer> denominator = natural(text.substr(slash + 1));
  if (!numerator || !denominator || denominator->is_zero()) return {};
  return Fraction{*numerator, *denominator};
}

bool has_profits(const Affine& affine, const std::vector<Fraction>& profits) {
  for (std::size_t i = 0; i < profits.size(); ++i) {
    if (entry_at(affine.coefficients, i) * profits[i].denominator !=
        profits[i].numerator * affine.denominator) {
      return false;
    }
  }
  return affine.constant.is_zero();
}

void skip_spaces(std::string_view& text) {
  text.remove_prefix(std::min(text.find_first_not_of(' '), text.size()));
}

/// Takes the leading digits, if there are any, and the spaces after them.
std::optional<Integer> take_natural(std::string_view& text) {
  const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
  text.remove_prefix(digits.size());
  skip_spaces(text);
  return natural(digits);
}

std::optional<std::string> shadow_mismatch(const Goal& goal, const Conclusion& conclusion) {
  if (conclusion.onto.empty()) {
    if (goal.onto || goal.pareto) return "the certificate's claim is no shadow";
  } else if (goal.claim || goal.onto || goal.pareto) {
    if (!goal.onto) return "the certificate's claim is a shadow, and --onto is not given";
    if (*goal.onto != conclusion.onto) return "the certificate does not have the forms of --onto";
    if (goal.pareto != conclusion.pareto) {
      return "the certificate's shadow has " +
             (conclusion.pareto ? "--pareto " + *conclusion.pareto : "no --pareto");
    }
  }
  return {};
}

}  // namespace

std::optional<Sparse> parse_form(std::string_view text) {
  if (text == "0") return Sparse();
  std::map<std::size_t, Integer> sums;
  do {
    if (!sums.empty() && !text.starts_with('+') && !text.starts_with('-')) return {};
    const int sign = take_sign(text);
    skip_spaces(text);
    const std::optional<Integer> factor = take_natural(text);
    if (factor && text.starts_with('*')) text.remove_prefix(1);
    skip_spaces(text);
    if (!text.starts_with('x')) return {};
    text.remove_prefix(1);
    const std::optional<Integer> index = take_natural(text);
    if (!index || index->is_zero() || !index->is_word()) return {};
    sums[index->word() - 1].add_product(sign, factor.value_or(1));
  } while (!text.empty());
  Sparse form;
  for (const auto& [index, sum] : sums) {
    if (!sum.is_zero()) form.push_back({index, sum});
  }
  return form;
}

std::optional<Fraction> parse_fraction(std::string_view text) {
  const int sign = take_sign(text);
  std::optional<Fraction> value = unsigned_fraction(text);
  if (value) value->numerator = value->numerator * sign;
  return value;
}

std::optional<std::string> mismatch(const Goal& goal, const Conclusion& conclusion,
                                    std::size_t variables) {
  if (goal.claim && *goal.claim != conclusion.kind) {
    return "the certificate's claim is " + conclusion.kind + ", not " + *goal.claim;
  }
  if (goal.profits && !(conclusion.affine && goal.profits->size() == variables &&
                        has_profits(*conclusion.affine, *goal.profits))) {
    return "the certificate does not have the objective of --profits";
  }
  return shadow_mismatch(goal, conclusion);
}

}  // namespace knaphull::certs
