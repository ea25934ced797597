#include "geometry/cone/outer_cone.hpp"

#include <algorithm>
#include <utility>

#include "foundation/model/rows.hpp"
#include "geometry/cone/lines.hpp"

namespace knaphull::detail {

namespace {

// The generator that `row + t turn` reaches first as `t` grows, given their values.
std::optional<std::size_t> first_reached(const Point& row_values, const Point& turn_values) {
  std::optional<std::size_t> first;
  for (std::size_t g = 0; g < row_values.size(); ++g) {
    if (turn_values[g].sign() >= 0) continue;
    if (!first || row_values[g] * turn_values[*first] > row_values[*first] * turn_values[g]) {
      first = g;
    }
  }
  return first;
}

}  // namespace

OuterCone::OuterCone(std::vector<Point> generators, std::vector<Point> guesses,
                     const ConeSettings& settings)
    : generators_(std::move(generators)),
      table_(generators_.front().size(), settings.instructions),
      cone_(generators_.front().size(), Lookahead::scan, settings),
      pending_(std::move(guesses)) {
  std::ranges::sort(generators_);
  for (const Point& generator : generators_) table_.append(generator);
  for (Point& guess : pending_) make_primitive(guess);
  std::ranges::sort(pending_);
  pending_.erase(std::ranges::unique(pending_).begin(), pending_.end());
}

void OuterCone::advance() {
  if (stage_ == Stage::intersecting) {
    if (cone_.is_finished()) {
      list_strays();
    } else {
      cone_.advance();
    }
    return;
  }
  if (pending_.empty()) {
    intersect_batch();
    return;
  }
  Point next = std::move(pending_.back());
  pending_.pop_back();
  if (stage_ == Stage::guessing) {
    if (is_facet(next)) batch_.push_back(std::move(next));
    return;
  }
  const auto cutting =
      std::ranges::find_if(batch_, [&](const Point& facet) { return dot(facet, next).sign() < 0; });
  work_ += static_cast<std::size_t>(cutting - batch_.begin()) * next.size();
  if (cutting == batch_.end()) batch_.push_back(facet_against(next));
}

void OuterCone::intersect_batch() {
  std::ranges::sort(batch_);
  facets_.insert(facets_.end(), batch_.begin(), batch_.end());
  cone_.append(std::exchange(batch_, {}));
  stage_ = Stage::intersecting;
}

void OuterCone::list_strays() {
  if (!cone_.lines().empty()) {
    stage_ = Stage::stuck;
    return;
  }
  pending_ = cone_.rays();
  work_ += 200 * pending_.size();
  std::erase_if(pending_,
                [&](const Point& ray) { return std::ranges::binary_search(generators_, ray); });
  stage_ = pending_.empty() ? Stage::finished : Stage::separating;
}

void OuterCone::narrow_to_tight(std::vector<Point>& turns, const Point& values) {
  for (std::size_t g = 0; g < values.size(); ++g) {
    if (!values[g].is_zero()) continue;
    const std::size_t size = turns.size() * generators_[g].size();
    work_ += narrow(turns, generators_[g]) ? 4 * size : size;
  }
}

bool OuterCone::is_facet(const Point& row) {
  Point values;
  table_.evaluate(row, values, work_);
  if (std::ranges::min(values).sign() < 0 ||
      static_cast<std::size_t>(std::ranges::count(values, 0)) + 1 < row.size()) {
    return false;
  }
  std::vector<Point> turns = unit_vectors(row.size());
  narrow_to_tight(turns, values);
  return turns.size() == 1;
}

// The facets through the stray add up to a row that is zero there and positive on the generators.
// Tilting it until it meets one cuts the stray off. It is then turned about the stray and the
// generators that it has met, until they leave it no freedom.
Point OuterCone::facet_against(const Point& stray) {
  Point row(stray.size());
  Point turn(stray.size());
  for (const Point& facet : facets_) {
    if (dot(facet, stray).is_zero()) subtract_multiple(row, -1, facet);
    subtract_multiple(turn, 1, facet);
  }
  work_ += 3 * facets_.size() * stray.size();
  std::vector<Point> turns = unit_vectors(stray.size());
  narrow(turns, stray);

  Point values;
  Point turn_values;
  table_.evaluate(row, values, work_);
  for (;;) {
    table_.evaluate(turn, turn_values, work_);
    const auto met = first_reached(values, turn_values);
    work_ += 4 * values.size();
    if (!met) {
      negate(turn);
      continue;
    }
    row = cross_combination(values[*met], turn, turn_values[*met], row);
    // Only the generators met just now can narrow the turns.
    Point fresh = std::move(values);
    table_.evaluate(row, values, work_);
    for (std::size_t g = 0; g < values.size(); ++g) fresh[g] = fresh[g].is_zero() ? 1 : values[g];
    narrow_to_tight(turns, fresh);
    if (turns.empty()) return row;
    turn = turns.back();
  }
}

}  // namespace knaphull::detail
