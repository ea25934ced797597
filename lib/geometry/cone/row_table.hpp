// The rows of a cone, laid out to find the first that cuts off a ray.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "foundation/number/lanes.hpp"
#include "geometry/cone/incidence.hpp"
#include "knaphull/problem.hpp"

namespace knaphull::detail {

class RowTable {
 public:
  RowTable(std::size_t dimension, Instructions instructions)
      : instructions_(instructions), largest_(dimension) {}

  void append(Point row);
  [[nodiscard]] std::size_t size() const { return rows_.size(); }
  [[nodiscard]] const Point& operator[](std::size_t row) const { return rows_[row]; }

  /// The first row from `first` on that is negative on `ray`, or size(). The rows before it that
  /// are zero there join `tight`. Adds its cost to `work`.
  std::size_t first_cut(const Point& ray, std::size_t first, std::vector<RowWord>& tight,
                        std::uint64_t& work) const;
  /// Sets `values` to those of all rows on `ray`.
  void evaluate(const Point& ray, Point& values, std::uint64_t& work) const;

 private:
  static constexpr std::size_t tile_rows = 8;
  struct alignas(64) Tile {
    std::uint64_t entries[tile_rows];
  };

  /// Whether no row can overflow a word on `ray`.
  [[nodiscard]] bool stays_in_a_word(const Point& ray) const;
  /// Calls `visit(row, value)` from `first` on, while it returns true. Returns where it stopped.
  template <class Visit>
  std::size_t walk(const Point& ray, std::size_t first, std::uint64_t& work, Visit visit) const;

  Instructions instructions_;
  std::vector<Point> rows_;
  /// The greatest size of an entry in each column.
  Point largest_;
  /// For each eight rows, a tile for each column. Entries are modulo 2^64.
  std::vector<Tile> tiles_;
};

/// What a product of two numbers costs, in the steps of the work counts.
inline std::uint64_t product_work(const Integer& a, const Integer& b) {
  if (a.to_int64() && b.to_int64()) return 2;
  const std::size_t a_words = a.bit_length() / 64 + 1;
  const std::size_t b_words = b.bit_length() / 64 + 1;
  return a_words + b_words <= 3 ? 8 : 30 + a_words * b_words;
}

}  // namespace knaphull::detail
