#include "geometry/cone/partners.hpp"

#include <algorithm>
#include <bit>

namespace knaphull::detail {

// A block can hold a near ray only if enough of the rows have some ray in it.
inline void PartnerFinder::choose_blocks() {
  const std::size_t count = incidence_.blocks();
  present_.assign(count, 0);
  std::uint32_t* const present = present_.data();
  for (const std::uint32_t* column : columns_) {
    for (std::size_t b = 0; b < count; ++b) present[b] += column[b] != 0 ? 1 : 0;
  }
  blocks_.resize(count);
  std::size_t chosen = 0;
  for (std::size_t b = 0; b < count; ++b) {
    blocks_[chosen] = static_cast<std::uint32_t>(b);
    chosen += present[b] >= least_shared_ ? 1 : 0;
  }
  blocks_.resize(chosen);
  work_ += count * columns_.size() / 16;
}

// Each ray has a binary counter, with one register for each of its digits. The counter starts so
// high that it overflows at the first miss too many. Planes is their number, or 0 for any number.
template <class Lanes, std::size_t Planes>
inline void PartnerFinder::count_misses(std::size_t planes) {
  using Words = typename Lanes::Words;
  const std::size_t digits = Planes != 0 ? Planes : planes;
  const std::size_t rows = columns_.size();
  const std::size_t start = (std::size_t{1} << digits) - 1 - (rows - least_shared_);
  const RayBlock* const pool = incidence_.pool();
  const std::uint32_t* const* const columns = columns_.data();
  hits_.resize(std::max(hits_.size(), blocks_.size()));
  RayBlock* hit = hits_.data();
  for (const std::uint32_t block : blocks_) {
    for (std::size_t part = 0; part < hit->words.size(); part += Lanes::count) {
      const auto at = [part](const RayBlock& bits) {
        return reinterpret_cast<const Words*>(&bits.words[part]);
      };
      Words counter[Planes != 0 ? Planes : 32];
      for (std::size_t d = 0; d < digits; ++d) counter[d] = Words{} - (start >> d & 1);
      Words out = ~*at(incidence_.live(block));
      const auto add = [&](const Words& a, const Words& b) {
        Words carry = (a & b) | (counter[0] & (a | b));
        counter[0] ^= a ^ b;
        for (std::size_t d = 1; d < digits; ++d) {
          const Words next = counter[d] & carry;
          counter[d] ^= carry;
          carry = next;
        }
        out |= carry;
      };
      for (std::size_t r = 1; r < rows; r += 2) {
        add(~*at(pool[columns[r - 1][block]]), ~*at(pool[columns[r][block]]));
      }
      if (rows % 2 == 1) add(~*at(pool[columns[rows - 1][block]]), Words{});
      *reinterpret_cast<Words*>(&hit->words[part]) = ~out;
    }
    ++hit;
  }
  work_ += blocks_.size() * (8 + rows * (digits + 2) / 4);
}

inline void PartnerFinder::list_near(std::size_t slot) {
  for (std::size_t i = 0; i < blocks_.size(); ++i) {
    const auto& hit = hits_[i].words;
    unsigned occupied = 0;
    for (std::size_t w = 0; w < hit.size(); ++w) occupied |= (hit[w] != 0 ? 1U : 0U) << w;
    for (; occupied != 0; occupied &= occupied - 1) {
      const auto w = static_cast<std::size_t>(std::countr_zero(occupied));
      for (std::uint64_t bits = hit[w]; bits != 0; bits &= bits - 1) {
        const std::size_t other = blocks_[i] * RayBlock::rays + w * 64 + std::countr_zero(bits);
        if (other == slot) continue;
        if (Incidence::has(wanted_[blocks_[i]], other)) {
          candidates_.push_back(static_cast<std::uint32_t>(near_.size()));
        }
        near_.push_back(static_cast<std::uint32_t>(other));
      }
    }
  }
  work_ += 4 * near_.size();
}

inline void PartnerFinder::gather_shared(RowSet tight) {
  // Place 0 takes the words in which `tight` has no row, so that the loop needs no branch.
  width_ = tight.size() + 1;
  const std::size_t last = tight.empty() ? 0 : tight.back().index + 1;
  place_of_word_.resize(std::max(place_of_word_.size(), last + 1));
  for (std::size_t t = 0; t < tight.size(); ++t) {
    place_of_word_[tight[t].index] = static_cast<std::uint32_t>(t + 1);
  }
  shared_.assign(near_.size() * width_, 0);
  folded_.assign(near_.size() + Lanes<8>::count, 0);
  for (std::size_t i = 0; i < near_.size(); ++i) {
    std::uint64_t* const shared = &shared_[i * width_];
    const RowSet other = incidence_.tight(near_[i]);
    for (const RowWord& word : other) {
      shared[place_of_word_[std::min<std::size_t>(word.index, last)]] = word.bits;
    }
    std::uint64_t folded = 0;
    for (std::size_t t = 0; t < tight.size(); ++t) {
      shared[t + 1] &= tight[t].bits;
      folded = std::rotl(folded, 23) | shared[t + 1];
    }
    folded_[i] = folded;
    work_ += 4 + (other.size() + width_) / 2;
  }
  for (const RowWord& word : tight) place_of_word_[word.index] = 0;
}

template <class Lanes>
inline bool PartnerFinder::has_witness(std::size_t candidate) {
  const std::uint64_t* const own = &shared_[candidate * width_];
  const std::uint64_t folded = folded_[candidate];
  for (std::size_t i = 0; i < near_.size(); ++i) {
    if ((folded & ~folded_[i]) != 0 || i == candidate) continue;
    const std::uint64_t* const other = &shared_[i * width_];
    std::size_t t = 1;
    while (t < width_ && (own[t] & ~other[t]) == 0) ++t;
    work_ += 4;
    if (t == width_) {
      work_ += i / 2;
      return true;
    }
  }
  work_ += near_.size() / 2;
  return false;
}

std::span<const std::uint32_t> PartnerFinder::partners(std::size_t slot) {
  const RowSet tight = incidence_.tight(slot);
  columns_.clear();
  near_.clear();
  candidates_.clear();
  partners_.clear();
  for_each_row(tight, [&](std::size_t row) { columns_.push_back(incidence_.column(row)); });
  const std::size_t misses = columns_.size() - least_shared_;
  work_ += 40 + columns_.size();

  with_lanes(instructions_, [&]<class Lanes>(Lanes) {
    choose_blocks();
    switch (const auto planes = static_cast<std::size_t>(std::bit_width(misses))) {
      case 0:
      case 1:
        count_misses<Lanes, 1>(1);
        break;
      case 2:
        count_misses<Lanes, 2>(2);
        break;
      case 3:
        count_misses<Lanes, 3>(3);
        break;
      case 4:
        count_misses<Lanes, 4>(4);
        break;
      default:
        count_misses<Lanes, 0>(planes);
    }
    list_near(slot);
    // The rows of a ray with just one to spare are independent, so the count settles it.
    const bool settled = misses <= 1 || candidates_.empty();
    if (!settled) gather_shared(tight);
    for (const std::uint32_t candidate : candidates_) {
      if (settled || !has_witness<Lanes>(candidate)) partners_.push_back(near_[candidate]);
    }
  });
  return partners_;
}

}  // namespace knaphull::detail
