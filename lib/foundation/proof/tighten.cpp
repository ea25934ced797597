#include "foundation/proof/tighten.hpp"

namespace knaphull::detail {

Identity::Identity(const Rows& rows, std::span<const Integer> form_multipliers)
    : multipliers(form_multipliers.begin(), form_multipliers.end()), weights(rows.size()) {
  for (std::size_t f = 0; f < multipliers.size(); ++f) {
    if (multipliers[f].is_zero()) continue;
    weights[rows.variables + f] = multipliers[f];
    total.add_product(multipliers[f], rows.forms[f].constant);
    for (std::size_t i = 0; i < rows.variables; ++i) {
      weights[i].subtract_product(multipliers[f], rows.forms[f].coefficients[i]);
    }
  }
  for (std::size_t r = 0; r < weights.size(); ++r) {
    if (!weights[r].is_zero()) support.push_back(r);
  }
}

Tightened tighten(const Identity& identity, Box& box) {
  // How far the sum may rise from its least value over the box, and fall from its greatest.
  Integer rise = identity.total;
  Integer fall = -identity.total;
  for (const std::size_t r : identity.support) {
    const Integer& weight = identity.weights[r];
    const bool positive = weight.sign() > 0;
    rise.subtract_product(weight, positive ? box.low[r] : box.high[r]);
    fall.add_product(weight, positive ? box.high[r] : box.low[r]);
  }
  if (rise.sign() < 0 || fall.sign() < 0) return Tightened::empty;

  Tightened outcome = Tightened::unchanged;
  for (const std::size_t r : identity.support) {
    if (box.low[r] == box.high[r]) continue;
    const bool positive = identity.weights[r].sign() > 0;
    const Integer size = abs(identity.weights[r]);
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
  for (std::size_t r = 0; r < low.size(); ++r) {
    const Integer& weight = identity.weights[r];
    if (weight.is_zero()) continue;
    least.add(weight, weight.sign() > 0 ? low[r] : high[r]);
    most.add(weight, weight.sign() > 0 ? high[r] : low[r]);
  }
  Tightened outcome = Tightened::unchanged;
  for (std::size_t r = 0; r < low.size(); ++r) {
    if (const Integer& weight = identity.weights[r]; !weight.is_zero()) {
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
    if (low[r] && high[r] && *low[r] > *high[r]) return Tightened::empty;
  }
  return outcome;
}

}  // namespace knaphull::detail
