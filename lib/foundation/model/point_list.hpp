// Many points of one length, of which only the entries that are not zero take memory.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "knaphull/problem.hpp"

namespace knaphull::detail {

class PointList {
 public:
  explicit PointList(std::size_t length = 0) : length_(length) {}

  /// Takes as many of its entries as the list's length.
  void push_back(std::span<const Integer> point);
  [[nodiscard]] std::size_t size() const { return starts_.size() - 1; }
  /// Reuses the memory of `point`.
  void load(std::size_t index, Point& point) const;
  [[nodiscard]] Point operator[](std::size_t index) const;
  [[nodiscard]] std::vector<Point> dense() const;
  /// In numeric lexicographic order.
  [[nodiscard]] PointList sorted() const;

 private:
  [[nodiscard]] bool precedes(std::size_t a, std::size_t b) const;

  std::size_t length_;
  std::vector<std::size_t> starts_{0};
  std::vector<std::uint32_t> places_;
  Point entries_;
};

}  // namespace knaphull::detail
