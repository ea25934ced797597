#include "questions/search/lattice_search.hpp"

#include <algorithm>
#include <cstdlib>
#include <limits>
#include <utility>

namespace knaphull::detail {

namespace {

constexpr std::size_t none = std::numeric_limits<std::size_t>::max();

// The verifier's default limit.
constexpr std::size_t most_sweep_nodes = 100'000;
// Each point in the box is held against the mirrors, which costs far more than a node outside it.
constexpr int most_swept_points = 600;

// A sweep of this size costs about as much as splitting the box and reducing both halves.
std::size_t sweep_target(const Rows& rows, const SearchSettings& settings) {
  const std::size_t cube = rows.variables * rows.variables * rows.variables;
  // Rows that are too wide for machine words leave each node to exact arithmetic.
  const auto is_long = [](const Form& form) { return form.constant.bit_length() > 120; };
  if (settings.as_in_checkpoint_1 || std::ranges::any_of(rows.forms, is_long)) {
    return std::min<std::size_t>(4 * cube + 10, 10'000);
  }
  // With several constraints, a box also pays for linear programs. With one, the loops should meet,
  // and so need room below the limit for a rough bound on their nodes.
  return rows.forms.size() > 1 ? std::min(200 * cube + 10, most_sweep_nodes / 2)
                               : std::min(50 * cube + 10, most_sweep_nodes / 5);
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
      basis_(rows),
      found_(rows),
      entries_(rows.size()),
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
  learn_mirrors(node);
  if (!settle(node, steps)) return Outcome::closed;
  if (propagator_.needs_programs() && !narrow_by_programs(node, steps)) return Outcome::closed;

  reduce_to_room(node.near, margins_.room());
  node.mirrors.add_cuts(basis_.set_to_basis(node.near), room_.set(margins_.room()),
                        reach_.set(margins_.reach()));
  const Fit fit = apply_mirrors(node, steps);
  if (fit == Fit::closes || (fit == Fit::cuts && !settle(node, steps))) return Outcome::closed;
  if (try_sweep(node, steps)) return Outcome::closed;

  upper = node;
  apply_split(choose_split(node), node.box, upper.box, steps);
  return Outcome::split;
}

// A postponed box takes the latest of the mirrors that the sweeps have found meanwhile.
void LatticeSearch::learn_mirrors(Node& node) {
  constexpr std::size_t most_learnt = 32;
  const std::size_t count =
      std::min(found_count_ - std::exchange(node.mirrors_seen, found_count_), most_learnt);
  if (count == 0 || is_as_in_checkpoint_1_) return;
  margins_.measure(node.box);
  reach_.set(margins_.reach());
  for (std::size_t index = found_.size() - count; index < found_.size(); ++index) {
    node.mirrors.add_if_new(found_, index, reach_);
  }
  if (found_.size() > 4 * most_learnt) found_.keep_last(most_learnt);
}

void LatticeSearch::write(std::string_view keyword, const Mirrors& mirrors, std::size_t index,
                          Steps& steps) {
  const std::span<Integer> direction = std::span(entries_).first(rows_.variables);
  mirrors.load(index, direction);
  steps.step(keyword, direction);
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
  node.mirrors.keep_within(reach_.set(margins_.reach()));
  return true;
}

Fit LatticeSearch::apply_mirrors(Node& node, Steps& steps) {
  const Mirrors& mirrors = node.mirrors;
  best_cuts_.assign(rows_.size(), none);
  room_.set(margins_.room());
  for (std::size_t index = 0, size = mirrors.size(); index < size; ++index) {
    const auto [count, row] = mirrors.excess(index, room_, 2);
    if (count > 1) continue;
    if (count == 0) {
      write("mirror", mirrors, index, steps);
      return Fit::closes;
    }
    std::size_t& best = best_cuts_[row];
    if (best == none || abs(mirrors.entry(index, row)) < abs(mirrors.entry(best, row)))
      best = index;
  }
  // A cut only adds room, so it leaves the others valid.
  Fit outcome = Fit::partly;
  for (std::size_t row = 0; row < best_cuts_.size(); ++row) {
    const std::size_t index = best_cuts_[row];
    if (index == none) continue;
    if (margins_.apply(row, abs(mirrors.entry(index, row)), node.box) != Fit::cuts) continue;
    write("cut", mirrors, index, steps);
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
Split LatticeSearch::choose_split(const Node& node) {
  const std::span<const Integer> room = margins_.room();
  const std::size_t row = narrowed_row_ && is_wide_enough(*narrowed_row_, node.box)
                              ? *narrowed_row_
                              : margins_.widest_row(node.box);
  Integer least_room = margins_.middle_room(row);
  const std::int64_t middle = logarithm(least_room);
  std::int64_t best_distance = margins_.span_in_scales(row) / 5;
  room_.set(room);
  for (std::size_t index = 0, size = node.mirrors.size(); index < size; ++index) {
    Integer change = abs(node.mirrors.entry(index, row));
    if (change <= room[row]) continue;
    const auto other_excesses =
        static_cast<std::int64_t>(node.mirrors.excess(index, room_, 4).count) - 1;
    const std::int64_t distance = std::abs(logarithm(change) - middle) * other_excesses;
    if (other_excesses > 2 || distance >= best_distance) continue;
    best_distance = distance;
    least_room = std::move(change);
  }
  return margins_.split_at(row, least_room, node.box);
}

void LatticeSearch::reduce_to_room(Lattice& lattice, std::span<const Integer> room) {
  for (std::size_t r = 0; r < room.size(); ++r) scales_[r] = 3 * room[r] + 1;
  if (!is_as_in_checkpoint_1_ && Reducer::is_nearly_reduced(lattice, scales_)) return;
  reducer_.reduce(lattice, scales_);
}

// Its points may lie in a few far layers, so neither its volume nor an estimate says how many.
bool LatticeSearch::is_on_one_equation(const Box& box) const {
  return rows_.forms.size() == 1 && box.low.back() == box.high.back();
}

// With one constraint, any n of the rows bound the volume of the box in lattice points. This is the
// logarithm() of the factor by which that is too much for a sweep, or 0 if it is not known.
std::int64_t LatticeSearch::crowding(const Box& box) const {
  if (rows_.forms.size() != 1 || is_as_in_checkpoint_1_ || is_on_one_equation(box)) return 0;
  const auto size = [](const Integer& value) { return logarithm(value) - logarithm(1); };
  std::int64_t volume = 0;
  std::int64_t longest = 0;
  for (std::size_t r = 0; r < rows_.size(); ++r) {
    const std::int64_t side = size(box.high[r] - box.low[r] + 1);
    volume += side;
    const Integer weight = r < rows_.variables ? abs(rows_.forms[0].coefficients[r]) : 1;
    if (!weight.is_zero()) longest = std::max(longest, side + size(weight));
  }
  return volume - longest - size(most_swept_points);
}

bool LatticeSearch::try_sweep(Node& node, Steps& steps) {
  // A very large box still reduces its basis, or each of its many parts would have far to go.
  const std::int64_t excess = crowding(node.box);
  if (excess > 0 && excess < logarithm(1 << 16)) return false;
  if (!sweeper_.looks_small(node.wide, node.box, sweep_nodes_) || excess > 0) return false;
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
      node.mirrors.load(skips_.front(), entries_);
      margins_.zone_of(entries_, zone_);
      sweeper_.pass_over(zone_);
    };
    const std::size_t limit = is_on_one_equation(node.box) ? sweep_nodes_ / 3 : 4 * sweep_nodes_;
    if (!sweeper_.sweep(node.wide, node.box, std::min(limit, most_sweep_nodes), visit))
      return false;
    // The verifier tries them in this order, and the first found tend to cover most.
    std::ranges::reverse(skips_);
  }
  if (rows_.forms.size() == 1 && !is_as_in_checkpoint_1_) {
    steps.short_sweep(sweeper_.levels(), skips_.size(), survivors_.size() / n);
  } else {
    steps.sweep(sweeper_.levels(), skips_.size(), survivors_.size() / n);
  }
  for (const std::size_t index : skips_) write("skip", node.mirrors, index, steps);
  for (std::size_t start = 0; start < survivors_.size(); start += n) {
    steps.point(std::span(survivors_).subspan(start, n));
  }
  return true;
}

// Looks for a mirror that fits under the point, and puts it at the front of skips_.
bool LatticeSearch::find_skip(Node& node, std::span<const Integer> point) {
  for (std::size_t r = 0; r < point.size(); ++r) point_room_[r] = margins_.room_at(r, point[r]);
  room_.set(point_room_);
  const auto fits_point = [&](std::size_t index) { return node.mirrors.fits(index, room_); };
  if (const auto used = std::ranges::find_if(skips_, fits_point); used != skips_.end()) {
    std::rotate(skips_.begin(), used, used + 1);
    return true;
  }
  for (std::size_t index = node.mirrors.size(); index-- > 0;) {
    if (!fits_point(index)) continue;
    skips_.insert(skips_.begin(), index);
    return true;
  }
  // The basis that was reduced for an earlier point often serves, and costs far less to try.
  if (is_as_in_checkpoint_1_ || !node.mirrors.add_fitting(basis_, room_)) {
    point_lattice_ = node.near;
    reduce_to_room(point_lattice_, point_room_);
    if (!node.mirrors.add_fitting(basis_.set_to_basis(point_lattice_), room_)) return false;
  }
  found_.add(node.mirrors, node.mirrors.size() - 1);
  ++found_count_;
  skips_.insert(skips_.begin(), node.mirrors.size() - 1);
  return true;
}

}  // namespace knaphull::detail
