#include "cones/tight_sets.hpp"

#include <algorithm>
#include <utility>

namespace knaphull::certs {

void TightSets::add(std::size_t ray, const Indices& rows) {
  const std::size_t b = ray / block_rays;
  used_blocks_ = std::max(used_blocks_, b + 1);
  flip(live_[b], ray);
  for (const std::size_t row : rows) {
    std::uint32_t& number = numbers_[row * blocks_ + b];
    if (number == 0) {
      number = static_cast<std::uint32_t>(pool_.size());
      pool_.emplace_back();
    }
    flip(pool_[number], ray);
  }
}

Indices TightSets::near(std::size_t ray, const Indices& rows, std::size_t least) const {
  if (search_) return search_->near(*this, ray, rows, least);
  Indices found;
  for (std::uint32_t other = 0; other < used_blocks_ * block_rays; ++other) {
    if (other == ray || !is_live(other)) continue;
    const auto shared = std::ranges::count_if(rows, [&](auto row) { return is_tight(other, row); });
    if (std::cmp_greater_equal(shared, least)) found.push_back(other);
  }
  return found;
}

void TightSets::keep_neighbours(const Indices& rows, const Indices& near, Indices& places) const {
  if (search_) return search_->keep_neighbours(*this, rows, near, places);
  std::erase_if(places, [&](std::size_t place) {
    return std::ranges::any_of(near, [&](std::size_t third) {
      return third != near[place] && std::ranges::all_of(rows, [&](std::size_t row) {
               return is_tight(third, row) || !is_tight(near[place], row);
             });
    });
  });
}

}  // namespace knaphull::certs
