#include "questions/search/branching.hpp"

#include <algorithm>
#include <utility>

namespace knaphull::detail {

namespace {

// A box with sides this long has a large tree, which is much cheaper in one dimension less.
constexpr int long_side = 32;
// In so few dimensions, a face saves less than its fresh lattice costs.
constexpr std::size_t fewest_variables = 4;

}  // namespace

Sides::Sides(const Box& box, std::span<const Integer> room) {
  for (std::size_t i = 0; i < room.size(); ++i) {
    const bool is_fixed = box.low[i] == box.high[i];
    if (!is_fixed || !room[i].is_zero()) ++active_;
    if (is_fixed) continue;
    std::optional<Side>& shortest = room[i].is_zero() ? touching_ : inner_;
    Integer length = box.high[i] - box.low[i];
    if (!shortest || length <= shortest->length) shortest = {i, std::move(length)};
  }
}

bool Sides::has_large_face() const {
  return touching_ && active_ > fewest_variables && touching_->length >= long_side;
}

// Splitting off a face happens at most twice for a variable, and one part loses a dimension. Taking
// an inner side value by value costs its length, which pays only where a lattice is very costly.
std::optional<std::size_t> Sides::choose(bool has_cheap_mirrors, const Integer& light_limit) const {
  const auto is_light = [&](const Side& side) {
    return active_ > fewest_variables && side.length < light_limit;
  };
  if (inner_ && inner_->length == 1) return inner_->variable;
  if (touching_ && (active_ > few_variables || touching_->length <= (has_cheap_mirrors ? 2 : 1) ||
                    has_large_face() || is_light(*touching_))) {
    return touching_->variable;
  }
  if (inner_ && (inner_->length + 9 <= std::min<std::size_t>(active_, 25) || is_light(*inner_))) {
    return inner_->variable;
  }
  return std::nullopt;
}

std::optional<std::size_t> Sides::choose_as_in_checkpoint_1() const {
  const bool is_inner =
      !touching_ || (inner_ && std::pair(inner_->length, touching_->variable) <
                                   std::pair(touching_->length, inner_->variable));
  const std::optional<Side>& side = is_inner ? inner_ : touching_;
  if (!side || side->length > std::clamp<std::size_t>(active_, 9, 22) - 6) return std::nullopt;
  return side->variable;
}

}  // namespace knaphull::detail
