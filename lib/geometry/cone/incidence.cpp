#include "geometry/cone/incidence.hpp"

namespace knaphull::detail {

Incidence::Incidence(std::size_t rows, std::size_t capacity)
    : stride_(capacity / RayBlock::rays + 1), numbers_(rows * stride_) {}

std::size_t Incidence::bytes() const {
  return words_.size() * sizeof(RowWord) + numbers_.size() * sizeof(std::uint32_t) +
         pool_.size() * sizeof(RayBlock);
}

void Incidence::add(RowSet tight) {
  const std::size_t slot = slots();
  words_.insert(words_.end(), tight.begin(), tight.end());
  starts_.push_back(words_.size());
  if (slot % RayBlock::rays == 0) live_.emplace_back();
  set(live_.back(), slot);
  for_each_row(tight, [&](std::size_t row) {
    std::uint32_t& number = numbers_[row * stride_ + slot / RayBlock::rays];
    if (number == 0) {
      number = static_cast<std::uint32_t>(pool_.size());
      pool_.emplace_back();
    }
    set(pool_[number], slot);
  });
}

}  // namespace knaphull::detail
