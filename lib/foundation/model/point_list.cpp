#include "foundation/model/point_list.hpp"

#include <algorithm>
#include <numeric>

namespace knaphull::detail {

void PointList::push_back(std::span<const Integer> point) {
  for (std::uint32_t i = 0; i < length_; ++i) {
    if (point[i].is_zero()) continue;
    places_.push_back(i);
    entries_.push_back(point[i]);
  }
  starts_.push_back(entries_.size());
}

void PointList::load(std::size_t index, Point& point) const {
  point.clear();
  point.resize(length_);
  for (std::size_t k = starts_[index]; k < starts_[index + 1]; ++k) point[places_[k]] = entries_[k];
}

Point PointList::operator[](std::size_t index) const {
  Point point;
  load(index, point);
  return point;
}

std::vector<Point> PointList::dense() const {
  std::vector<Point> points(size());
  for (std::size_t index = 0; index < size(); ++index) load(index, points[index]);
  return points;
}

bool PointList::precedes(std::size_t a, std::size_t b) const {
  for (std::size_t x = starts_[a], y = starts_[b];; ++x, ++y) {
    const std::size_t place_a = x < starts_[a + 1] ? places_[x] : length_;
    const std::size_t place_b = y < starts_[b + 1] ? places_[y] : length_;
    if (place_a < place_b) return entries_[x].sign() < 0;
    if (place_b < place_a) return entries_[y].sign() > 0;
    if (place_a == length_) return false;
    if (entries_[x] != entries_[y]) return entries_[x] < entries_[y];
  }
}

PointList PointList::sorted() const {
  std::vector<std::size_t> order(size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, [this](std::size_t a, std::size_t b) { return precedes(a, b); });
  PointList result(length_);
  result.places_.reserve(places_.size());
  result.entries_.reserve(entries_.size());
  for (const std::size_t index : order) {
    for (std::size_t k = starts_[index]; k < starts_[index + 1]; ++k) {
      result.places_.push_back(places_[k]);
      result.entries_.push_back(entries_[k]);
    }
    result.starts_.push_back(result.entries_.size());
  }
  return result;
}

}  // namespace knaphull::detail
