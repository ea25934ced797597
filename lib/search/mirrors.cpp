#include "search/mirrors.hpp"

#include <algorithm>

#include "search/margins.hpp"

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

void Mirrors::add_short_vectors(const Lattice& lattice, std::span<const Integer> reach) {
  add_short_vectors(lattice, reach, false);
}

bool Mirrors::add_first_short_vector(const Lattice& lattice, std::span<const Integer> reach) {
  return add_short_vectors(lattice, reach, true);
}

bool Mirrors::add_short_vectors(const Lattice& lattice, std::span<const Integer> reach,
                                bool first_only) {
  for (std::size_t j = 0; j < lattice.dimension(); ++j) {
    if (add_if_within(lattice.vector(j), 0, lattice.vector(j), reach) && first_only) return true;
  }
  for (std::size_t j = 1; j < lattice.dimension(); ++j) {
    for (std::size_t i = 0; i < j; ++i) {
      for (const int sign : {1, -1}) {
        if (add_if_within(lattice.vector(j), sign, lattice.vector(i), reach) && first_only) {
          return true;
        }
      }
    }
  }
  return false;
}

bool Mirrors::add_if_within(std::span<const Integer> first, int sign,
                            std::span<const Integer> second, std::span<const Integer> reach) {
  if (entries_.size() < (size_ + 1) * stride()) entries_.resize((size_ + 1) * stride());
  Integer* added = &entries_[size_ * stride()];
  for (std::size_t r = 0; r < rows_; ++r) {
    Integer change = first[r];
    change.add_product(sign, second[r]);
    added[r] = abs(change);
    if (added[r] > reach[r]) return false;
    if (r < variables_) added[rows_ + r] = std::move(change);
  }
  for (std::size_t index = 0; index < size_; ++index) {
    if (fits(changes(index), {added, rows_})) return false;
  }
  ++size_;
  return true;
}

}  // namespace knaphull::detail
