#include "questions/filter/slack_index.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

#include "foundation/number/arithmetic.hpp"

namespace knaphull::detail {

namespace {

constexpr std::size_t leaf_size = 4;

}  // namespace

SlackIndex::SlackIndex(const Rows& rows, const std::vector<Point>& points,
                       std::vector<std::size_t> chosen)
    : lines_(points.size()) {
  for (std::size_t r = 0; r < rows.size(); ++r) {
    if (rows.lower[r] == rows.upper[r]) continue;
    if (rows.lower[r]) sides_.push_back({r, 1});
    if (rows.upper[r]) sides_.push_back({r, -1});
  }
  const std::size_t width = sides_.size();
  words_ = (width + 63) / 64;

  Point slacks;
  slacks.reserve(chosen.size() * width);
  for (const std::size_t point : chosen) {
    const Point values = rows.values(points[point]);
    for (const auto& [row, sign] : sides_) {
      slacks.push_back(sign > 0 ? values[row] - *rows.lower[row] : *rows.upper[row] - values[row]);
    }
  }
  std::vector<std::uint32_t> keys(slacks.size());
  // Vertices are spread evenly on a logarithmic scale.
  std::ranges::transform(slacks, keys.begin(), [](const Integer& slack) {
    return static_cast<std::uint32_t>(logarithm(slack));
  });
  std::vector<std::size_t> order(chosen.size());
  std::iota(order.begin(), order.end(), 0);
  if (!order.empty()) build_tree(keys, order);

  table_.resize((order.size() + nodes_.size()) * width);
  for (const std::size_t from : order) {
    for (std::size_t s = 0; s < width; ++s) {
      table_[points_.size() * width + s] = std::move(slacks[from * width + s]);
    }
    lines_[chosen[from]] = points_.size();
    points_.push_back(chosen[from]);
  }
  fill_corners_and_masks();
}

void SlackIndex::build_tree(std::span<const std::uint32_t> keys, std::vector<std::size_t>& order) {
  const std::size_t width = sides_.size();
  // A waiting node keeps its parent's index, plus one, in `upper` if it is the upper child.
  std::vector<Node> waiting{{0, order.size(), 0}};
  std::vector<std::uint32_t> least;
  std::vector<std::uint32_t> most;
  while (!waiting.empty()) {
    const auto [begin, end, parent] = waiting.back();
    waiting.pop_back();
    if (parent != 0) nodes_[parent - 1].upper = nodes_.size();
    nodes_.push_back({begin, end, 0});
    if (end - begin <= leaf_size) continue;

    const std::span<std::size_t> members(&order[begin], end - begin);
    least.assign(width, std::numeric_limits<std::uint32_t>::max());
    most.assign(width, 0);
    for (const std::size_t member : members) {
      for (std::size_t s = 0; s < width; ++s) {
        least[s] = std::min(least[s], keys[member * width + s]);
        most[s] = std::max(most[s], keys[member * width + s]);
      }
    }
    std::size_t side = 0;
    for (std::size_t s = 1; s < width; ++s) {
      if (most[s] - least[s] > most[side] - least[side]) side = s;
    }
    if (least[side] == most[side]) continue;
    const std::uint32_t threshold = std::midpoint(least[side], most[side]);
    const auto upper = std::ranges::partition(
        members, [&](std::size_t member) { return keys[member * width + side] <= threshold; });
    waiting.push_back({end - upper.size(), end, nodes_.size()});
    waiting.push_back({begin, end - upper.size(), 0});
  }
}

void SlackIndex::fill_corners_and_masks() {
  const std::size_t width = sides_.size();
  const std::size_t first_corner = points_.size();
  const auto lower_to = [&](std::size_t corner, std::size_t line, bool first) {
    for (std::size_t s = 0; s < width; ++s) {
      Integer& entry = table_[corner * width + s];
      if (first || table_[line * width + s] < entry) entry = table_[line * width + s];
    }
  };
  for (std::size_t index = nodes_.size(); index-- > 0;) {
    const Node& node = nodes_[index];
    const std::size_t corner = first_corner + index;
    if (node.upper != 0) {
      lower_to(corner, corner + 1, true);
      lower_to(corner, first_corner + node.upper, false);
      continue;
    }
    for (std::size_t line = node.begin; line < node.end; ++line) {
      lower_to(corner, line, line == node.begin);
    }
  }
  const std::size_t lines = first_corner + nodes_.size();
  masks_.resize(lines * words_);
  for (std::size_t line = 0; line < lines; ++line) {
    for (std::size_t s = 0; s < width; ++s) {
      if (!table_[line * width + s].is_zero()) masks_[line * words_ + s / 64] |= 1ULL << s % 64;
    }
  }
}

void SlackIndex::support(std::size_t line, std::vector<std::size_t>& sides) const {
  sides.clear();
  for (std::size_t s = 0; s < sides_.size(); ++s) {
    if (!table_[line * sides_.size() + s].is_zero()) sides.push_back(s);
  }
}

}  // namespace knaphull::detail
