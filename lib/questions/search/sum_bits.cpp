#include "questions/search/sum_bits.hpp"

#include <algorithm>
#include <bit>
#include <cstdlib>

namespace knaphull::detail {

namespace {

std::int64_t at_most(const Integer& value, std::int64_t limit) {
  return std::min(value.to_int64().value_or(limit), limit);
}

}  // namespace

SumBits::SumBits(std::span<const Integer> weights, const Integer& span)
    : copies_(weights.size()), allowed_(weights.size()), below_(weights.size()) {
  std::int64_t heaviest = 1;
  for (const Integer& weight : weights) {
    weights_.push_back(weight.to_int64().value_or(0));
    heaviest = std::max(heaviest, std::abs(weights_.back()));
  }
  const std::int64_t multiple = heaviest <= most_modulus ? at_most(span, heaviest * heaviest) : 0;
  reach_ = (std::max(3 * heaviest, multiple + heaviest) / 64 + 1) * 64;
  words_ = static_cast<std::size_t>(reach_ / 32);
  bits_.resize(words_);
  bits_[words_ / 2] = 1;
}

void SumBits::build(std::span<const Integer> room) {
  collision_.reset();
  std::size_t excesses = 0;
  for (std::size_t i = 0; i < weights_.size(); ++i) {
    const bool takes_part = weights_[i] != 0 && !room[i].is_zero();
    allowed_[i] = takes_part ? at_most(room[i], reach_ / std::abs(weights_[i])) : 0;
    excesses += static_cast<std::size_t>(copies_[i] > allowed_[i]);
  }
  for (; excesses > 0; layers_.pop_back()) {
    const auto [i, copies] = layers_.back();
    excesses -=
        static_cast<std::size_t>(copies_[i] > allowed_[i] && copies_[i] - copies <= allowed_[i]);
    copies_[i] -= copies;
  }
  for (std::size_t i = 0; i < weights_.size(); ++i) {
    // Balanced ternary: no count in between is missed.
    while (copies_[i] < allowed_[i])
      push({i, std::min(allowed_[i] - copies_[i], 2 * copies_[i] + 1)});
  }
}

void SumBits::push(Layer layer) {
  const std::size_t item = layer.variable;
  if (copies_[item] == 0) below_[item] = layers_.size();
  for (std::int64_t more = 1; more <= layer.copies && !collision_; ++more) {
    const std::int64_t copies = copies_[item] + more;
    if (holds(below_[item], -copies * weights_[item])) collision_ = {item, copies};
  }
  layers_.push_back(layer);
  copies_[layer.variable] += layer.copies;
  bits_.resize(std::max(bits_.size(), (layers_.size() + 1) * words_));
  std::uint64_t* __restrict to = &bits_[layers_.size() * words_];
  const std::uint64_t* __restrict from = to - words_;
  const auto shift = static_cast<std::size_t>(layer.copies * std::abs(weights_[layer.variable]));
  const std::size_t far = shift / 64;
  const std::size_t near = shift % 64;
  const std::size_t words = words_;
  with_lanes(instructions_, [=](auto) {
    std::copy_n(from, words, to);
    if (far >= words) return;
    // Two shifts, as one by 64 would be undefined.
    to[far] |= from[0] << near;
    for (std::size_t w = 1; w + far < words; ++w) {
      to[w + far] |= from[w] << near | from[w - 1] >> 1 >> (63 - near);
    }
    for (std::size_t w = 0; w + far + 1 < words; ++w) {
      to[w] |= from[w + far] >> near | from[w + far + 1] << 1 << (63 - near);
    }
    to[words - far - 1] |= from[words - 1] >> near;
  });
}

bool SumBits::holds(std::size_t depth, std::int64_t value) const {
  const auto place = static_cast<std::size_t>(value + reach_);
  return place < 64 * words_ && (bits(depth)[place / 64] >> place % 64 & 1) != 0;
}

std::optional<std::int64_t> SumBits::first_sum(std::int64_t low, std::int64_t high) const {
  const std::int64_t last = std::min(high, reach_ - 1) + reach_;
  for (std::int64_t place = std::max<std::int64_t>(low + reach_, 0); place <= last;
       place = (place | 63) + 1) {
    const std::uint64_t word = bits(layers_.size())[place / 64] >> place % 64;
    if (word == 0) continue;
    place += std::countr_zero(word);
    return place <= last ? std::optional(place - reach_) : std::nullopt;
  }
  return std::nullopt;
}

void SumBits::trace(std::size_t depth, std::int64_t value, Point& direction) const {
  std::ranges::fill(direction, Integer());
  while (depth-- > 0) {
    if (holds(depth, value)) continue;
    const auto [i, copies] = layers_[depth];
    const std::int64_t change = holds(depth, value - copies * weights_[i]) ? copies : -copies;
    direction[i] += change;
    value -= change * weights_[i];
  }
}

bool SumBits::balance(std::size_t variable, const Integer& most, const Integer& tolerance,
                      Point& direction) const {
  const std::int64_t weight = weights_[variable];
  const std::int64_t slack = at_most(tolerance, reach_);
  // The copies must outnumber those of the item that a sum can take away.
  const std::int64_t first = copies_[variable] + 1;
  const std::int64_t last = at_most(most, 4 * reach_);
  for (std::int64_t copies = first; copies <= last; ++copies) {
    if (std::abs(copies * weight) > reach_ + slack) return false;
    if (const auto sum = first_sum(-copies * weight - slack, -copies * weight + slack)) {
      trace(layers_.size(), *sum, direction);
      direction[variable] += copies;
      return true;
    }
  }
  return false;
}

bool SumBits::smallest(const Integer& limit, Point& direction) const {
  if (collision_) {
    const auto [i, copies] = *collision_;
    trace(below_[i], -copies * weights_[i], direction);
    direction[i] = copies;
    return true;
  }
  const auto sum = first_sum(1, at_most(limit, reach_));
  if (sum) trace(layers_.size(), *sum, direction);
  return sum.has_value();
}

}  // namespace knaphull::detail
