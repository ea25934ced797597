#include "questions/shadow/growth.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "foundation/model/shape.hpp"
#include "foundation/number/arithmetic.hpp"
#include "foundation/proof/text.hpp"
#include "geometry/cone/inner_hull.hpp"
#include "geometry/cone/lines.hpp"
#include "geometry/cone/orders.hpp"
#include "questions/shadow/forms.hpp"
#include "running/units/data_text.hpp"
#include "running/units/threads.hpp"

namespace knaphull::detail {

Growth::Growth(Run& run, const Bounds& bounds, const Projection& projection, Point first)
    : run_(run),
      bounds_(bounds),
      projection_(projection),
      settings_{.poll = [&run] { run.poll(); }, .parallel_for = parallel_for},
      hull_(projection.forms.size() + 1, Lookahead::scan, settings_) {
  Point image = image_of(projection, first);
  add(homogeneous(std::move(image), 1), std::move(first));
  if (projection.pareto != Pareto::none) {
    for (Point& direction : unit_vectors(projection.forms.size())) {
      if (projection.pareto == Pareto::max) negate(direction);
      add(homogeneous(std::move(direction), 0), {});
    }
  }
  update_hull();
}

// A unit's data is a line with its number of polls, and a line with each answer.
bool Growth::grow() {
  const std::vector<Point> rows =
      doubtful_rows(hull_, [&](const Point& row) { return !settled_.contains(row); });
  if (rows.empty()) return false;
  const Chunks chunks(rows.size());
  const auto identity = [&] { return points_text(projection_.forms) + points_text(rows); };
  const auto compute = [&](std::size_t unit) {
    std::size_t polls = 0;
    const Environment environment{run_.options().arithmetic, [&] {
                                    ++polls;
                                    run_.poll();
                                  }};
    std::string answers;
    for (std::size_t i = chunks.first(unit); i < chunks.first(unit + 1); ++i) {
      answers += ask(rows[i], environment) + '\n';
    }
    return UnitOutput{{}, std::to_string(polls) + '\n' + answers};
  };
  const Rows& given = bounds_.rows();
  const std::uint64_t poll_work = 1000 + 20 * given.variables * (given.forms.size() + 1);
  const Stage stage{"round" + std::to_string(++rounds_), identity, chunks.units(), compute};
  run_.schedule(stage, [&](std::size_t unit, UnitOutput&& output) {
    std::string_view data = output.data;
    work_ += poll_work * count_below(take_until(data, '\n'), SIZE_MAX);
    for (std::size_t i = chunks.first(unit); i < chunks.first(unit + 1); ++i) {
      take_answer(rows[i], take_until(data, '\n'));
    }
  });
  update_hull();
  return true;
}

void Growth::complete(const std::vector<Point>& vertices, const std::vector<Point>& directions) {
  for (const Point& direction : directions)
    add(homogeneous(image_of(projection_, direction), 0), {});
  for (const Point& vertex : vertices) add(homogeneous(image_of(projection_, vertex), 1), vertex);
  update_hull();
}

std::size_t Growth::Hash::operator()(const Point& point) const {
  std::uint64_t hash = 0;
  for (const Integer& entry : point)
    hash = (hash ^ hash >> 32 ^ low_word(entry)) * 0x9e37'79b9'7f4a'7c15;
  return hash;
}

Inequality Growth::question(const Point& row) const {
  Inequality inequality = pulled_back(projection_, row, row.back(), bounds_.rows().variables);
  negate(inequality.gain);
  return inequality;
}

// Nothing if the row holds. Otherwise a feasible point followed by 1, or a direction followed by 0.
std::string Growth::ask(const Point& row, const Environment& environment) const {
  const Inequality inequality = question(row);
  std::string answer;
  if (const auto direction = bounds_.endless_rise(inequality.gain, environment)) {
    append_dense(answer, homogeneous(*direction, 0));
  } else if (const auto point = bounds_.farthest(inequality, environment)) {
    append_dense(answer, homogeneous(*point, 1));
  }
  return answer;
}

void Growth::take_answer(const Point& row, std::string_view answer) {
  if (answer.empty()) {
    settled_.insert(row);
    return;
  }
  Point found;
  for (take_until(answer, ' '); !answer.empty();) found.emplace_back(take_until(answer, ' '));
  if (found.size() != bounds_.rows().variables + 1) refuse_unit_data();
  const bool is_point = !found.back().is_zero();
  found.pop_back();
  Point generator = homogeneous(image_of(projection_, found), is_point ? 1 : 0);
  // A saved answer that is not beyond its row would have that asked for ever.
  if (dot(row, generator).sign() >= 0) refuse_unit_data();
  add(std::move(generator), std::move(found));
}

void Growth::add(Point generator, Point witness) {
  make_primitive(generator);
  if (leading_index(generator) == generator.size() || !known_.insert(generator).second) return;
  generators_.push_back(std::move(generator));
  witnesses_.push_back(std::move(witness));
}

// Neighbours are found one after another, and in that order each would undo the work of the last.
void Growth::update_hull() {
  const std::size_t first = hull_.row_count();
  if (first == generators_.size()) return;
  std::vector<Point> rows;
  std::vector<Point> witnesses;
  for (const std::size_t i : scattered(generators_.size() - first)) {
    rows.push_back(std::move(generators_[first + i]));
    witnesses.push_back(std::move(witnesses_[first + i]));
  }
  std::ranges::copy(rows, &generators_[first]);
  std::ranges::move(witnesses, &witnesses_[first]);
  with_threads(run_.options().threads, [&] {
    hull_.append(std::move(rows));
    while (!hull_.is_finished()) hull_.advance();
  });
}

}  // namespace knaphull::detail
