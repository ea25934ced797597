#include "questions/search/sparse_search.hpp"

#include <algorithm>
#include <optional>

namespace knaphull::detail {

namespace {

// Longer mirrors than this are left to the lattice search.
constexpr int most_copies = 16;
// An equation with larger coefficients leaves so few points that only a lattice finds them quickly.
constexpr std::size_t small_coefficient_bits = 12;
// Lists of more sub-sums than this cost more than the mirrors in them save.
constexpr int most_listed_sums = 300;

}  // namespace

SparseSearch::SparseSearch(const Rows& rows, const Box& root, const SearchSettings& settings)
    : rows_(rows),
      is_as_in_checkpoint_1_(settings.as_in_checkpoint_1),
      margins_(rows, root),
      propagator_(rows, settings),
      direction_(rows.variables) {
  if (rows.forms.size() != 1 || settings.as_in_checkpoint_1) return;
  const Point& weights = rows.forms[0].coefficients;
  Integer span;
  for (std::size_t i = 0; i < weights.size(); ++i) {
    heaviest_ = std::max(heaviest_, abs(weights[i]));
    span = std::max(span, abs(weights[i]) * (root.high[i] - root.low[i]));
  }
  if (heaviest_ <= SumBits::most_weight) sum_bits_.emplace(weights, span);
}

Sides SparseSearch::sides(const Box& box) const {
  return {box, margins_.room().first(rows_.variables)};
}

std::optional<std::size_t> SparseSearch::choose_variable(const Box& box) const {
  if (is_as_in_checkpoint_1_) return sides(box).choose_as_in_checkpoint_1();
  // With light items, two sub-sums collide so soon that any side below the heaviest is short.
  const bool is_light = sum_bits_ && heaviest_ <= SumBits::most_modulus;
  return sides(box).choose(sum_bits_.has_value(), is_light ? heaviest_ : 0);
}

// With as many copies of an item as the heaviest weighs, the others count only modulo its weight,
// and their sides become short. So this comes first wherever a long side has less room.
std::optional<Split> SparseSearch::split_off_modulus(const Box& box) const {
  if (!sum_bits_ || heaviest_ > SumBits::most_modulus) return std::nullopt;
  for (std::size_t i = 0; i < rows_.variables; ++i) {
    if (margins_.room()[i] < heaviest_ && margins_.reach()[i] > 2 * heaviest_) {
      return margins_.split_at(i, heaviest_, box);
    }
  }
  return std::nullopt;
}

bool SparseSearch::suits(const Rows& rows, const Box& root, const SearchSettings& settings) {
  const std::size_t n = rows.variables;
  for (std::size_t f = 0; f < rows.forms.size(); ++f) {
    const auto is_large = [](const Integer& a) { return a.bit_length() > small_coefficient_bits; };
    if (root.low[n + f] == root.high[n + f] &&
        std::ranges::any_of(rows.forms[f].coefficients, is_large)) {
      return false;
    }
  }
  if (settings.as_in_checkpoint_1 && n <= few_variables) return false;
  const SparseSearch search(rows, root, settings);
  if (n <= few_variables) return search.sides(root).has_large_face();
  return search.choose_variable(root) || search.split_off_modulus(root);
}

Outcome SparseSearch::advance(Node& node, Node& upper, Steps& steps) {
  Box& box = node.box;
  work_ += 20 * rows_.size() * (rows_.forms.size() + 4);
  for (Fit fit = Fit::cuts; fit == Fit::cuts;) {
    if (!propagator_.propagate(box, steps)) return Outcome::closed;
    fit = rows_.forms.size() == 1 ? apply_collisions(box, steps) : Fit::partly;
    if (fit == Fit::closes) return Outcome::closed;
  }
  margins_.measure(box);
  if (const std::optional<Split> split = split_off_modulus(box)) {
    apply_split(*split, box, upper.box, steps);
    return Outcome::split;
  }
  const std::optional<std::size_t> variable = choose_variable(box);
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
  if (sum_bits_) return apply_small_collisions(box, steps);
  if (!is_as_in_checkpoint_1_ && !is_worth_listing_sums(box)) return Fit::partly;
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

bool SparseSearch::is_worth_listing_sums(const Box& box) const {
  Integer sums = 1;
  for (std::size_t i = 0; i < rows_.variables && sums <= most_listed_sums; ++i) {
    sums *= 2 * margins_.room()[i] + 1;
  }
  return sums <= most_listed_sums && sides(box).active() > few_variables;
}

Fit SparseSearch::apply_small_collisions(Box& box, Steps& steps) {
  const std::size_t n = rows_.variables;
  SumBits& sums = sum_bits_.value();
  sums.build(searched_room_);
  Fit outcome = Fit::partly;
  if (sums.smallest(margins_.reach()[n], direction_)) {
    outcome = apply_direction(n, dot(direction_, rows_.forms[0].coefficients), box, steps);
  }
  for (std::size_t i = 0; i < n && outcome != Fit::closes; ++i) {
    if (box.low[i] == box.high[i]) continue;
    if (sums.balance(i, margins_.reach()[i] + searched_room_[i], searched_room_[n], direction_)) {
      outcome = std::max(outcome, apply_direction(i, direction_[i], box, steps));
    }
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
