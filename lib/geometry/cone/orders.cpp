#include "geometry/cone/orders.hpp"

#include <algorithm>
#include <numeric>
#include <random>
#include <string>

namespace knaphull::detail {

namespace {

Order rising(std::size_t count) {
  Order order(count);
  std::iota(order.begin(), order.end(), 0);
  return order;
}

}  // namespace

Order face_by_face(const std::vector<Point>& rows) {
  if (rows.empty()) return {};
  Point least = rows.front();
  for (const Point& row : rows) {
    for (std::size_t j = 0; j < row.size(); ++j) least[j] = std::min(least[j], row[j]);
  }
  std::vector<std::size_t> uses(least.size());
  for (const Point& row : rows) {
    for (std::size_t j = 0; j < row.size(); ++j) uses[j] += row[j] != least[j] ? 1 : 0;
  }
  Order columns = rising(least.size());
  std::ranges::stable_sort(columns, {}, [&](std::size_t j) { return uses[j]; });

  std::vector<std::string> supports(rows.size());
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (const std::size_t j : columns) supports[i] += rows[i][j] != least[j] ? '1' : '0';
  }
  Order order = rising(rows.size());
  std::ranges::stable_sort(order, [&](std::size_t a, std::size_t b) {
    if (supports[a] != supports[b]) return supports[a] < supports[b];
    for (const std::size_t j : columns) {
      if (rows[a][j] != rows[b][j]) return rows[a][j] > rows[b][j];
    }
    return false;
  });
  return order;
}

Order scattered(std::size_t rows) {
  // The standard fixes the engine's numbers, but not what std::shuffle does with them.
  std::mt19937_64 engine;
  Order order = rising(rows);
  for (std::size_t i = rows; i > 1; --i) std::swap(order[i - 1], order[engine() % i]);
  return order;
}

}  // namespace knaphull::detail
