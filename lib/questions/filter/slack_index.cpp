#include "questions/filter/slack_index.hpp"

#include <algorithm>
#include <type_traits>

#include "foundation/number/arithmetic.hpp"

namespace knaphull::detail {

namespace {

std::vector<SlackSide> sides_of(const Rows& rows) {
  std::vector<SlackSide> sides;
  for (std::size_t r = 0; r < rows.size(); ++r) {
    if (rows.lower[r] == rows.upper[r]) continue;
    std::uint32_t steepness = key_of(1);
    for (std::size_t i = 0; r >= rows.variables && i < rows.variables; ++i) {
      steepness = std::max(steepness, key_of(abs(rows.forms[r - rows.variables].coefficients[i])));
    }
    if (rows.lower[r]) sides.push_back({r, 1, steepness});
    if (rows.upper[r]) sides.push_back({r, -1, steepness});
  }
  return sides;
}

}  // namespace

SlackIndex::SlackIndex(const Rows& rows, const PointList& points,
                       std::span<const std::size_t> chosen)
    : sides_(sides_of(rows)) {
  std::vector<std::uint32_t> keys;
  keys.reserve(chosen.size() * sides_.size());
  Point values;
  Point slacks(sides_.size());
  for (const std::size_t point : chosen) {
    points.load(point, values);
    for (const Form& form : rows.forms)
      values.push_back(form.constant + dot(form.coefficients, values));
    for (std::size_t s = 0; s < sides_.size(); ++s) {
      const std::size_t row = sides_[s].row;
      slacks[s] =
          sides_[s].sign > 0 ? values[row] - *rows.lower[row] : *rows.upper[row] - values[row];
      keys.push_back(slacks[s].is_zero() ? 0 : key_of(slacks[s]));
    }
    append(slacks, chosen.size());
  }
  tree_ = SlackTree(chosen.size(), sides_.size(), keys);
}

// `lines` is the number that there will be.
void SlackIndex::append(std::span<const Integer> slacks, std::size_t lines) {
  const std::size_t bits = slacks.empty() ? 0 : std::ranges::max_element(slacks)->bit_length();
  if (const auto* table = std::get_if<0>(&table_); table != nullptr && bits > 16) {
    table_ = std::vector<std::int64_t>(table->begin(), table->end());
  }
  if (const auto* table = std::get_if<1>(&table_); table != nullptr && bits > 63) {
    table_ = Point(table->begin(), table->end());
  }
  const auto append_to = [&]<class Slack>(std::vector<Slack>& table) {
    table.reserve(lines * slacks.size());
    for (const Integer& slack : slacks) {
      if constexpr (std::is_same_v<Slack, Integer>) {
        table.push_back(slack);
      } else {
        table.push_back(static_cast<Slack>(low_word(slack)));
      }
    }
  };
  std::visit(append_to, table_);
}

void SlackIndex::load(std::size_t line, std::span<const std::size_t> sides,
                      std::span<Integer> slacks) const {
  const auto load_from = [&](const auto& table) {
    for (std::size_t k = 0; k < sides.size(); ++k)
      slacks[k] = table[line * sides_.size() + sides[k]];
  };
  std::visit(load_from, table_);
}

Integer SlackIndex::value(std::size_t line, std::span<const std::size_t> sides,
                          std::span<const Integer> weights) const {
  const auto value_in = [&](const auto& table) {
    Integer sum;
    for (std::size_t k = 0; k < sides.size(); ++k) {
      sum.add_product(weights[k], table[line * sides_.size() + sides[k]]);
    }
    return sum;
  };
  return std::visit(value_in, table_);
}

void SlackIndex::support(std::size_t line, std::vector<std::size_t>& sides) const {
  sides.clear();
  const auto find_in = [&](const auto& table) {
    const auto* slacks = table.data() + line * sides_.size();
    for (std::size_t s = 0, end = 0; s < sides_.size(); s = end) {
      end = s + (s + 1 < sides_.size() && sides_[s + 1].row == sides_[s].row ? 2 : 1);
      if (slacks[s] == 0 || slacks[end - 1] == 0) continue;
      for (; s < end; ++s) sides.push_back(s);
    }
  };
  std::visit(find_in, table_);
}

}  // namespace knaphull::detail
