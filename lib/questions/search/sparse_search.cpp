#include "questions/search/sparse_search.hpp"

#include <algorithm>
#include <optional>

namespace knaphull::detail {

namespace {

// Reduction in up to this many dimensions is cheap enough for any box.
constexpr std::size_t few_variables = 7;
// Longer mirrors than this are left to the lattice search.
constexpr int most_copies = 16;
// An equation with larger coefficients leaves so few points that only a lattice finds them quickly.
constexpr std::size_t small_coefficient_bits = 12;

// Taking a side value by value costs its length, while lattice work grows with the dimension.
std::size_t longest_short_side(std::size_t variables) {
  return std::clamp<std::size_t>(variables, 9, 22) - 6;
}

// The unfixed variable with the shortest side, the last among equals, if that is short.
std::optional<std::size_t> short_side(const Margins& margins, const Box& box,
                                      std::size_t variables) {
  std::optional<std::size_t> best;
  Integer best_length;
  std::size_t active = 0;
  for (std::size_t i = 0; i < variables; ++i) {
    const bool fixed = box.low[i] == box.high[i];
    if (!fixed || !margins.room()[i].is_zero()) ++active;
    if (fixed) continue;
    Integer length = box.high[i] - box.low[i];
    if (best && length > best_length) continue;
    best = i;
    best_length = std::move(length);
  }
  return best_length <= longest_short_side(active) ? best : std::nullopt;
}

}  // namespace

SparseSearch::SparseSearch(const Rows& rows, const Box& root, const SearchSettings& settings)
    : rows_(rows),
      margins_(rows, root),
      propagator_(rows, settings.poll),
      direction_(rows.variables) {}

bool SparseSearch::suits(const Rows& rows, const Box& root) {
  const std::size_t n = rows.variables;
  for (std::size_t f = 0; f < rows.forms.size(); ++f) {
    const auto is_large = [](const Integer& a) { return a.bit_length() > small_coefficient_bits; };
    if (root.low[n + f] == root.high[n + f] &&
        std::ranges::any_of(rows.forms[f].coefficients, is_large)) {
      return false;
    }
  }
  Margins margins(rows, root);
  margins.measure(root);
  return n > few_variables && short_side(margins, root, n).has_value();
}

Outcome SparseSearch::advance(Node& node, Node& upper, Steps& steps) {
  Box& box = node.box;
  for (Fit fit = Fit::cuts; fit == Fit::cuts;) {
    if (!propagator_.propagate(box, steps)) return Outcome::closed;
    fit = rows_.forms.size() == 1 ? apply_collisions(box, steps) : Fit::partly;
    if (fit == Fit::closes) return Outcome::closed;
  }
  margins_.measure(box);
  const std::optional<std::size_t> variable = short_side(margins_, box, rows_.variables);
  if (variable && propagator_.needs_programs()) {
    if (!propagator_.narrow(*variable, box, steps)) return Outcome::closed;
    if (box.low[*variable] == box.high[*variable]) return Outcome::narrowed;
    margins_.measure(box);
  }
  if (std::equal(box.low.begin(), box.low.begin() + std::ssize(direction_), box.high.begin())) {
    // With every variable fixed, a last round leaves each row its one value or closes the box.
    if (!propagator_.propagate(box, steps)) return Outcome::closed;
    steps.sweep({}, 0, 1);
    steps.point(std::span(box.low).first(rows_.variables));
    return Outcome::closed;
  }
  if (!variable) return Outcome::deferred;
  apply_split(margins_.split_at(*variable, margins_.room()[*variable] + 1, box), box, upper.box,
              steps);
  return Outcome::split;
}

Fit SparseSearch::apply_collisions(Box& box, Steps& steps) {
  const std::size_t n = rows_.variables;
  margins_.measure(box);
  if (std::ranges::equal(searched_room_, margins_.room())) return Fit::partly;
  searched_room_.assign(margins_.room().begin(), margins_.room().end());
  const Point& weights = rows_.forms[0].coefficients;
  subsums_.build(weights, searched_room_);

  Fit outcome = Fit::partly;
  if (const auto smallest = subsums_.smallest()) {
    subsums_.direction(*smallest, direction_);
    outcome = apply_direction(n, abs(dot(direction_, weights)), box, steps);
  }
  for (std::size_t i = 0; i < n && outcome != Fit::closes; ++i) {
    if (box.low[i] != box.high[i]) outcome = std::max(outcome, cut_variable(i, box, steps));
  }
  return outcome;
}

// Looks for the fewest copies of the item that weigh about as much as a signed sub-sum.
Fit SparseSearch::cut_variable(std::size_t variable, Box& box, Steps& steps) {
  const Integer& weight = rows_.forms[0].coefficients[variable];
  const Integer& room = searched_room_[variable];
  const Integer last = std::min(margins_.reach()[variable] + room, 2 * room + most_copies);
  for (Integer copies = room + 1; copies <= last; copies += 1) {
    const auto match = subsums_.find(-copies * weight, searched_room_.back());
    if (!match) continue;
    subsums_.direction(*match, direction_);
    direction_[variable] += copies;
    const Fit fit = apply_direction(variable, direction_[variable], box, steps);
    if (fit != Fit::partly) return fit;
  }
  return Fit::partly;
}

Fit SparseSearch::apply_direction(std::size_t row, const Integer& change, Box& box, Steps& steps) {
  const Fit fit = margins_.apply(row, change, box);
  if (fit != Fit::partly) steps.step(fit == Fit::cuts ? "cut" : "mirror", direction_);
  return fit;
}

}  // namespace knaphull::detail
