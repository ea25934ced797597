#include "questions/search/margins.hpp"

#include <algorithm>

#include "foundation/number/arithmetic.hpp"

namespace knaphull::detail {

Margins::Margins(const Rows& rows, const Box& root)
    : domain_(root),
      most_room_(rows.size()),
      measured_(root),
      room_(rows.size()),
      reach_(rows.size()) {
  // With one constraint, no indecomposable mirror changes a row by more than the largest
  // coefficient. With more, this product is only a guess at the largest determinant.
  for (std::size_t f = 0; f < rows.forms.size(); ++f) {
    Integer largest = 1;
    for (const Integer& entry : rows.forms[f].coefficients) largest = std::max(largest, abs(entry));
    longest_mirror_ =
        f < rows.variables ? longest_mirror_ * largest : std::max(longest_mirror_, largest);
  }
  for (std::size_t r = 0; r < rows.size(); ++r) {
    // The stand-in for a missing end is also farther from every point than the other end is.
    const Integer low = rows.lower[r].value_or(root.low[r]);
    const Integer high = rows.upper[r].value_or(root.high[r]);
    const Integer beyond = 2 * (high - low) + 1;
    domain_.low[r] = rows.lower[r] ? low : low - beyond;
    domain_.high[r] = rows.upper[r] ? high : high + beyond;
    most_room_[r] =
        rows.lower[r] || rows.upper[r] ? shifted(domain_.high[r] - domain_.low[r], -1) : beyond;
    measure(r, root);
  }
}

Integer Margins::useful_reach(std::size_t row) const {
  return std::min(reach_[row], std::max(longest_mirror_, 2 * room_[row]));
}

std::int64_t Margins::span_in_scales(std::size_t row) const {
  return logarithm(2 * useful_reach(row) + 2) - logarithm(2 * room_[row] + 1);
}

void Margins::measure(const Box& box) {
  for (std::size_t r = 0; r < room_.size(); ++r) {
    if (box.low[r] != measured_.low[r] || box.high[r] != measured_.high[r]) measure(r, box);
  }
}

void Margins::measure(std::size_t row, const Box& box) {
  measured_.low[row] = box.low[row];
  measured_.high[row] = box.high[row];
  const Integer& low = domain_.low[row];
  const Integer& high = domain_.high[row];
  reach_[row] = std::min(std::min(box.high[row] - low, high - box.low[row]), most_room_[row]);
  room_[row] = std::min(std::min(box.low[row] - low, high - box.high[row]), reach_[row]);
}

Integer Margins::room_at(std::size_t row, const Integer& value) const {
  return std::min(value - domain_.low[row], domain_.high[row] - value);
}

void Margins::zone_of(std::span<const Integer> changes, Box& zone) const {
  zone.low.resize(changes.size());
  zone.high.resize(changes.size());
  for (std::size_t r = 0; r < changes.size(); ++r) {
    const Integer size = abs(changes[r]);
    zone.low[r] = domain_.low[r] + size;
    zone.high[r] = domain_.high[r] - size;
  }
}

Fit Margins::apply(std::size_t row, const Integer& change, Box& box) {
  if (change > reach_[row]) return Fit::partly;
  const Integer zone_low = domain_.low[row] + change;
  const Integer zone_high = domain_.high[row] - change;
  const bool below = box.low[row] < zone_low;
  const bool above = box.high[row] > zone_high;
  if (below == above) return below ? Fit::partly : Fit::closes;
  if (below) {
    box.high[row] = zone_low - 1;
  } else {
    box.low[row] = zone_high + 1;
  }
  measure(row, box);
  return Fit::cuts;
}

std::size_t Margins::widest_row(const Box& box) const {
  std::size_t row = room_.size();
  Integer best_reach;
  for (std::size_t r = 0; r < room_.size(); ++r) {
    if (box.low[r] == box.high[r]) continue;
    // A row's factor is (reach + 1) / (room + 1/2).
    Integer reach = useful_reach(r) + 1;
    if (row == room_.size() || reach * (2 * room_[row] + 1) > best_reach * (2 * room_[r] + 1)) {
      row = r;
      best_reach = std::move(reach);
    }
  }
  return row;
}

Integer Margins::middle_room(std::size_t row) const {
  return floor_sqrt(shifted((useful_reach(row) + 1) * (2 * room_[row] + 1), -1)) +
         static_cast<int>(room_[row].is_zero());
}

Split Margins::split_at(std::size_t row, const Integer& room, const Box& box) const {
  if (room_[row] == reach_[row]) return {row, shifted(box.low[row] + box.high[row], -1)};
  const bool near_low = box.low[row] - domain_.low[row] == room_[row];
  const Integer threshold = near_low ? domain_.low[row] + room - 1 : domain_.high[row] - room;
  return {row, std::clamp(threshold, box.low[row], box.high[row] - 1)};
}

void apply_split(const Split& split, Box& box, Box& upper, Steps& steps) {
  steps.split(split.row, split.threshold);
  upper = box;
  box.high[split.row] = split.threshold;
  upper.low[split.row] = split.threshold + 1;
}

}  // namespace knaphull::detail
