#include "questions/search/modular_search.hpp"

#include <algorithm>
#include <cstdlib>

#include "foundation/number/arithmetic.hpp"
#include "questions/search/margins.hpp"

namespace knaphull::detail {

namespace {

// The tree has about as many nodes as the group has elements times the vertices, and each copies a
// table of the group. The lattice search pays for the dimension instead.
std::size_t largest_order(std::size_t items) {
  return std::size_t{2} << std::min<std::size_t>(items, 15);
}

}  // namespace

bool ModularSearch::suits(const Rows& rows, const Box& root) {
  if (rows.forms.empty() || rows.forms.size() >= rows.variables) return false;
  const std::size_t items = rows.variables - rows.forms.size();
  for (std::size_t i = 0; i < rows.variables; ++i) {
    if (rows.upper[i] || rows.lower[i] != (i < items ? std::optional(root.low[i]) : std::nullopt)) {
      return false;
    }
  }
  Integer order = 1;
  for (std::size_t f = 0; f < rows.forms.size(); ++f) {
    if (rows.lower[rows.variables + f] != rows.upper[rows.variables + f]) return false;
    for (std::size_t k = 0; k < rows.forms.size(); ++k) {
      if (rows.forms[f].coefficients[items + k].is_zero() == (k == f)) return false;
    }
    order *= abs(rows.forms[f].coefficients[items + f]);
  }
  return order <= largest_order(items);
}

ModularSearch::ModularSearch(const Rows& rows, const SearchSettings& settings)
    : rows_(rows),
      items_(rows.variables - rows.forms.size()),
      propagator_(rows, settings),
      residues_(items_),
      opposites_(items_),
      direction_(rows.variables) {
  std::uint32_t place = 1;
  for (std::size_t f = 0; f < rows.forms.size(); ++f) {
    const Point& weights = rows.forms[f].coefficients;
    const Integer modulus = abs(weights[items_ + f]);
    const auto digit = [&](const Integer& value) {
      return static_cast<std::uint32_t>(low_word(value - modulus * floor_div(value, modulus)));
    };
    for (std::size_t i = 0; i < items_; ++i) {
      residues_[i] += place * digit(weights[i]);
      opposites_[i] += place * digit(-weights[i]);
    }
    moduli_.push_back(static_cast<std::uint32_t>(low_word(modulus)));
    place *= moduli_.back();
  }
}

std::uint32_t ModularSearch::add(std::uint32_t a, std::uint32_t b) const {
  std::uint32_t sum = 0;
  std::uint32_t place = 1;
  for (const std::uint32_t modulus : moduli_) {
    sum += place * ((a / place + b / place) % modulus);
    place *= modulus;
  }
  return sum;
}

std::vector<ModularSearch::Sum> ModularSearch::with_one_more(const std::vector<Sum>& sums,
                                                             std::size_t item) const {
  std::vector<Sum> more = sums;
  const auto step = static_cast<std::int32_t>(item + 1);
  for (std::uint32_t rest = 0; rest < sums.size(); ++rest) {
    if (rest != 0 && sums[rest].step == 0) continue;
    for (const auto& [change, signed_step] :
         {std::pair(residues_[item], step), std::pair(opposites_[item], -step)}) {
      const std::uint32_t residue = add(rest, change);
      if (residue != 0 && more[residue].step == 0) more[residue] = {rest, signed_step};
    }
  }
  return more;
}

std::vector<ModularSearch::Sum> ModularSearch::sums_of(const Box& box) const {
  std::size_t order = 1;
  for (const std::uint32_t modulus : moduli_) order *= modulus;
  std::vector<Sum> sums(order);
  for (std::size_t i = 0; i < items_; ++i) {
    for (Integer copy = *rows_.lower[i]; copy < box.low[i]; copy += 1)
      sums = with_one_more(sums, i);
  }
  return sums;
}

// The fewest copies of the item that have the residue of a sub-sum are too many.
void ModularSearch::cut(std::size_t item, const std::vector<Sum>& sums, Box& box, Steps& steps) {
  const auto most = static_cast<std::int64_t>(low_word(box.high[item] - box.low[item]));
  std::int64_t copies = 1;
  std::uint32_t residue = residues_[item];
  for (; copies <= most && residue != 0 && sums[residue].step == 0; ++copies) {
    residue = add(residue, residues_[item]);
  }
  if (copies > most) return;
  std::ranges::fill(direction_, Integer());
  direction_[item] = copies;
  for (; residue != 0; residue = sums[residue].rest) {
    const std::int32_t step = sums[residue].step;
    direction_[static_cast<std::size_t>(std::abs(step)) - 1] -= step > 0 ? 1 : -1;
  }
  for (std::size_t f = 0; f < moduli_.size(); ++f) {
    const Point& weights = rows_.forms[f].coefficients;
    direction_[items_ + f] = -exact_div(dot(weights, direction_), weights[items_ + f]);
  }
  steps.step("cut", direction_);
  box.high[item] = box.low[item] + copies - 1;
}

Outcome ModularSearch::advance(Node& node, Node& upper, Steps& steps) {
  Box& box = node.box;
  if (!node.sums || node.took_one) {
    node.sums = std::make_shared<const std::vector<Sum>>(
        node.sums ? with_one_more(*node.sums, node.item) : sums_of(box));
    work_ += 20 * (node.sums->size() + rows_.size());
    // An item that is being taken was cut before its first copy.
    for (std::size_t i = node.item; i < items_; ++i) {
      if (box.low[i] == rows_.lower[i]) cut(i, *node.sums, box, steps);
    }
    node.took_one = false;
  }
  while (node.item < items_ && box.low[node.item] == box.high[node.item]) ++node.item;
  if (node.item == items_) {
    if (!propagator_.propagate(box, steps)) return Outcome::closed;
    steps.sweep({}, 0, 1);
    steps.point(std::span(box.low).first(rows_.variables));
    return Outcome::closed;
  }
  apply_split({node.item, box.low[node.item]}, box, upper.box, steps);
  upper.item = node.item;
  upper.sums = node.sums;
  upper.took_one = true;
  return Outcome::split;
}

}  // namespace knaphull::detail
