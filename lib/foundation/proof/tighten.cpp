#include "foundation/proof/tighten.hpp"

namespace knaphull::detail {

Identity::Identity(const Rows& rows, std::span<const Integer> form_multipliers) {
  terms.resize(rows.variables);
  for (std::size_t f = 0; f < form_multipliers.size(); ++f) {
    const Integer& multiplier = form_multipliers[f];
    if (multiplier.is_zero()) continue;
    terms.push_back({rows.variables + f, multiplier});
    total.add_product(multiplier, rows.forms[f].constant);
    for (std::size_t i = 0; i < rows.variables; ++i) {
      terms[i].row = i;
      terms[i].weight.subtract_product(multiplier, rows.forms[f].coefficients[i]);
    }
  }
  std::erase_if(terms, [](const Term& term) { return term.weight.is_zero(); });
}

Identity Identity::of_form(const Rows& rows, std::size_t form) {
  const auto& [constant, coefficients] = rows.forms[form];
  Identity identity;
  identity.total = constant;
  for (std::size_t i = 0; i < rows.variables; ++i) {
    if (!coefficients[i].is_zero()) identity.terms.push_back({i, -coefficients[i]});
  }
  identity.terms.push_back({rows.variables + form, 1});
  return identity;
}

Tightened tighten(const Identity& identity, Box& box) {
  // How far the sum may rise from its least value over the box, and fall from its greatest.
  Integer rise = identity.total;
  Integer fall = -identity.total;
  for (const auto& [r, weight] : identity.terms) {
    const bool positive = weight.sign() > 0;
    rise.subtract_product(weight, positive ? box.low[r] : box.high[r]);
    fall.add_product(weight, positive ? box.high[r] : box.low[r]);
  }
  if (rise.sign() < 0 || fall.sign() < 0) return Tightened::empty;

  Tightened outcome = Tightened::unchanged;
  for (const auto& [r, weight] : identity.terms) {
    if (box.low[r] == box.high[r]) continue;
    const bool positive = weight.sign() > 0;
    const Integer size = abs(weight);
    const Integer reach = size * (box.high[r] - box.low[r]);
    if (reach <= rise && reach <= fall) continue;
    const Integer& up = positive ? rise : fall;
    const Integer& down = positive ? fall : rise;
    Integer high = reach > up ? box.low[r] + floor_div(up, size) : box.high[r];
    if (reach > down) box.low[r] = box.high[r] - floor_div(down, size);
    box.high[r] = std::move(high);
    if (box.low[r] > box.high[r]) return Tightened::empty;
    outcome = Tightened::narrowed;
  }
  return outcome;
}

namespace {

// One end of an interval sum, from which any single term can be taken out again.
class EndSum {
 public:
  void add(const Integer& weight, const std::optional<Integer>& end) {
    if (end) {
      finite_.add_product(weight, *end);
    } else {
      ++infinite_;
    }
  }
  [[nodiscard]] std::optional<Integer> without(const Integer& weight,
                                               const std::optional<Integer>& end) const {
    if (infinite_ > (end ? 0U : 1U)) return std::nullopt;
    return end ? finite_ - weight * *end : finite_;
  }

 private:
  Integer finite_;
  std::size_t infinite_ = 0;
};

}  // namespace

Tightened tighten(const Identity& identity, std::span<std::optional<Integer>> low,
                  std::span<std::optional<Integer>> high) {
  EndSum least;
  EndSum most;
  for (const auto& [r, weight] : identity.terms) {
    least.add(weight, weight.sign() > 0 ? low[r] : high[r]);
    most.add(weight, weight.sign() > 0 ? high[r] : low[r]);
  }
  Tightened outcome = Tightened::unchanged;
  for (const auto& [r, weight] : identity.terms) {
    const auto for_high = (weight.sign() > 0 ? least : most).without(weight, low[r]);
    const auto for_low = (weight.sign() > 0 ? most : least).without(weight, high[r]);
    if (for_high) {
      Integer end = floor_div(identity.total - *for_high, weight);
      if (!high[r] || end < *high[r]) {
        high[r] = std::move(end);
        outcome = Tightened::narrowed;
      }
    }
    if (for_low) {
      Integer end = ceil_div(identity.total - *for_low, weight);
      if (!low[r] || end > *low[r]) {
        low[r] = std::move(end);
        outcome = Tightened::narrowed;
      }
    }
  }
  for (std::size_t r = 0; r < low.size(); ++r) {
    if (low[r] && high[r] && *low[r] > *high[r]) return Tightened::empty;
  }
  return outcome;
}

}  // namespace knaphull::detail
