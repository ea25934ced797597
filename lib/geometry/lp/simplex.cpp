// The dual simplex method, with long steps, reaches a feasible basis. Where every range is finite
// that basis is optimal too; otherwise the primal method finishes. Both switch to Bland's rule
// while the objective stands still, so neither cycles.
#include "geometry/lp/simplex.hpp"

#include <algorithm>
#include <compare>
#include <utility>

namespace knaphull::detail {

Simplex::Simplex(const Rows& rows, std::function<void()> poll)
    : variables_(rows.variables),
      poll_(std::move(poll)),
      tableau_(rows.variables),
      low_(rows.lower),
      high_(rows.upper),
      column_values_(rows.variables) {
  for (const Form& form : rows.forms) tableau_.push(form);
}

void Simplex::set_range(std::size_t row, std::optional<Integer> low, std::optional<Integer> high) {
  low_[row] = std::move(low);
  high_[row] = std::move(high);
}

void Simplex::set_box(const Box& box) {
  std::ranges::copy(box.low, low_.begin());
  std::ranges::copy(box.high, high_.begin());
}

void Simplex::push_form(const Form& form, std::optional<Integer> low, std::optional<Integer> high) {
  tableau_.push(form);
  low_.push_back(std::move(low));
  high_.push_back(std::move(high));
}

void Simplex::pop_form() {
  tableau_.pop();
  low_.pop_back();
  high_.pop_back();
}

LpResult Simplex::maximize(std::span<const Integer> objective) {
  for (std::size_t r = 0; r < low_.size(); ++r) {
    if (low_[r] && high_[r] && *low_[r] > *high_[r]) {
      return {LpResult::Status::infeasible, 1, {}, Point(tableau_.lines.size()), 0};
    }
  }
  tableau_.cost = tableau_.express(objective);
  const bool dual_feasible = place_columns();
  if (!dual_feasible) use_artificial_cost();
  if (const auto line = run_dual()) return infeasible(*line);
  if (!dual_feasible) {
    tableau_.cost = tableau_.express(objective);
    if (const auto column = run_primal()) return unbounded(*column);
  }
  return optimal();
}

bool Simplex::can_move(std::size_t column, int direction) const {
  const auto& limit = end(tableau_.nonbasic[column], direction);
  return direction != 0 && (!limit || *limit != column_values_[column]);
}

bool Simplex::is_stalled() const { return idle_pivots_ > 20 + 2 * tableau_.lines.size(); }

// Puts each column at the end that its cost prefers. Returns false if some such end is infinite.
bool Simplex::place_columns() {
  bool dual_feasible = true;
  for (std::size_t j = 0; j < variables_; ++j) {
    const std::size_t row = tableau_.nonbasic[j];
    const int wanted = tableau_.cost.coefficients[j].sign();
    if (wanted == 0 && high_[row] == column_values_[j]) continue;
    if (const auto& preferred = end(row, wanted)) {
      column_values_[j] = *preferred;
    } else {
      column_values_[j] = (wanted > 0 ? low_[row] : high_[row]).value_or(0);
      dual_feasible = dual_feasible && wanted == 0;
    }
  }
  return dual_feasible;
}

// A cost for which the columns already stand right. Unequal entries make ties rare.
void Simplex::use_artificial_cost() {
  tableau_.cost.constant = 0;
  for (std::size_t j = 0; j < variables_; ++j) {
    const int side = static_cast<int>(can_move(j, -1)) - static_cast<int>(can_move(j, 1));
    tableau_.cost.coefficients[j] = tableau_.denominator * side * (variables_ + j);
  }
}

void Simplex::evaluate_lines() {
  if (poll_) poll_();
  // Products leave a machine word long before the entries do.
  work_ += (tableau_.lines.size() + 1) * variables_ *
           (1 + std::min<std::size_t>(tableau_.denominator.bit_length() / 16, 7));
  line_values_.clear();
  for (const Form& line : tableau_.lines) {
    line_values_.push_back(line.constant + dot(line.coefficients, column_values_));
  }
}

// Returns a line that cannot be brought into its range, if there is one.
std::optional<std::size_t> Simplex::run_dual() {
  idle_pivots_ = 0;
  for (;;) {
    evaluate_lines();
    const auto violation = choose_violation();
    if (!violation) return std::nullopt;
    const auto column = choose_entering(*violation);
    if (!column) return violation->line;
    idle_pivots_ = tableau_.cost.coefficients[*column].is_zero() ? idle_pivots_ + 1 : 0;
    column_values_[*column] = *end(tableau_.basic[violation->line], -violation->direction);
    tableau_.pivot(violation->line, *column);
  }
}

// The line that is farthest out of range, relative to the size of its entries.
std::optional<Simplex::Violation> Simplex::choose_violation() const {
  std::optional<Violation> best;
  Integer best_norm;
  for (std::size_t i = 0; i < line_values_.size(); ++i) {
    const std::size_t row = tableau_.basic[i];
    for (const int direction : {1, -1}) {
      const auto& limit = end(row, -direction);
      if (!limit) continue;
      Integer distance = *limit * tableau_.denominator - line_values_[i];
      if (distance.sign() != direction) continue;
      distance = abs(distance);
      Integer norm = tableau_.denominator;
      for (const Integer& entry : tableau_.lines[i].coefficients) norm += abs(entry);
      if (!best || (is_stalled() ? row < tableau_.basic[best->line]
                                 : distance * best_norm > best->distance * norm)) {
        best = {i, direction, std::move(distance)};
        best_norm = std::move(norm);
      }
    }
  }
  return best;
}

// Takes the helpful columns from the cheapest on. One that cannot close the distance alone moves
// to its other end, and the first that can enters the basis.
std::optional<std::size_t> Simplex::choose_entering(const Violation& violation) {
  const Point& entries = tableau_.lines[violation.line].coefficients;
  const Point& costs = tableau_.cost.coefficients;
  std::vector<std::size_t> helpful;
  for (std::size_t j = 0; j < variables_; ++j) {
    if (can_move(j, violation.direction * entries[j].sign())) helpful.push_back(j);
  }
  const auto dearer = [&](std::size_t a, std::size_t b) {
    const auto order = abs(costs[a] * entries[b]) <=> abs(costs[b] * entries[a]);
    return std::is_eq(order) ? tableau_.nonbasic[a] > tableau_.nonbasic[b] : std::is_gt(order);
  };
  std::ranges::make_heap(helpful, dearer);
  Integer distance = violation.distance;
  while (!helpful.empty()) {
    const std::size_t j = helpful.front();
    const auto& limit = end(tableau_.nonbasic[j], violation.direction * entries[j].sign());
    if (!limit || is_stalled()) return j;
    distance -= abs(entries[j] * (*limit - column_values_[j]));
    if (distance.sign() <= 0) return j;
    column_values_[j] = *limit;
    std::ranges::pop_heap(helpful, dearer);
    helpful.pop_back();
  }
  return std::nullopt;
}

// Returns a column that improves the objective without end, if there is one.
std::optional<std::size_t> Simplex::run_primal() {
  idle_pivots_ = 0;
  while (const auto column = choose_improving()) {
    if (!advance(*column)) return column;
    evaluate_lines();
  }
  return std::nullopt;
}

std::optional<std::size_t> Simplex::choose_improving() const {
  const Point& costs = tableau_.cost.coefficients;
  std::optional<std::size_t> best;
  for (std::size_t j = 0; j < variables_; ++j) {
    if (!can_move(j, costs[j].sign())) continue;
    if (!best || (is_stalled() ? tableau_.nonbasic[j] < tableau_.nonbasic[*best]
                               : abs(costs[j]) > abs(costs[*best]))) {
      best = j;
    }
  }
  return best;
}

// Moves a column until some row reaches an end. Returns false if none ever does.
bool Simplex::advance(std::size_t column) {
  const int direction = tableau_.cost.coefficients[column].sign();
  // The shortest step so far is `room / rate`, after which the column holds the value `reached`.
  std::optional<Integer> reached = end(tableau_.nonbasic[column], direction);
  Integer room = reached ? abs(*reached - column_values_[column]) : 0;
  Integer rate = 1;
  std::optional<std::size_t> blocking;
  for (std::size_t i = 0; i < line_values_.size(); ++i) {
    const Integer& entry = tableau_.lines[i].coefficients[column];
    const auto& limit = end(tableau_.basic[i], direction * entry.sign());
    if (entry.is_zero() || !limit) continue;
    Integer line_room = abs(*limit * tableau_.denominator - line_values_[i]);
    const auto order = line_room * rate <=> room * abs(entry);
    if (!reached || std::is_lt(order) ||
        (std::is_eq(order) && blocking && tableau_.basic[i] < tableau_.basic[*blocking])) {
      reached = limit;
      room = std::move(line_room);
      rate = abs(entry);
      blocking = i;
    }
  }
  if (!reached) return false;
  idle_pivots_ = room.is_zero() ? idle_pivots_ + 1 : 0;
  column_values_[column] = std::move(*reached);
  if (blocking) tableau_.pivot(*blocking, column);
  return true;
}

Point Simplex::multipliers_of(const Form& line) const {
  Point multipliers(tableau_.lines.size());
  for (std::size_t f = 0; f < multipliers.size(); ++f) {
    const auto [is_basic, column] = tableau_.places[variables_ + f];
    if (!is_basic) multipliers[f] = line.coefficients[column];
  }
  return multipliers;
}

LpResult Simplex::optimal() const {
  LpResult result{LpResult::Status::optimal, tableau_.denominator, Point(variables_),
                  multipliers_of(tableau_.cost),
                  tableau_.cost.constant + dot(tableau_.cost.coefficients, column_values_)};
  for (std::size_t i = 0; i < variables_; ++i) {
    const auto [is_basic, index] = tableau_.places[i];
    result.point[i] = is_basic ? line_values_[index] : column_values_[index] * result.denominator;
  }
  return result;
}

LpResult Simplex::infeasible(std::size_t line) const {
  LpResult result{LpResult::Status::infeasible, 1, {}, multipliers_of(tableau_.lines[line]), 0};
  if (const std::size_t row = tableau_.basic[line]; row >= variables_) {
    result.multipliers[row - variables_] = -tableau_.denominator;
  }
  make_primitive(result.multipliers);
  return result;
}

LpResult Simplex::unbounded(std::size_t column) const {
  const int direction = tableau_.cost.coefficients[column].sign();
  Point ray(variables_);
  for (std::size_t i = 0; i < variables_; ++i) {
    const auto [is_basic, index] = tableau_.places[i];
    if (is_basic) {
      ray[i] = tableau_.lines[index].coefficients[column] * direction;
    } else if (index == column) {
      ray[i] = tableau_.denominator * direction;
    }
  }
  make_primitive(ray);
  return {LpResult::Status::unbounded, 1, std::move(ray), {}, 0};
}

}  // namespace knaphull::detail
