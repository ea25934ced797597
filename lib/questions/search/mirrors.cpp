#include "questions/search/mirrors.hpp"

#include <algorithm>
#include <utility>

namespace knaphull::detail {

namespace {

constexpr int short_bits = 30;

bool has_any(Quad quad) { return (quad[0] | quad[1] | quad[2] | quad[3]) != 0; }

}  // namespace

void Mirrors::keep_within(const Limits& reach) {
  const std::size_t count = size();
  if (!long_.empty()) long_.resize(count);
  std::size_t kept = 0;
  for (std::size_t index = 0; index < count; ++index) {
    const bool is_kept = fits(index, reach);
    for (std::size_t q = 0; q < quads_; ++q)
      entries_[kept * quads_ + q] = entries_[index * quads_ + q];
    if (!long_.empty()) long_[kept].swap(long_[index]);
    kept += static_cast<std::size_t>(is_kept);
  }
  shorten(kept);
}

void Mirrors::keep_last(std::size_t count) {
  const std::size_t dropped = size() - std::min(count, size());
  entries_.erase(entries_.begin(),
                 entries_.begin() + static_cast<std::ptrdiff_t>(dropped * quads_));
  long_.erase(long_.begin(),
              long_.begin() + static_cast<std::ptrdiff_t>(std::min(dropped, long_.size())));
}

void Mirrors::shorten(std::size_t count) {
  entries_.resize(count * quads_);
  if (long_.size() > count) long_.resize(count);
}

void Mirrors::add(std::span<const Integer> entries) {
  const std::size_t index = size();
  entries_.resize(entries_.size() + quads_);
  if (to_quads(entries, short_bits, &entries_[index * quads_])) return;
  long_.resize(index);
  long_.push_back(std::make_shared<const Point>(entries.begin(), entries.end()));
}

void Mirrors::add(const Mirrors& other, std::size_t index) {
  if (other.long_entries(index) != nullptr) {
    long_.resize(size());
    long_.push_back(other.long_[index]);
  }
  for (std::size_t q = 0; q < quads_; ++q) entries_.push_back(other.entries_[index * quads_ + q]);
}

void Mirrors::add_if_new(const Mirrors& other, std::size_t index, const Limits& reach) {
  if (!other.fits(index, reach)) return;
  add(other, index);
  keep_last_if_new(reach);
}

const Mirrors& Mirrors::set_to_basis(const Lattice& lattice) {
  shorten(0);
  for (std::size_t j = 0; j < lattice.dimension(); ++j) add(lattice.vector(j));
  return *this;
}

void Mirrors::add_sum(const Mirrors& basis, std::size_t first, int sign, std::size_t second) {
  const std::size_t count = size();
  Quad sizes = {};
  for (std::size_t q = 0; q < quads_; ++q) {
    const Quad added = basis.entries_[second * quads_ + q];
    entries_.push_back(basis.entries_[first * quads_ + q] + (sign > 0 ? added : -added));
    sizes |= magnitudes(entries_.back());
  }
  if (basis.long_.empty() && !has_any(sizes >> short_bits)) return;
  shorten(count);
  Point sum(rows_);
  basis.load(first, sum);
  for (std::size_t r = 0; r < rows_; ++r) sum[r].add_product(sign, basis.entry(second, r));
  add(sum);
}

// Calls `found(j, sign, i)` for each `b_j + sign b_i` that exceeds `room` in at most `allowed`
// rows, until it returns true.
template <class Found>
bool Mirrors::find_pairs(const Limits& room, std::size_t allowed, Found found) const {
  const auto excess_of = [&](std::size_t j, int sign, std::size_t i) {
    if (long_.empty()) {
      const Quad* first = &entries_[j * quads_];
      const Quad* second = &entries_[i * quads_];
      return room.short_excess([&](std::size_t q) {
        return magnitudes(sign > 0 ? first[q] + second[q] : first[q] - second[q]);
      });
    }
    const auto change = [&](std::size_t r) {
      Integer sum = entry(j, r);
      sum.add_product(sign, entry(i, r));
      return sum.sign() < 0 ? -sum : sum;
    };
    return room.long_excess(change, allowed + 1);
  };
  for (std::size_t j = 1, count = size(); j < count; ++j) {
    for (std::size_t i = 0; i < j; ++i) {
      if (excess_of(j, 1, i).count <= allowed && found(j, 1, i)) return true;
      if (excess_of(j, -1, i).count <= allowed && found(j, -1, i)) return true;
    }
  }
  return false;
}

void Mirrors::add_cuts(const Mirrors& basis, const Limits& room, const Limits& reach) {
  for (std::size_t j = 0, count = basis.size(); j < count; ++j) add_if_new(basis, j, reach);
  basis.find_pairs(room, 1, [&](std::size_t first, int sign, std::size_t second) {
    add_sum(basis, first, sign, second);
    keep_last_if_new(reach);
    return false;
  });
}

bool Mirrors::add_fitting(const Mirrors& basis, const Limits& room) {
  for (std::size_t j = 0, count = basis.size(); j < count; ++j) {
    if (!basis.fits(j, room)) continue;
    add(basis, j);
    return true;
  }
  return basis.find_pairs(room, 0, [&](std::size_t first, int sign, std::size_t second) {
    add_sum(basis, first, sign, second);
    return true;
  });
}

bool Mirrors::is_within(std::size_t index, std::size_t other) const {
  Quad over = {};
  for (std::size_t q = 0; q < quads_; ++q) {
    over |= magnitudes(entries_[index * quads_ + q]) > magnitudes(entries_[other * quads_ + q]);
  }
  if (has_any(over)) return false;
  for (std::size_t r = 0; r < rows_ && long_entries(index) != nullptr; ++r) {
    if (abs(entry(index, r)) > abs(entry(other, r))) return false;
  }
  return true;
}

void Mirrors::keep_last_if_new(const Limits& reach) {
  const std::size_t last = size() - 1;
  bool is_new = fits(last, reach);
  for (std::size_t index = last; is_new && index-- > 0;) is_new = !is_within(index, last);
  if (!is_new) shorten(last);
}

}  // namespace knaphull::detail
