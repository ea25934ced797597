#include "questions/bounding/chord_tree.hpp"

#include <algorithm>
#include <utility>

#include "foundation/model/range.hpp"
#include "foundation/number/arithmetic.hpp"
#include "foundation/proof/text.hpp"
#include "knaphull/errors.hpp"
#include "questions/linear/beyond.hpp"
#include "questions/linear/relaxation.hpp"

namespace knaphull::detail {

namespace {

constexpr std::size_t most_heap_ranges = std::size_t{1} << 22;

// The others write `prefer`, which is sound only for a linear objective.
std::vector<StrategyMaker> searches() {
  return {branch_on_variables, branch_on_lattice, list_from_break, list_heaviest_first};
}

Point influence_of(const Piece& piece) {
  Point sums(piece.variables.size());
  const auto add = [&](std::size_t i, const Integer& value) {
    sums[std::ranges::lower_bound(piece.variables, i) - piece.variables.begin()] += abs(value);
  };
  for (const GainNode& node : piece.nodes) {
    if (!node.leaf) continue;
    for (const auto& [i, value] : node.leaf->coefficients) add(i, value);
    for (const auto& [value, i, j] : node.leaf->products) {
      add(i, value);
      add(j, value);
    }
  }
  return sums;
}

bool is_within(const Box& box, const Point& x) {
  for (std::size_t i = 0; i < x.size(); ++i) {
    if (x[i] < box.low[i] || x[i] > box.high[i]) return false;
  }
  return true;
}

bool has_earlier_point(const Box& box, const Point& x) {
  return std::ranges::lexicographical_compare(std::span(box.low).first(x.size()), x);
}

}  // namespace

ChordTree::ChordTree(const Quest& quest, Gain gain, Splits splits, Leader& leader, Steps* proof)
    : quest_(quest),
      gain_(std::move(gain)),
      chords_(gain_),
      leader_(leader),
      proof_(proof),
      program_{quest.rows, {}, {}, std::nullopt},
      current_{quest.box} {
  Rows& rows = program_.rows;
  if (proof_ != nullptr) proof_->append(quest.opening);
  if (splits == Splits::forms) chords_.add_forms(rows);
  for (std::size_t r = quest.rows.size(); r < rows.size(); ++r) {
    const Point& form = rows.forms[r - rows.variables].coefficients;
    if (proof_ != nullptr) proof_->step("form", form);
    auto [low, high] = range_over(quest.box, form);
    current_.box.low.push_back(std::move(low));
    current_.box.high.push_back(std::move(high));
    listed_rows_ += ' ' + std::to_string(r + 1);
  }
  current_.forms = rows.forms.size();
  program_.target = rows.size();
  rows.add({0, Point(rows.variables)}, 0, std::nullopt);
  current_.box.low.emplace_back();
  current_.box.high.emplace_back();
  for (const Piece& piece : chords_.pieces()) {
    influence_.push_back(influence_of(piece));
    work_ += 200 + 100 * piece.variables.size();
  }
}

bool ChordTree::advance() {
  quest_.environment.poll();
  if (visit()) return true;
  if (postponed_.empty()) {
    if (heap_.empty()) return false;
    std::ranges::pop_heap(heap_, {}, &Open::ceiling);
    postponed_.push_back(std::move(heap_.back()));
    heap_.pop_back();
  }
  current_ = std::move(postponed_.back());
  postponed_.pop_back();
  return true;
}

std::optional<Integer> ChordTree::ceiling() const {
  if (!current_.ceiling) return std::nullopt;
  std::optional<Integer> most = current_.ceiling;
  if (!heap_.empty()) most = std::max(most, heap_.front().ceiling);
  for (const Open& open : postponed_) most = std::max(most, open.ceiling);
  return most;
}

bool ChordTree::visit() {
  work_ += 100;
  const bool may_tie = proof_ == nullptr && has_earlier_point(current_.box, leader_.point);
  const Integer needed = leader_.value + (may_tie ? 0 : 1);
  if (proof_ == nullptr && current_.ceiling) {
    if (*current_.ceiling < needed) return false;
    if (*current_.ceiling == leader_.value) {
      const std::size_t variable = keep_earlier_ties();
      if (is_within(current_.box, leader_.point)) {
        split_at_leader(variable);
        return true;
      }
    }
  }
  if (!draw_chords(needed)) return false;
  before_ = current_.box;
  const std::optional<LpResult> relaxed = relax();
  if (!relaxed) return false;
  const Integer ceiling = needed + floor_div(current_.box.high.back(), chords_.scale());
  current_.ceiling = std::min(current_.ceiling.value_or(ceiling), ceiling);

  // The gaps are measured at the nearest feasible point, or else just below the relaxed one.
  Point x;
  bool is_feasible = false;
  for (const auto divide : {ceil_div, floor_div}) {
    if (is_feasible) break;
    x.clear();
    for (const Integer& scaled : relaxed->point)
      x.push_back(scaled.is_zero() ? 0 : divide(scaled, relaxed->denominator));
    is_feasible = quest_.rows.is_feasible(x);
  }
  Integer value;
  bool is_linear = true;
  gaps_.clear();
  for (const Piece& piece : chords_.pieces()) {
    const Integer own = piece.factor * value_of(piece.nodes, x, stack_);
    is_linear = is_linear && chords_.is_exact(gaps_.size());
    gaps_.push_back(std::max<Integer>(chords_.value(gaps_.size(), x) - chords_.scale() * own, 0));
    value += own;
  }
  const Integer best_before = leader_.value;
  if (is_feasible) offer(x, value);
  if (leader_.value > best_before) return true;
  if (proof_ == nullptr && *current_.ceiling == leader_.value &&
      is_within(current_.box, leader_.point))
    return true;
  if (is_linear) return solve_linear();
  if (!has_shrunk()) split(choose_split(*relaxed));
  return true;
}

// Where only ties are left, and the box has an earlier point than the leader, they must start as
// that does. Returns the first variable in which they can be less.
std::size_t ChordTree::keep_earlier_ties() {
  Box& box = current_.box;
  std::size_t i = 0;
  for (; box.low[i] == leader_.point[i]; ++i) box.high[i] = box.low[i];
  work_ += 10 * box.low.size();
  return i;
}

void ChordTree::split_at_leader(std::size_t variable) {
  const Integer below = leader_.point[variable] - 1;
  const bool halves = std::exchange(current_.halves, false);
  split({variable, halves ? shifted(current_.box.low[variable] + below, -1) : below});
  current_.halves = true;
}

bool ChordTree::tighten(Point multipliers) {
  make_primitive(multipliers);
  const Tightened outcome = detail::tighten(Identity(program_.rows, multipliers), current_.box);
  work_ += (15 + 2 * multipliers.size()) * program_.rows.variables;
  if (proof_ != nullptr && outcome != Tightened::unchanged) {
    Integer on_chords = std::exchange(multipliers.back(), 0);
    multipliers.resize(current_.forms);
    multipliers.back() = std::move(on_chords);
    proof_->step(outcome == Tightened::empty ? "empty" : "tighten", multipliers);
    if (outcome == Tightened::empty) ++proof_->boxes;
  }
  return outcome != Tightened::empty;
}

bool ChordTree::draw_chords(const Integer& needed) {
  Form& target = program_.rows.forms.back();
  Box& box = current_.box;
  chords_.draw(box, program_.rows.variables, target);
  work_ += 1000 + 25 * chords_.size();
  target.constant.subtract_product(chords_.scale(), needed);
  const Integer most = target.constant + range_over(box, target.coefficients)[1];
  box.low.back() = 0;
  box.high.back() = std::max<Integer>(most, 0);
  ++current_.forms;
  if (proof_ != nullptr)
    proof_->text += "chords " + chords_.scale().to_string() + " |" + listed_rows_ + '\n';
  if (most.sign() >= 0) return true;
  Point multipliers(program_.rows.forms.size());
  multipliers.back() = 1;
  return tighten(std::move(multipliers));
}

std::optional<LpResult> ChordTree::relax() {
  program_.box = current_.box;
  program_.gain = program_.rows.forms.back().coefficients;
  Incumbent unused(program_);
  Relaxation relaxation({program_, quest_.environment, unused}, program_.rows, current_.box);
  const auto stays_open = [&](const LpResult& result) {
    Point multipliers = result.multipliers;
    if (result.status == LpResult::Status::optimal) multipliers.back() -= result.denominator;
    return tighten(std::move(multipliers));
  };
  std::optional<LpResult> result = relaxation.propose();
  bool is_open = !result || stays_open(*result);
  if (is_open && (!result || result->point.empty()))
    is_open = stays_open(*(result = relaxation.solve()));
  work_ += relaxation.work() + 80 * program_.rows.variables;
  return is_open ? std::move(result) : std::nullopt;
}

// The chords are the gain itself, so the linear searches finish the box.
bool ChordTree::solve_linear() {
  const std::size_t n = program_.rows.variables;
  Task task{quest_.rows, current_.box, program_.gain, std::nullopt};
  task.box.low.pop_back();
  task.box.high.pop_back();
  for (std::size_t r = task.rows.size(); r < *program_.target; ++r) {
    const auto end =
        task.box.low[r] == task.box.high[r] ? std::optional(task.box.low[r]) : std::nullopt;
    task.rows.add(program_.rows.forms[r - n], end, end);
  }
  // Earlier chords only hold their places.
  while (proof_ != nullptr && task.rows.forms.size() + 1 < current_.forms) {
    task.rows.add({0, Point(n)}, std::nullopt, std::nullopt);
    task.box.low.emplace_back();
    task.box.high.emplace_back();
  }
  task.target = task.rows.size();
  task.rows.add(program_.rows.forms.back(), 0, std::nullopt);
  task.box.low.push_back(current_.box.low.back());
  task.box.high.push_back(current_.box.high.back());
  if (proof_ != nullptr) {
    prove_no_point(task, quest_.environment, searches(), *proof_);
    return false;
  }
  std::optional<Point> best;
  if (!attempts_.run(quest_, work_, [&](const Environment& metered) {
        best = find_farthest(task, metered, searches());
      }))
    return true;
  if (!best) return false;
  const Integer value = value_of(gain_, *best, stack_);
  offer(*best, value);
  current_.ceiling = value;
  if (value < leader_.value || !has_earlier_point(current_.box, leader_.point)) return false;
  const std::size_t variable = keep_earlier_ties();
  if (current_.box.high[variable] >= leader_.point[variable]) split_at_leader(variable);
  return true;
}

void ChordTree::offer(const Point& x, const Integer& value) {
  if (proof_ == nullptr) {
    leader_.offer(x, value);
  } else if (value > leader_.value) {
    throw CheckFailed("the proof of the optimum came upon a better point");
  }
}

// Whether new chords are worth more than a split.
bool ChordTree::has_shrunk() const {
  std::size_t free = 0;
  std::size_t shrunk = 0;
  for (std::size_t i = 0; i < program_.rows.variables; ++i) {
    const Integer width = before_.high[i] - before_.low[i];
    if (width.is_zero()) continue;
    ++free;
    if (4 * (current_.box.high[i] - current_.box.low[i]) <= 3 * width) ++shrunk;
  }
  return 10 * shrunk >= free;
}

ChordTree::Split ChordTree::choose_split(const LpResult& relaxed) {
  const Box& box = current_.box;
  const std::size_t n = program_.rows.variables;
  Integer total_gap;
  Point scores(n);
  for (std::size_t p = 0; p < gaps_.size(); ++p) {
    if (gaps_[p].is_zero()) continue;
    total_gap += gaps_[p];
    const std::vector<std::size_t>& variables = chords_.pieces()[p].variables;
    const auto spread = [&](std::size_t k) {
      return influence_[p][k] * (box.high[variables[k]] - box.low[variables[k]]);
    };
    Integer sum;
    for (std::size_t k = 0; k < variables.size(); ++k) sum += spread(k);
    if (sum.is_zero()) continue;
    const Integer share = ceil_div(gaps_[p], sum);
    for (std::size_t k = 0; k < variables.size(); ++k)
      scores[variables[k]].add_product(share, spread(k));
  }
  // Where better chords could not close the box, the relaxed point must go.
  if (4 * total_gap <= box.high.back()) {
    std::optional<Split> fractional;
    Integer farthest;
    for (std::size_t i = 0; i < n; ++i) {
      if (relaxed.point[i].is_zero()) continue;
      const Integer floor = floor_div(relaxed.point[i], relaxed.denominator);
      const Integer rest = relaxed.point[i] - floor * relaxed.denominator;
      const Integer distance = std::min(rest, relaxed.denominator - rest);
      if (distance <= farthest || floor < box.low[i] || floor >= box.high[i]) continue;
      farthest = distance;
      fractional = Split{i, floor, distance != rest};
    }
    if (fractional) return *fractional;
  }
  if (std::optional<Split> of_form = split_of_form(relaxed)) return std::move(*of_form);
  std::size_t best = 0;
  const auto key = [&](std::size_t i) { return std::pair(scores[i], box.high[i] - box.low[i]); };
  for (std::size_t i = 1; i < n; ++i) {
    if (key(i) > key(best)) best = i;
  }
  return split_near(best, relaxed.point[best], relaxed.denominator);
}

// The widest form in the piece with the greatest gap.
std::optional<ChordTree::Split> ChordTree::split_of_form(const LpResult& relaxed) const {
  const auto worst = std::ranges::max_element(gaps_);
  if (worst->is_zero()) return std::nullopt;
  const Box& box = current_.box;
  std::optional<std::size_t> widest;
  const auto width = [&](std::size_t row) { return box.high[row] - box.low[row]; };
  for (const GainNode& node :
       chords_.pieces()[static_cast<std::size_t>(worst - gaps_.begin())].nodes) {
    const std::optional<std::size_t> row = chords_.row_of(node);
    if (row && width(*row) > (widest ? width(*widest) : 0)) widest = row;
  }
  if (!widest) return std::nullopt;
  const Point& form = program_.rows.forms[*widest - program_.rows.variables].coefficients;
  return split_near(*widest, dot(form, relaxed.point), relaxed.denominator);
}

// A chord is exact at its ends, so this splits at the relaxed point, unless that is near an end.
ChordTree::Split ChordTree::split_near(std::size_t row, const Integer& scaled,
                                       const Integer& denominator) const {
  const Integer& low = current_.box.low[row];
  const Integer& high = current_.box.high[row];
  const Integer value = floor_div(scaled, denominator);
  const Integer margin = shifted(high - low, -2);
  Integer threshold = value <= low || value >= high
                          ? shifted(low + high, -1)
                          : std::clamp(value, low + margin, high - 1 - margin);
  const bool prefers_high = value > threshold;
  return {row, std::move(threshold), prefers_high};
}

void ChordTree::split(const Split& split) {
  has_split_ = true;
  work_ += 200 + 10 * current_.box.low.size();
  if (proof_ != nullptr) proof_->split(split.row, split.threshold);
  Open other = current_;
  other.box.low[split.row] = split.threshold + 1;
  current_.box.high[split.row] = split.threshold;
  if (proof_ == nullptr && split.prefers_high) std::swap(current_, other);
  if (proof_ != nullptr || heap_.size() * other.box.low.size() > most_heap_ranges)
    return postponed_.push_back(std::move(other));
  heap_.push_back(std::move(other));
  std::ranges::push_heap(heap_, {}, &Open::ceiling);
}

}  // namespace knaphull::detail
