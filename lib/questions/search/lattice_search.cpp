#include "questions/search/lattice_search.hpp"

#include <algorithm>
#include <cstdlib>
#include <limits>
#include <utility>

namespace knaphull::detail {

namespace {

constexpr std::size_t none = std::numeric_limits<std::size_t>::max();

// A sweep of this size costs about as much as splitting the box and reducing both halves. Twice
// that is within the verifier's default limit.
std::size_t sweep_target(const Rows& rows, const SearchSettings& settings) {
  const std::size_t cube = rows.variables * rows.variables * rows.variables;
  // Rows that are too wide for machine words leave each node to exact arithmetic.
  const auto is_long = [](const Form& form) { return form.constant.bit_length() > 120; };
  if (settings.as_in_checkpoint_1 || std::ranges::any_of(rows.forms, is_long)) {
    return std::min<std::size_t>(4 * cube + 10, 10'000);
  }
  // With several constraints, a box also pays for linear programs.
  return std::min<std::size_t>((rows.forms.size() > 1 ? 200 : 12) * cube + 10, 50'000);
}

// The only row whose change exceeds its room, `room.size()` if none does, or `none`.
std::size_t lone_excess(std::span<const Integer> changes, std::span<const Integer> room) {
  std::size_t found = room.size();
  for (std::size_t r = 0; r < room.size(); ++r) {
    if (changes[r] <= room[r]) continue;
    if (found != room.size()) return none;
    found = r;
  }
  return found;
}

}  // namespace

LatticeSearch::Node::Node(const Rows& rows, Box root)
    : box(std::move(root)),
      near(rows, Lattice::Dual::skip),
      wide(rows, Lattice::Dual::keep),
      mirrors(rows) {}

LatticeSearch::LatticeSearch(const Rows& rows, const Box& root, const SearchSettings& settings)
    : rows_(rows),
      is_as_in_checkpoint_1_(settings.as_in_checkpoint_1),
      has_many_rows_(!is_as_in_checkpoint_1_ && rows.forms.size() > 4 * rows.variables),
      sweep_nodes_(sweep_target(rows, settings)),
      margins_(rows, root),
      propagator_(rows, settings),
      reducer_(rows, settings.arithmetic, settings.poll),
      sweeper_(rows, settings.arithmetic, settings.poll),
      scales_(rows.size()),
      point_room_(rows.size()) {
  if (is_as_in_checkpoint_1_) sweeper_.solve_programs_exactly(settings.poll);
}

Outcome LatticeSearch::advance(Node& node, Node& upper, Steps& steps) {
  work_ += 10 * rows_.size() * rows_.variables * (rows_.variables + 4);
  // Once the variables have their true ranges, most of many rows need no program of their own.
  for (std::size_t i = 0; has_many_rows_ && i < rows_.variables; ++i) {
    if (!propagator_.narrow(i, node.box, steps)) return Outcome::closed;
  }
  if (!settle(node, steps)) return Outcome::closed;
  if (propagator_.needs_programs() && !narrow_by_programs(node, steps)) return Outcome::closed;

  reduce_to_room(node.near, margins_.room());
  node.mirrors.add_cuts(node.near, margins_.room(), margins_.reach());
  const Fit fit = apply_mirrors(node, steps);
  if (fit == Fit::closes || (fit == Fit::cuts && !settle(node, steps))) return Outcome::closed;
  if (try_sweep(node, steps)) return Outcome::closed;

  upper = node;
  apply_split(choose_split(node), node.box, upper.box, steps);
  return Outcome::split;
}

// Alternates constraints and mirrors, and leaves the margins measured. False if the box closed.
bool LatticeSearch::settle(Node& node, Steps& steps) {
  constexpr int most_rounds = 4;
  for (int round = 0; round < most_rounds; ++round) {
    if (!propagator_.propagate(node.box, steps)) return false;
    margins_.measure(node.box);
    const Fit fit = apply_mirrors(node, steps);
    if (fit == Fit::closes) return false;
    if (fit == Fit::partly) break;
  }
  node.mirrors.keep_within(margins_.reach());
  return true;
}

Fit LatticeSearch::apply_mirrors(Node& node, Steps& steps) {
  const Mirrors& mirrors = node.mirrors;
  best_cuts_.assign(rows_.size(), none);
  for (std::size_t index = 0; index < mirrors.size(); ++index) {
    const std::size_t row = lone_excess(mirrors.changes(index), margins_.room());
    if (row == none) continue;
    if (row == rows_.size()) {
      steps.step("mirror", mirrors.direction(index));
      return Fit::closes;
    }
    std::size_t& best = best_cuts_[row];
    if (best == none || mirrors.changes(index)[row] < mirrors.changes(best)[row]) best = index;
  }
  // A cut only adds room, so it leaves the others valid.
  Fit outcome = Fit::partly;
  for (std::size_t row = 0; row < best_cuts_.size(); ++row) {
    const std::size_t index = best_cuts_[row];
    if (index == none) continue;
    if (margins_.apply(row, mirrors.changes(index)[row], node.box) != Fit::cuts) continue;
    steps.step("cut", mirrors.direction(index));
    outcome = Fit::cuts;
  }
  return outcome;
}

// A split at the true range of its row leaves real points on both sides. That keeps the number of
// boxes down to that of the cells that the polytope meets, however many constraints there are.
bool LatticeSearch::narrow_by_programs(Node& node, Steps& steps) {
  narrowed_row_.reset();
  std::vector<bool> narrowed(rows_.size());
  while (node.box.low != node.box.high) {
    const std::size_t row = margins_.widest_row(node.box);
    if (narrowed[row]) break;
    narrowed[row] = true;
    if (!propagator_.narrow(row, node.box, steps)) return false;
    margins_.measure(node.box);
    if (is_wide_enough(row, node.box)) {
      narrowed_row_ = row;
      break;
    }
  }
  return settle(node, steps);
}

// Of many rows, one that is nearly the widest will do, and saves narrowing all the others.
bool LatticeSearch::is_wide_enough(std::size_t row, const Box& box) const {
  return has_many_rows_ && box.low[row] != box.high[row] &&
         4 * margins_.span_in_scales(row) >= 3 * margins_.span_in_scales(margins_.widest_row(box));
}

// Moves the split to a nearby mirror's change, so that the mirror cuts sooner in one of the parts.
Split LatticeSearch::choose_split(const Node& node) const {
  const std::span<const Integer> room = margins_.room();
  const std::size_t row = narrowed_row_ && is_wide_enough(*narrowed_row_, node.box)
                              ? *narrowed_row_
                              : margins_.widest_row(node.box);
  Integer least_room = margins_.middle_room(row);
  const std::int64_t middle = logarithm(least_room);
  std::int64_t best_distance = margins_.span_in_scales(row) / 5;
  for (std::size_t index = 0; index < node.mirrors.size(); ++index) {
    const std::span<const Integer> changes = node.mirrors.changes(index);
    if (changes[row] <= room[row]) continue;
    std::int64_t other_excesses = -1;
    for (std::size_t r = 0; r < room.size(); ++r)
      other_excesses += static_cast<int>(changes[r] > room[r]);
    const std::int64_t distance = std::abs(logarithm(changes[row]) - middle) * other_excesses;
    if (other_excesses > 2 || distance >= best_distance) continue;
    best_distance = distance;
    least_room = changes[row];
  }
  return margins_.split_at(row, least_room, node.box);
}

void LatticeSearch::reduce_to_room(Lattice& lattice, std::span<const Integer> room) {
  for (std::size_t r = 0; r < room.size(); ++r) scales_[r] = 3 * room[r] + 1;
  reducer_.reduce(lattice, scales_);
}

bool LatticeSearch::try_sweep(Node& node, Steps& steps) {
  if (!sweeper_.looks_small(node.wide, node.box, sweep_nodes_)) return false;
  const std::size_t n = rows_.variables;
  skips_.clear();
  survivors_.clear();
  const auto judge = [&](std::span<const Integer> point) {
    const std::size_t known = skips_.size();
    work_ += 40 * rows_.size() * n;
    if (!find_skip(node, point)) {
      survivors_.insert(survivors_.end(), point.begin(),
                        point.begin() + static_cast<std::ptrdiff_t>(n));
    }
    return skips_.size() > known;
  };
  if (is_as_in_checkpoint_1_) {
    if (!sweeper_.sweep(node.wide, node.box, 2 * sweep_nodes_)) return false;
    for (std::size_t index = 0; index < sweeper_.points(); ++index) judge(sweeper_.point(index));
  } else {
    const auto visit = [&](std::span<const Integer> point) {
      if (!judge(point)) return;
      margins_.zone_of(node.mirrors.changes(skips_.front()), zone_);
      sweeper_.pass_over(zone_);
    };
    if (!sweeper_.sweep(node.wide, node.box, 2 * sweep_nodes_, visit)) return false;
    // The verifier tries them in this order, and the first found tend to cover most.
    std::ranges::reverse(skips_);
  }
  steps.sweep(sweeper_.levels(), skips_.size(), survivors_.size() / n);
  for (const std::size_t index : skips_) steps.step("skip", node.mirrors.direction(index));
  for (std::size_t start = 0; start < survivors_.size(); start += n) {
    steps.point(std::span(survivors_).subspan(start, n));
  }
  return true;
}

// Looks for a mirror that fits under the point, and puts it at the front of skips_.
bool LatticeSearch::find_skip(Node& node, std::span<const Integer> point) {
  for (std::size_t r = 0; r < point.size(); ++r) point_room_[r] = margins_.room_at(r, point[r]);
  const auto fits_point = [&](std::size_t index) {
    return fits(node.mirrors.changes(index), point_room_);
  };
  if (const auto used = std::ranges::find_if(skips_, fits_point); used != skips_.end()) {
    std::rotate(skips_.begin(), used, used + 1);
    return true;
  }
  for (std::size_t index = node.mirrors.size(); index-- > 0;) {
    if (!fits_point(index)) continue;
    skips_.insert(skips_.begin(), index);
    return true;
  }
  point_lattice_ = node.near;
  reduce_to_room(point_lattice_, point_room_);
  if (!node.mirrors.add_fitting(point_lattice_, point_room_)) return false;
  skips_.insert(skips_.begin(), node.mirrors.size() - 1);
  return true;
}

}  // namespace knaphull::detail
