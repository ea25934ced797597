#include "questions/filter/slack_tree.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

#include "foundation/number/arithmetic.hpp"
#include "knaphull/errors.hpp"

namespace knaphull::detail {

namespace {

constexpr int leading_bits = 15;
constexpr std::int64_t longest = (1 << 17) - 1;
constexpr int limit_bits = 22;
// A product of leading bits is past any limit even when it is shifted by this much.
constexpr std::int32_t least_shift = 2 * (leading_bits - 1) - limit_bits;
constexpr std::uint32_t most_bound = 1U << 24;
// So few points are tried one by one, and get no node of their own.
constexpr std::size_t few_points = 3;

std::int64_t length_of(const Integer& value) {
  return static_cast<std::int64_t>(value.bit_length());
}

std::uint32_t leading_bits_of(const Integer& value) {
  const std::int64_t length = length_of(value);
  if (length < 48) return static_cast<std::uint32_t>(low_word(value) << leading_bits >> length);
  return static_cast<std::uint32_t>(low_word(shifted(value, leading_bits - length)));
}

}  // namespace

std::uint32_t key_of(const Integer& value) {
  const auto length = static_cast<std::uint32_t>(std::min(length_of(value), longest));
  return length << leading_bits | leading_bits_of(value);
}

SlackTree::SlackTree(std::size_t points, std::size_t sides, std::span<const std::uint32_t> keys)
    : sides_(sides), words_((sides + 31) / 32), masks_(points * words_) {
  if (points > UINT32_MAX / fan) throw LimitReached("there are too many candidates to filter");
  points_.resize(points);
  std::iota(points_.begin(), points_.end(), 0);
  for (std::size_t point = 0; point < points; ++point) {
    for (std::size_t s = 0; s < sides; ++s) {
      masks_[point * words_ + s / 32] |= std::min(keys[point * sides + s], 1U) << s % 32;
    }
  }
  add_node({0, static_cast<std::uint32_t>(points)}, keys);
  for (std::size_t index = 0; index < branches_.size(); ++index) {
    const Branch branch = branches_[index];
    // A node with one branch could not tell its points apart.
    const bool is_whole = index % fan == 0 && branches_[index + 1].end == 0;
    if (branch.end - branch.begin <= few_points || is_whole) continue;
    branches_[index].node = static_cast<std::uint32_t>(branches_.size() / fan);
    add_node(branch, keys);
  }
  corners_.resize(branches_.size() / fan * (words_ + sides));
  for (std::size_t node = branches_.size() / fan; node-- > 0;) fill_node(node, keys);
}

// Vertices are spread evenly on a logarithmic scale, as keys are. Returns where the upper part
// starts, or the end if the points look alike.
std::size_t SlackTree::divide(Branch branch, std::span<const std::uint32_t> keys) {
  const auto members = std::span(points_).subspan(branch.begin, branch.end - branch.begin);
  std::size_t side = 0;
  for (const std::size_t stride : {members.size() / 64 + 1, std::size_t{1}}) {
    least_.assign(sides_ + 1, UINT32_MAX);
    most_.assign(sides_ + 1, 0);
    for (std::size_t k = 0; k < members.size(); k += stride) {
      const std::span<const std::uint32_t> own = keys.subspan(members[k] * sides_, sides_);
      std::ranges::transform(own, least_, least_.begin(), std::ranges::min);
      std::ranges::transform(own, most_, most_.begin(), std::ranges::max);
    }
    least_[side = sides_] = 0;
    for (std::size_t s = 0; s < sides_; ++s) {
      if (most_[s] - least_[s] > most_[side] - least_[side]) side = s;
    }
    if (side < sides_) break;
  }
  if (side == sides_) return branch.end;
  const auto above = [&](std::uint32_t threshold) {
    const auto is_low = [&](std::size_t member) {
      return keys[member * sides_ + side] <= threshold;
    };
    return std::ranges::partition(members, is_low).size();
  };
  // A search on a face passes over all that is not zero where its point is.
  std::size_t upper = above(least_[side] == 0 ? 0 : std::midpoint(least_[side], most_[side]));
  if (least_[side] == 0 && 3 * upper > 2 * members.size()) upper = above(most_[side] / 2);
  return branch.end - upper;
}

void SlackTree::add_node(Branch whole, std::span<const std::uint32_t> keys) {
  branches_.resize(branches_.size() + fan);
  const std::span<Branch> own = std::span(branches_).last(fan);
  const auto size = [](const Branch& branch) { return branch.end - branch.begin; };
  if (size(whole) <= fan) {
    for (std::uint32_t k = 0; k < size(whole); ++k) own[k] = {whole.begin + k, whole.begin + k + 1};
    return;
  }
  own[0] = whole;
  for (std::size_t used = 1; used < fan; ++used) {
    Branch& largest = *std::ranges::max_element(own, {}, size);
    if (size(largest) <= fan) return;
    const auto middle = static_cast<std::uint32_t>(divide(largest, keys));
    if (middle == largest.end) return;
    own[used] = {middle, std::exchange(largest.end, middle)};
  }
}

// The nodes below it must be filled. An unused branch is on no face but the whole hull.
void SlackTree::fill_node(std::size_t node, std::span<const std::uint32_t> keys) {
  const auto own = std::span(corners_).subspan(node * (words_ + sides_), words_ + sides_);
  for (std::size_t lane = 0; lane < fan; ++lane) {
    const Branch& branch = branches_[node * fan + lane];
    least_.assign(sides_, UINT32_MAX);
    for (std::size_t s = 0; branch.node != 0 && s < sides_; ++s) {
      least_[s] = std::ranges::min(corners_[(branch.node + 1) * (words_ + sides_) - sides_ + s].of);
    }
    for (std::size_t place = branch.begin; branch.node == 0 && place < branch.end; ++place) {
      std::ranges::transform(keys.subspan(points_[place] * sides_, sides_), least_, least_.begin(),
                             std::ranges::min);
    }
    for (std::size_t s = 0; s < sides_; ++s) own[words_ + s].of[lane] = least_[s];
  }
  for (std::size_t s = 0; s < sides_; ++s) {
    for (std::size_t lane = 0; lane < fan; ++lane) {
      own[s / 32].of[lane] |= static_cast<std::uint32_t>(own[words_ + s].of[lane] != 0) << s % 32;
    }
  }
}

bool SlackTree::is_on_face(std::size_t point, std::size_t of) const {
  for (std::size_t word = 0; word < words_; ++word) {
    if ((masks_[point * words_ + word] & ~masks_[of * words_ + word]) != 0) return false;
  }
  return true;
}

void SlackTree::Walk::start(std::size_t own, std::span<const std::size_t> sides,
                            std::span<const Integer> weights, const Integer& limit) {
  own_ = own;
  scale_ = length_of(limit) - limit_bits;
  terms_.clear();
  for (std::size_t k = 0; k < sides.size(); ++k) {
    if (weights[k].is_zero()) continue;
    const std::int64_t shift = scale_ + std::int64_t{2} * leading_bits - length_of(weights[k]);
    terms_.push_back({sides[k], leading_bits_of(weights[k]),
                      static_cast<std::int32_t>(std::clamp(shift, -longest, 2 * longest))});
  }
  lower_limit(limit);
  open_.clear();
  place_ = end_ = 0;
  enter(0);
}

void SlackTree::Walk::lower_limit(const Integer& limit) {
  limit_ = shifted(limit, -scale_).to_int64().value();
}

bool SlackTree::Walk::next(std::size_t& point) {
  for (;;) {
    while (place_ < end_) {
      point = tree_.points_[place_++];
      if (point != own_ && tree_.is_on_face(point, own_)) return true;
    }
    if (open_.empty()) return false;
    const auto [index, bound] = open_.back();
    open_.pop_back();
    if (bound > limit_) continue;
    const Branch& branch = tree_.branches_[index];
    if (branch.node != 0) {
      enter(branch.node);
    } else {
      place_ = branch.begin;
      end_ = branch.end;
    }
  }
}

void SlackTree::Walk::enter(std::size_t node) {
  const Lanes* const masks = tree_.corners_.data() + node * (tree_.words_ + tree_.sides_);
  const Lanes* const keys = masks + tree_.words_;
  const std::span<const std::uint32_t> own = tree_.mask_of(own_);
  Lanes bounds{};
  std::uint32_t near = 0;
  with_lanes(instructions_, [&](auto) {
    Lanes sums{};
    for (std::size_t word = 0; word < own.size(); ++word) {
#pragma GCC unroll 1
      for (std::size_t lane = 0; lane < fan; ++lane) {
        sums.of[lane] |= (masks[word].of[lane] & ~own[word]) != 0 ? most_bound : 0;
      }
    }
    for (const Term term : terms_) {
#pragma GCC unroll 1
      for (std::size_t lane = 0; lane < fan; ++lane) {
        const std::uint32_t key = keys[term.side].of[lane];
        const std::int32_t shift = term.shift - static_cast<std::int32_t>(key >> leading_bits);
        const std::uint32_t product = key % (1U << leading_bits) * term.leading;
        const std::uint32_t sum = sums.of[lane] + (product >> std::clamp(shift, least_shift, 31));
        sums.of[lane] = std::min(sum, most_bound);
      }
    }
    const auto limit = static_cast<std::int32_t>(limit_);
    std::uint32_t found = 0;
#pragma GCC unroll 1
    for (std::uint32_t lane = 0; lane < fan; ++lane) {
      found |= static_cast<std::uint32_t>(static_cast<std::int32_t>(sums.of[lane]) <= limit)
               << lane;
    }
    near = found;
    bounds = sums;
  });
  // The least bound goes last, to be tried first.
  const std::size_t first = open_.size();
  for (; near != 0; near &= near - 1) {
    const auto lane = static_cast<std::size_t>(std::countr_zero(near));
    open_.push_back({static_cast<std::uint32_t>(node * fan + lane), bounds.of[lane]});
  }
  const std::span<Open> added = std::span(open_).subspan(first);
  if (added.size() > 1) std::swap(*std::ranges::min_element(added, {}, &Open::bound), added.back());
}

}  // namespace knaphull::detail
