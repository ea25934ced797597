#include "questions/filter/slack_index.hpp"

#include <algorithm>
#include <bit>
#include <limits>
#include <numeric>

#include "foundation/number/arithmetic.hpp"

namespace knaphull::detail {

namespace {

constexpr std::size_t leaf_size = 4;

std::vector<SlackSide> sides_of(const Rows& rows) {
  std::vector<SlackSide> sides;
  for (std::size_t r = 0; r < rows.size(); ++r) {
    if (rows.lower[r] == rows.upper[r]) continue;
    if (rows.lower[r]) sides.push_back({r, 1});
    if (rows.upper[r]) sides.push_back({r, -1});
  }
  return sides;
}

// Calls `use` with the point's slack on each side. `values` is scratch space.
template <class Use>
void for_each_slack(const Rows& rows, std::span<const SlackSide> sides, const PointList& points,
                    std::size_t point, Point& values, Use use) {
  points.load(point, values);
  for (const Form& form : rows.forms)
    values.push_back(form.constant + dot(form.coefficients, values));
  for (const auto& [row, sign] : sides) {
    use(sign > 0 ? values[row] - *rows.lower[row] : *rows.upper[row] - values[row]);
  }
}

// Vertices are spread evenly on a logarithmic scale. Only zero has the key zero.
template <class Slack>
auto key_of(const Slack& slack) {
  if constexpr (std::is_same_v<Slack, Integer>) {
    return static_cast<std::int32_t>(logarithm(slack));
  } else {
    const auto word = static_cast<std::uint64_t>(slack);
    const auto bits = static_cast<std::uint64_t>(std::bit_width(word));
    return static_cast<std::int16_t>(bits * 16 + (word << (64 - bits) % 64 >> 59) % 16);
  }
}

}  // namespace

std::size_t slack_bits(const Rows& rows, const PointList& points) {
  const std::vector<SlackSide> sides = sides_of(rows);
  Integer largest;
  Point values;
  for (std::size_t point = 0; point < points.size(); ++point) {
    for_each_slack(rows, sides, points, point, values, [&](const Integer& slack) {
      if (slack > largest) largest = slack;
    });
  }
  return largest.bit_length();
}

template <class Slack>
SlackIndex<Slack>::SlackIndex(const Rows& rows, const PointList& points,
                              const std::vector<std::size_t>& chosen)
    : sides_(sides_of(rows)), lines_(points.size()), words_((sides_.size() + 63) / 64) {
  table_.reserve(chosen.size() * sides_.size());
  Point values;
  for (const std::size_t point : chosen) {
    for_each_slack(rows, sides_, points, point, values, [&](Integer slack) {
      if constexpr (std::is_same_v<Slack, Integer>) {
        table_.push_back(std::move(slack));
      } else {
        table_.push_back(static_cast<Slack>(low_word(slack)));
      }
    });
  }
  std::vector<std::size_t> order(chosen.size());
  std::iota(order.begin(), order.end(), 0);
  if (!order.empty()) build_tree(order);
  put_in_order(order);
  for (const std::size_t from : order) {
    lines_[chosen[from]] = points_.size();
    points_.push_back(chosen[from]);
  }
  fill_corners_and_masks();
}

template <class Slack>
void SlackIndex<Slack>::put_in_order(const std::vector<std::size_t>& order) {
  const std::size_t width = sides_.size();
  std::vector<Slack> ordered((order.size() + nodes_.size()) * width);
  for (std::size_t line = 0; line < order.size(); ++line) {
    for (std::size_t s = 0; s < width; ++s) {
      ordered[line * width + s] = std::move(table_[order[line] * width + s]);
    }
  }
  table_ = std::move(ordered);
}

template <class Slack>
void SlackIndex<Slack>::build_tree(std::vector<std::size_t>& order) {
  using Key = decltype(key_of(Slack()));
  std::vector<Key> keys(table_.size());
  std::ranges::transform(table_, keys.begin(), key_of<Slack>);
  const std::size_t width = sides_.size();
  // A waiting node keeps its parent's index, plus one, in `upper` if it is the upper child.
  std::vector<Node> waiting{{0, order.size(), 0}};
  std::vector<Key> least;
  std::vector<Key> most;
  while (!waiting.empty()) {
    const auto [begin, end, parent] = waiting.back();
    waiting.pop_back();
    if (parent != 0) nodes_[parent - 1].upper = nodes_.size();
    nodes_.push_back({begin, end, 0});
    if (end - begin <= leaf_size) continue;

    const std::span<std::size_t> members(&order[begin], end - begin);
    least.assign(width, std::numeric_limits<Key>::max());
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
    if (width == 0 || least[side] == most[side]) continue;
    const auto above = [&](Key threshold) {
      return std::ranges::partition(
          members, [&](std::size_t member) { return keys[member * width + side] <= threshold; });
    };
    // A search on a face passes over all that is not zero where its point is.
    auto upper = above(least[side] == 0 ? 0 : std::midpoint(least[side], most[side]));
    if (least[side] == 0 && 3 * upper.size() > 2 * members.size()) upper = above(most[side] / 2);
    waiting.push_back({end - upper.size(), end, nodes_.size()});
    waiting.push_back({begin, end - upper.size(), 0});
  }
}

template <class Slack>
void SlackIndex<Slack>::fill_corners_and_masks() {
  const std::size_t width = sides_.size();
  const std::size_t first_corner = points_.size();
  const auto lower_to = [&](std::size_t corner, std::size_t line, bool first) {
    for (std::size_t s = 0; s < width; ++s) {
      Slack& entry = table_[corner * width + s];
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
      if (table_[line * width + s] != 0) masks_[line * words_ + s / 64] |= 1ULL << s % 64;
    }
  }
}

template <class Slack>
void SlackIndex<Slack>::support(std::size_t line, std::vector<std::size_t>& sides) const {
  sides.clear();
  const Slack* slacks = table_.data() + line * sides_.size();
  for (std::size_t s = 0, end = 0; s < sides_.size(); s = end) {
    end = s + (s + 1 < sides_.size() && sides_[s + 1].row == sides_[s].row ? 2 : 1);
    if (slacks[s] == 0 || slacks[end - 1] == 0) continue;
    for (; s < end; ++s) sides.push_back(s);
  }
}

template <class Slack>
void SlackIndex<Slack>::aim(std::size_t own, Scope& scope) const {
  constexpr std::size_t most_listed = 64;
  scope.own = own;
  scope.face.clear();
  for (scope.stack.assign(1, 0); !scope.stack.empty() && scope.face.size() <= most_listed;) {
    std::size_t index = scope.stack.back();
    scope.stack.pop_back();
    for (; on_face(points_.size() + index, own); ++index) {
      const Node& node = nodes_[index];
      if (node.upper != 0) {
        scope.stack.push_back(node.upper);
        continue;
      }
      for (std::size_t line = node.begin; line < node.end; ++line) {
        if (line != own && on_face(line, own)) scope.face.push_back(line);
      }
      break;
    }
  }
  scope.is_listed = scope.stack.empty();
}

template class SlackIndex<std::uint16_t>;
template class SlackIndex<std::int64_t>;
template class SlackIndex<Integer>;

}  // namespace knaphull::detail
