#include "questions/search/subsums.hpp"

#include <algorithm>

namespace knaphull::detail {

namespace {

// Past these, lattice reduction is the cheaper way to find mirrors.
constexpr std::size_t most_values = 20'000;
constexpr int most_room = 64;

}  // namespace

void Subsums::build(std::span<const Integer> weights, std::span<const Integer> room) {
  entries_.assign(1, Entry{0, 0, 0, 0});
  sorted_.assign(1, 0);
  smallest_.reset();
  for (std::size_t i = 0; i < weights.size(); ++i) {
    if (room[i].is_zero()) continue;
    const auto affordable = static_cast<int>(most_values / (2 * sorted_.size() + 1));
    const Integer used = std::min(room[i], Integer(std::min(most_room, affordable)));
    if (!used.is_zero()) add_variable(i, weights[i], static_cast<int>(*used.to_int64()));
  }
}

void Subsums::add_variable(std::size_t variable, const Integer& weight, int room) {
  earlier_ = sorted_;
  for (int count = 1; count <= room; ++count) {
    merge_shifted(variable, weight, count);
    merge_shifted(variable, weight, -count);
  }
}

void Subsums::merge_shifted(std::size_t variable, const Integer& weight, int count) {
  const Integer shift = weight * count;
  merged_.clear();
  auto kept = sorted_.begin();
  for (const std::size_t rest : earlier_) {
    Integer value = entries_[rest].value + shift;
    while (kept != sorted_.end() && entries_[*kept].value < value) merged_.push_back(*kept++);
    const bool known = kept != sorted_.end() && entries_[*kept].value == value;
    // The values are symmetric about zero, so the smallest in size is also found among these.
    const bool smaller = value.sign() >= 0 && (!smallest_ || value < entries_[*smallest_].value);
    if (known && !smaller) continue;
    if (smaller) smallest_ = entries_.size();
    if (!known) merged_.push_back(entries_.size());
    entries_.push_back({std::move(value), rest, variable, count});
  }
  merged_.insert(merged_.end(), kept, sorted_.end());
  sorted_.swap(merged_);
}

std::optional<std::size_t> Subsums::find(const Integer& target, const Integer& tolerance) const {
  const Integer least = target - tolerance;
  const auto found = std::ranges::partition_point(
      sorted_, [&](std::size_t handle) { return entries_[handle].value < least; });
  if (found == sorted_.end() || entries_[*found].value > target + tolerance) return std::nullopt;
  return *found;
}

void Subsums::direction(std::size_t handle, Point& direction) const {
  std::ranges::fill(direction, Integer());
  for (; handle != 0; handle = entries_[handle].rest) {
    direction[entries_[handle].variable] = entries_[handle].count;
  }
}

}  // namespace knaphull::detail
