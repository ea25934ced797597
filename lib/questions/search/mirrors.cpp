#include "questions/search/mirrors.hpp"

#include <algorithm>

#include "questions/search/margins.hpp"

namespace knaphull::detail {

void Mirrors::keep_within(std::span<const Integer> reach) {
  std::size_t kept = 0;
  for (std::size_t index = 0; index < size_; ++index) {
    if (!fits(changes(index), reach)) continue;
    if (kept != index)
      std::copy_n(&entries_[index * stride()], stride(), &entries_[kept * stride()]);
    ++kept;
  }
  size_ = kept;
}

namespace {

// Calls `found(b_j, sign, b_i)` for each `b_j + sign b_i` that exceeds `room` in at most `allowed`
// rows, until it returns true.
template <class Found>
bool find_pairs(const Lattice& lattice, std::span<const Integer> room, int allowed, Found found) {
  for (std::size_t j = 1; j < lattice.dimension(); ++j) {
    for (std::size_t i = 0; i < j; ++i) {
      const std::span<const Integer> first = lattice.vector(j);
      const std::span<const Integer> second = lattice.vector(i);
      int sum_excess = 0;
      int difference_excess = 0;
      for (std::size_t r = 0; r < room.size(); ++r) {
        sum_excess += static_cast<int>(abs(first[r] + second[r]) > room[r]);
        difference_excess += static_cast<int>(abs(first[r] - second[r]) > room[r]);
        if (sum_excess > allowed && difference_excess > allowed) break;
      }
      if (sum_excess <= allowed && found(first, 1, second)) return true;
      if (difference_excess <= allowed && found(first, -1, second)) return true;
    }
  }
  return false;
}

}  // namespace

void Mirrors::add_cuts(const Lattice& lattice, std::span<const Integer> room,
                       std::span<const Integer> reach) {
  const auto add_if_new = [&](auto first, int sign, auto second) {
    add(first, sign, second);
    keep_last_if_new(reach);
    return false;
  };
  for (std::size_t j = 0; j < lattice.dimension(); ++j)
    add_if_new(lattice.vector(j), 0, lattice.vector(j));
  find_pairs(lattice, room, 1, add_if_new);
}

bool Mirrors::add_fitting(const Lattice& lattice, std::span<const Integer> room) {
  for (std::size_t j = 0; j < lattice.dimension(); ++j) {
    const std::span<const Integer> vector = lattice.vector(j);
    if (!std::ranges::equal(vector, room,
                            [](auto& change, auto& limit) { return abs(change) <= limit; }))
      continue;
    add(vector, 0, vector);
    return true;
  }
  return find_pairs(lattice, room, 0, [&](auto first, int sign, auto second) {
    add(first, sign, second);
    return true;
  });
}

void Mirrors::add(std::span<const Integer> first, int sign, std::span<const Integer> second) {
  if (entries_.size() < (size_ + 1) * stride()) entries_.resize((size_ + 1) * stride());
  Integer* added = &entries_[size_++ * stride()];
  for (std::size_t r = 0; r < rows_; ++r) {
    Integer change = first[r];
    change.add_product(sign, second[r]);
    added[r] = abs(change);
    if (r < variables_) added[rows_ + r] = std::move(change);
  }
}

void Mirrors::keep_last_if_new(std::span<const Integer> reach) {
  const std::span<const Integer> last = changes(--size_);
  if (!fits(last, reach)) return;
  for (std::size_t index = size_; index-- > 0;) {
    if (fits(changes(index), last)) return;
  }
  ++size_;
}

}  // namespace knaphull::detail
