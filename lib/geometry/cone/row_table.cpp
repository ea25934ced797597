#include "geometry/cone/row_table.hpp"

#include <algorithm>
#include <utility>

#include "foundation/model/rows.hpp"
#include "foundation/number/arithmetic.hpp"

namespace knaphull::detail {

void RowTable::append(Point row) {
  const std::size_t lane = size() % tile_rows;
  if (lane == 0) tiles_.resize(tiles_.size() + row.size());
  for (std::size_t j = 0; j < row.size(); ++j) {
    tiles_[tiles_.size() - row.size() + j].entries[lane] = low_word(row[j]);
    largest_[j] = std::max(largest_[j], abs(row[j]));
  }
  rows_.push_back(std::move(row));
}

bool RowTable::stays_in_a_word(const Point& ray) const {
  Integer bound;
  for (std::size_t j = 0; j < ray.size(); ++j) {
    if (!ray[j].to_int64()) return false;
    bound.add_product(abs(ray[j]), largest_[j]);
  }
  return bound.to_int64().has_value();
}

template <class Visit>
std::size_t RowTable::walk(const Point& ray, std::size_t first, std::uint64_t& work,
                           Visit visit) const {
  const std::size_t dimension = ray.size();
  std::size_t row = first;
  if (!stays_in_a_word(ray)) {
    while (row < size() && visit(row, dot(ray, rows_[row]))) ++row;
    work += (row - first + 1) * dimension * product_work(ray.back(), largest_.front());
    return row;
  }

  with_lanes(instructions_, [&]<class Lanes>(Lanes) {
    using Words = typename Lanes::Words;
    while (row < size()) {
      const Tile* const tiles = &tiles_[row / tile_rows * dimension];
      const std::size_t base = row - row % Lanes::count;
      Words values = {};
      for (std::size_t j = 0; j < dimension; ++j) {
        values += *reinterpret_cast<const Words*>(&tiles[j].entries[base % tile_rows]) *
                  static_cast<std::uint64_t>(*ray[j].to_int64());
      }
      for (const std::size_t end = std::min(base + Lanes::count, size()); row < end; ++row) {
        if (!visit(row, Integer(static_cast<std::int64_t>(values[row - base])))) return;
      }
    }
  });
  work += (row - first + tile_rows) * (8 + dimension) / 8;
  return row;
}

std::size_t RowTable::first_cut(const Point& ray, std::size_t first, std::vector<RowWord>& tight,
                                std::uint64_t& work) const {
  return walk(ray, first, work, [&](std::size_t row, const Integer& value) {
    if (value.sign() > 0) return true;
    if (value.is_zero()) append_row(tight, row);
    return value.is_zero();
  });
}

void RowTable::evaluate(const Point& ray, Point& values, std::uint64_t& work) const {
  values.resize(size());
  walk(ray, 0, work, [&](std::size_t row, const Integer& value) {
    values[row] = value;
    return true;
  });
}

}  // namespace knaphull::detail
