#include "questions/search/halving.hpp"

#include <algorithm>
#include <utility>

#include "foundation/model/range.hpp"
#include "foundation/number/arithmetic.hpp"
#include "questions/search/margins.hpp"

namespace knaphull::detail {

namespace {

// Below this, the margin around a box is so large a part of it that halving drops no more rows.
constexpr int least_width = 32;

// Halving all variables once halves the rows that come near, and multiplies the boxes by 2^n.
std::size_t few_rows(std::size_t variables) {
  return std::size_t{3} << std::min<std::size_t>(variables, 20);
}

Integer width(const Box& box, std::size_t row) { return box.high[row] - box.low[row]; }

std::size_t widest_variable(const Rows& rows, const Box& box) {
  std::size_t widest = 0;
  for (std::size_t i = 1; i < rows.variables; ++i) {
    if (width(box, i) > width(box, widest)) widest = i;
  }
  return widest;
}

}  // namespace

bool Halving::suits(const Rows& rows, const Box& root) {
  return rows.forms.size() > 2 * few_rows(rows.variables) &&
         width(root, widest_variable(rows, root)) >= 4 * least_width;
}

Outcome Halving::advance(Node& node, Node& upper, Steps& steps) {
  const std::size_t n = node.part->rows.variables;
  work_ += 40 * n * node.part->rows.size();
  if (!find_near_rows(node, steps)) return Outcome::closed;
  const bool has_gained = 4 * near_.size() <= 3 * std::min(node.near_rows, node.box.low.size());
  if (has_gained) {
    node.idle_splits = 0;
    node.near_rows = near_.size();
  }
  const std::size_t i = widest_variable(node.part->rows, node.box);
  // Many rows may meet in a point, and then no halving parts them.
  const bool is_last =
      near_.size() <= few_rows(n) || node.idle_splits++ > 2 * n || width(node.box, i) < least_width;
  if (far_rows_ == FarRows::drop && (has_gained || is_last)) drop_far_rows(node, steps);
  if (is_last) return Outcome::deferred;
  upper = node;
  apply_split({i, shifted(node.box.low[i] + node.box.high[i], -1)}, node.box, upper.box, steps);
  return Outcome::split;
}

// Returns false if it closes the box instead.
bool Halving::find_near_rows(const Node& node, Steps& steps) {
  const auto& [rows, root] = *node.part;
  const Box& box = node.box;
  around_ = {};
  for (std::size_t i = 0; i < rows.variables; ++i) {
    const Integer margin = shifted(width(box, i), -3) + 2;
    around_.low.push_back(
        std::max(box.low[i] - margin, rows.lower[i].value_or(box.low[i] - margin)));
    around_.high.push_back(
        std::min(box.high[i] + margin, rows.upper[i].value_or(box.high[i] + margin)));
  }
  near_.clear();
  for (std::size_t r = rows.variables; r < rows.size(); ++r) {
    const auto& [constant, coefficients] = rows.forms[r - rows.variables];
    const auto [least, most] = range_over(around_, coefficients);
    // A range that the search has narrowed is part of what sets the box apart from the others.
    if (box.low[r] == root.low[r] && box.high[r] == root.high[r] &&
        (!rows.lower[r] || constant + least >= *rows.lower[r]) &&
        (!rows.upper[r] || constant + most <= *rows.upper[r]))
      continue;
    near_.push_back(r);
    const auto [low, high] = range_over(box, coefficients);
    if (constant + high < box.low[r] || constant + low > box.high[r]) {
      steps.combine("empty", Identity::of_form(rows, r - rows.variables), rows);
      return false;
    }
  }
  return true;
}

void Halving::drop_far_rows(Node& node, Steps& steps) const {
  const auto& [rows, root] = *node.part;
  if (near_.size() == rows.forms.size()) return;
  steps.local(around_, near_);
  Problem bounds{
      {around_.low.begin(), around_.low.end()}, {around_.high.begin(), around_.high.end()}, {}};
  Part part{Rows(bounds), around_};
  Box box = node.box;
  box.low.resize(rows.variables);
  box.high.resize(rows.variables);
  for (const std::size_t r : near_) {
    part.rows.add(rows.forms[r - rows.variables], rows.lower[r], rows.upper[r]);
    part.root.low.push_back(root.low[r]);
    part.root.high.push_back(root.high[r]);
    box.low.push_back(node.box.low[r]);
    box.high.push_back(node.box.high[r]);
  }
  node.box = std::move(box);
  node.part = std::make_shared<const Part>(std::move(part));
}

}  // namespace knaphull::detail
