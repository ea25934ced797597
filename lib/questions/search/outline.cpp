#include "questions/search/outline.hpp"

#include <algorithm>
#include <string>

#include "foundation/model/range.hpp"
#include "foundation/model/shape.hpp"
#include "foundation/number/arithmetic.hpp"
#include "geometry/cone/inner_hull.hpp"

namespace knaphull::detail {

namespace {

constexpr std::size_t most_bytes = std::size_t{128} << 20;
constexpr std::uint64_t head_start = 200'000;
constexpr std::uint64_t least_program_work = 300'000;

// Ends an integer program that takes too long. It is tried again with more to spend.
struct OutOfWork {};

// Only these lose no point.
std::vector<StrategyMaker> searches() { return {branch_on_variables, branch_on_lattice}; }

bool is_integer(const Point& corner) { return corner.back() == 1; }

}  // namespace

Outline::Outline(Rows rows, Box root, const SearchSettings& settings)
    : rows_(std::move(rows)),
      box_(std::move(root)),
      settings_(settings),
      cone_settings_{.poll = settings.poll, .tasks_per_advance = 1},
      outer_(0, Lookahead::scan, cone_settings_),
      inner_(outer_) {}

bool Outline::advance(std::uint64_t search_work) {
  const auto allowance = [&] { return head_start + search_work / handicap_; };
  const std::size_t n = rows_.variables;
  const std::uint64_t start_work = 10 * (n + 1) * (2 * n + rows_.size());
  if (work_ == 0 && allowance() > start_work) start();
  while (work_ > 0 && !is_closed_ && work() < allowance() &&
         outer_.bytes() + inner_.bytes() < most_bytes) {
    if (!outer_.is_finished()) {
      outer_.advance();
    } else if (!corners_) {
      inspect_outer();
    } else if (!inner_.is_finished()) {
      inner_.advance();
    } else if (open_facets_.empty()) {
      queue_facets();
    } else {
      try {
        settle(open_facets_.back());
        open_facets_.pop_back();
      } catch (const OutOfWork&) {
        continue;
      }
    }
  }
  return is_closed_;
}

// Equations come first, since they lower the dimension for all that follow.
void Outline::start() {
  const std::size_t n = rows_.variables;
  work_ = 1;
  outer_ = inner_ = Cone(n + 1, Lookahead::scan, cone_settings_);
  outer_.append({homogeneous(Point(n), 1)});
  while (!outer_.is_finished()) outer_.advance();
  std::vector<End> ends;
  for (std::size_t r = 0; r < rows_.size(); ++r) {
    if (rows_.lower[r]) ends.push_back({false, r});
    if (rows_.upper[r]) ends.push_back({true, r});
  }
  std::ranges::stable_partition(
      ends, [&](const End& end) { return rows_.lower[end.row] == rows_.upper[end.row]; });
  add_ends(ends);
}

void Outline::add_ends(const std::vector<End>& ends) {
  const std::size_t n = rows_.variables;
  std::vector<Point> sides;
  for (const auto& [is_high, r] : ends) {
    Form form = r < n ? Form{0, Point(n)} : rows_.forms[r - n];
    if (r < n) form.coefficients[r] = 1;
    sides.push_back(homogeneous(std::move(form.coefficients),
                                form.constant - (is_high ? box_.high : box_.low)[r]));
    if (is_high) negate(sides.back());
  }
  ends_.insert(ends_.end(), ends.begin(), ends.end());
  outer_.append(std::move(sides));
  corners_.reset();
}

void Outline::inspect_outer() {
  std::vector<Point> corners = outer_.rays();
  work_ += 30 * corners.size() * rows_.variables;
  const auto is_direction = [](const Point& corner) { return corner.back().is_zero(); };
  if (!outer_.lines().empty() || std::ranges::any_of(corners, is_direction)) {
    // Only the box bounds it.
    std::vector<End> missing;
    for (std::size_t i = 0; i < rows_.variables; ++i) {
      if (!rows_.lower[i]) missing.push_back({false, i});
      if (!rows_.upper[i]) missing.push_back({true, i});
    }
    return add_ends(missing);
  }
  if (std::ranges::all_of(corners, is_integer)) return write_corners(corners);
  if (inner_.row_count() == 0 && new_points_.empty()) {
    std::ranges::copy_if(corners, std::back_inserter(new_points_), is_integer);
    handicap_ = is_degenerate(corners) ? 1 : 16;
  }
  corners_ = std::move(corners);
}

// Whether more rows meet in some corner than it takes to fix a point.
bool Outline::is_degenerate(const std::vector<Point>& corners) {
  return std::ranges::any_of(corners, [&](const Point& corner) {
    const std::size_t n = rows_.variables;
    work_ += 2 * n * rows_.size();
    std::size_t tight = 0;
    for (std::size_t r = 0; r < rows_.size(); ++r) {
      const Integer value = r < n ? corner[r]
                                  : rows_.forms[r - n].constant * corner[n] +
                                        dot(rows_.forms[r - n].coefficients, corner);
      tight += static_cast<std::size_t>((rows_.lower[r] && value == box_.low[r] * corner[n]) ||
                                        (rows_.upper[r] && value == box_.high[r] * corner[n]));
    }
    return tight > n;
  });
}

void Outline::write_corners(const std::vector<Point>& corners) {
  std::vector<End> listed = ends_;
  std::ranges::sort(listed);
  std::string& text = steps_.text;
  text += "corners " + std::to_string(corners.size());
  for (const bool is_high : {false, true}) {
    text += " |";
    for (const End& end : listed) {
      if (end.is_high == is_high) text += ' ' + std::to_string(end.row + 1);
    }
  }
  text += '\n';
  for (const Point& corner : corners) steps_.point(std::span(corner).first(rows_.variables));
  text += "replay scan | " + std::to_string(listed.size() + 1);
  for (const End& end : ends_) {
    text += ' ' + std::to_string(std::ranges::lower_bound(listed, end) - listed.begin() + 1);
  }
  text += '\n';
  ++steps_.boxes;
  is_closed_ = true;
}

void Outline::queue_facets() {
  if (!new_points_.empty()) return inner_.append(std::exchange(new_points_, {}));
  const std::size_t n = rows_.variables;
  if (inner_.row_count() == 0) return open_facets_.push_back(homogeneous(Point(n), -1));
  open_facets_ = doubtful_rows(inner_, [&](const Point& facet) {
    work_ += 2 * corners_->size() * n;
    return std::ranges::any_of(*corners_,
                               [&](const Point& corner) { return dot(facet, corner).sign() < 0; });
  });
}

// The facet is `facet . (x, 1) >= 0`. That of no point at all is `-1 >= 0`.
void Outline::settle(const Point& facet) {
  work_ += 4 * (corners_->size() + new_points_.size()) * facet.size();
  const auto breaks = [&](const Point& point) { return dot(facet, point).sign() < 0; };
  if (std::ranges::any_of(new_points_, breaks) || std::ranges::none_of(*corners_, breaks)) return;
  Point normal(facet.begin(), facet.end() - 1);
  const Integer least = -facet.back();

  const auto leaves_room = [&](const Point& corner) {
    return dot(facet, corner) <= -corner.back();
  };
  Inequality inequality{normal, -least};
  negate(inequality.gain);
  const std::optional<Task> task = task_beyond(rows_, box_, inequality);
  if (task && std::ranges::any_of(*corners_, leaves_room)) {
    if (std::optional<Point> point = find_farthest(*task, metered(), searches())) {
      return new_points_.push_back(homogeneous(std::move(*point), 1));
    }
  }
  prove_cut(normal, least);
}

void Outline::prove_cut(const Point& normal, const Integer& least) {
  Steps proof;
  if (inner_.row_count() == 0) {
    prove_no_point({rows_, box_, normal, std::nullopt}, metered(), searches(), proof);
    is_closed_ = true;
    return steps_.append(proof);
  }
  auto [low, high] = range_over(box_, normal);
  proof.step("form", normal);
  if (low < least) {
    proof.split(rows_.size(), least - 1);
    Task task{rows_, box_, normal, std::nullopt};
    negate(task.gain);
    task.rows.add({0, normal}, std::nullopt, least - 1);
    task.box.low.push_back(low);
    task.box.high.push_back(least - 1);
    prove_no_point(task, metered(), searches(), proof);
  }
  steps_.append(proof);
  rows_.add({0, normal}, least, std::nullopt);
  box_.low.push_back(least);
  box_.high.push_back(std::move(high));
  add_ends({{false, rows_.size() - 1}});
}

// It may spend as much as all before it did. Polls come about once a pivot, and so measure
// its work.
Environment Outline::metered() {
  std::size_t bits = 0;
  for (const Integer& entry : rows_.forms.front().coefficients)
    bits = std::max(bits, entry.bit_length());
  const std::uint64_t pivot_work = (2 + bits) * rows_.size() * rows_.variables;
  work_ += 10 * pivot_work;
  const std::uint64_t limit = work_ + std::max(work(), least_program_work);
  const auto poll = [this, pivot_work, limit] {
    settings_.poll();
    work_ += pivot_work;
    if (work_ > limit) throw OutOfWork();
  };
  return {settings_.arithmetic, poll};
}

}  // namespace knaphull::detail
