// A candidate with slacks y is no vertex exactly when the others on its face pack under y with
// total weight 1: what is left over is a ray, and is zero in a bounded problem. Otherwise the
// program's dual is a functional that separates it.
#include "questions/filter/filter.hpp"

#include <algorithm>
#include <optional>
#include <stdexcept>

#include "foundation/proof/text.hpp"
#include "questions/filter/packing.hpp"

namespace knaphull::detail {

namespace {

// Below this distance from 1, doubles cannot be trusted to give a working functional.
constexpr double least_gap = 1e-7;

std::vector<std::size_t> undecided(const Midpoints& midpoints) {
  std::vector<std::size_t> rest;
  for (std::size_t i = 0; i < midpoints.mirror_of.size(); ++i) {
    if (!midpoints.mirror_of[i]) rest.push_back(i);
  }
  return rest;
}

void append_witness(std::string& text, const Integer& weight, const Point& point) {
  text += " |";
  append_dense(text, {&weight, 1});
  text += " |";
  append_vector(text, point);
}

}  // namespace

class Filter::Judge {
 public:
  Judge(const Filter& filter, std::string& text, const std::function<void()>& poll)
      : filter_(filter), index_(filter.index_), walk_(index_.tree()), text_(text), poll_(poll) {}

  bool is_vertex(std::size_t candidate) {
    filter_.candidates_.load(candidate, point_);
    const Point& point = point_;
    if (const auto mirror = filter_.midpoints_.mirror_of[candidate]) {
      write_midpoint(point, *mirror);
      return false;
    }
    own_ = static_cast<std::size_t>(std::ranges::lower_bound(filter_.indexed_, candidate) -
                                    filter_.indexed_.begin());
    support_.clear();
    if (!is_corner_of_bounds() && shares_face()) index_.support(own_, support_);
    const bool vertex = support_.empty() || decide();
    text_ += vertex ? "vertex" : "reject";
    append_vector(text_, point);
    vertex ? write_functional() : write_combination();
    text_ += '\n';
    return vertex;
  }

 private:
  [[nodiscard]] bool is_corner_of_bounds() const {
    const Rows& rows = filter_.rows_;
    for (std::size_t i = 0; i < rows.variables; ++i) {
      if (point_[i] != rows.lower[i] && point_[i] != rows.upper[i]) return false;
    }
    return true;
  }

  bool shares_face() {
    walk_.start(own_, {}, {}, 0);
    std::size_t other = 0;
    return walk_.next(other);
  }

  void load_own_slacks() {
    for (Point* entries : {&own_slacks_, &slacks_, &weights_}) entries->resize(support_.size());
    index_.load(own_, support_, own_slacks_);
  }

  // Of many sides, the nearest few mostly decide. A combination may show that another is needed.
  bool decide() {
    const std::size_t few = 2 * point_.size() + 2;
    if (support_.size() >= 2 * few) keep_nearest_sides(few);
    pool_.clear();
    for (;;) {
      load_own_slacks();
      if (filter_.arithmetic_ == Arithmetic::filtered && separate_in_doubles()) return true;
      if (decide_exactly()) return true;
      const std::optional<std::size_t> side = balance();
      if (!side) return false;
      support_.push_back(*side);
    }
  }

  void keep_nearest_sides(std::size_t count) {
    load_own_slacks();
    std::vector<std::pair<std::int64_t, std::size_t>> distances;
    for (std::size_t k = 0; k < support_.size(); ++k) {
      const std::int64_t key = key_of(own_slacks_[k]);
      distances.emplace_back(key - index_.sides()[support_[k]].steepness, support_[k]);
    }
    std::ranges::partial_sort(distances, distances.begin() + static_cast<std::ptrdiff_t>(count));
    support_.resize(count);
    for (std::size_t k = 0; k < count; ++k) support_[k] = distances[k].second;
  }

  // One more point, along the ray that is left over, restores the balance of the combination.
  // Returns the side that it passes by most, if any.
  std::optional<std::size_t> balance() {
    beyond_ = point_;
    for (std::size_t k = 0; k < cited_.size(); ++k) {
      subtract_multiple(beyond_, weights_[k], filter_.candidates_[filter_.indexed_[cited_[k]]]);
      subtract_multiple(beyond_, -weights_[k], point_);
    }
    if (beyond_ == point_) return std::nullopt;
    const Rows& rows = filter_.rows_;
    const Point values = rows.values(beyond_);
    std::optional<std::size_t> worst;
    std::int64_t most = INT64_MIN;
    for (std::size_t s = 0; s < index_.sides().size(); ++s) {
      const auto& [row, sign, steepness] = index_.sides()[s];
      const Integer excess =
          sign > 0 ? *rows.lower[row] - values[row] : values[row] - *rows.upper[row];
      if (excess.sign() <= 0 || std::int64_t{key_of(excess)} - steepness <= most) continue;
      most = std::int64_t{key_of(excess)} - steepness;
      worst = s;
    }
    return worst;
  }

  bool separate_in_doubles() {
    return index_.has_long_slacks() ? separate_in(wide_) : separate_in(plain_);
  }

  // Works with each slack divided by the candidate's own, so that y is all ones.
  template <class Real>
  bool separate_in(std::vector<Real>& inverses) {
    const std::size_t size = support_.size();
    std::ranges::fill(rough_.reset(size), 1.0);
    inverses.clear();
    Real total = 0;
    for (const Integer& slack : own_slacks_) {
      inverses.push_back(Real(1) / to_real<Real>(slack));
      total += to_real<Real>(slack);
    }
    for (std::size_t known = 0;;) {
      for (; known < pool_.size(); ++known) {
        index_.load(pool_[known], support_, slacks_);
        const std::span<double> column = rough_.add_column();
        for (std::size_t k = 0; k < size; ++k) {
          column[k] = static_cast<double>(to_real<Real>(slacks_[k]) * inverses[k]);
        }
      }
      if (!rough_.solve() || !(rough_.value() < 1 - least_gap)) return false;
      // Half the gap lifts every weight above zero. That keeps far points out of the search and
      // huge entries out of the program, and any point that still beats y is a useful column.
      // Rounding up can only raise the other points, and raises y by a fifth of the gap at most.
      const double gap = 1 - rough_.value();
      const double lift = gap / static_cast<double>(2 * size);
      const Real factor = total * Real(8 / gap);
      for (std::size_t k = 0; k < size; ++k) {
        weights_[k] =
            nearest(Real(std::max(rough_.dual(k), 0.0) + lift) * inverses[k] * factor) + 1;
      }
      if (confirm()) return true;
      if (pool_.size() > 1000 * size) return false;
    }
  }

  // Whether weights_ separates the candidate. If not, the points that show it join the pool.
  bool confirm() {
    // The two slacks of a row have a constant sum, and without it the tree's bounds are tighter.
    for (std::size_t k = 1; k < support_.size(); ++k) {
      if (index_.sides()[support_[k - 1]].row != index_.sides()[support_[k]].row) continue;
      const Integer common = std::min(weights_[k - 1], weights_[k]);
      weights_[k - 1] -= common;
      weights_[k] -= common;
    }
    Integer limit = dot(weights_, own_slacks_);
    const std::size_t known = pool_.size();
    walk_.start(own_, support_, weights_, limit);
    for (std::size_t line = 0; walk_.next(line);) {
      const Integer value = index_.value(line, support_, weights_);
      if (value > limit) continue;
      pool_.push_back(line);
      limit = value - 1;
      walk_.lower_limit(limit);
    }
    return pool_.size() == known;
  }

  bool decide_exactly() {
    index_.load(own_, support_, exact_.reset(support_.size()));
    for (std::size_t known = 0;;) {
      poll_();
      for (; known < pool_.size(); ++known) {
        const std::span<Integer> column = exact_.add_column();
        index_.load(pool_[known], support_, column);
        if (!std::ranges::all_of(column, &Integer::is_zero)) continue;
        // The apex of a cone packs without limit.
        cited_.assign(1, pool_[known]);
        weights_.assign(1, 1);
        return false;
      }
      if (!exact_.solve()) throw std::logic_error("the filter's program is unbounded");
      if (exact_.value() >= exact_.scale()) {
        cite_basis();
        return false;
      }
      lift_exact_duals();
      if (confirm()) return true;
    }
  }

  // As in separate_in(), with the duals rounded up to no more digits than the gap calls for.
  void lift_exact_duals() {
    const std::size_t size = support_.size();
    const Integer gap = exact_.scale() - exact_.value();
    Integer total;
    for (std::size_t k = 0; k < size; ++k) total += own_slacks_[k];
    for (std::size_t k = 0; k < size; ++k) {
      weights_[k] = ceil_div(4 * total * exact_.dual(k), gap) +
                    floor_div(2 * total, Integer(size) * own_slacks_[k]);
    }
  }

  void write_functional() {
    functional_.assign(filter_.rows_.size(), Integer());
    for (std::size_t k = 0; k < support_.size(); ++k) {
      const SlackSide& side = index_.sides()[support_[k]];
      functional_[side.row].add_product(side.sign, weights_[k]);
    }
    text_ += " |";
    append_vector(text_, functional_);
  }

  void cite_basis() {
    cited_.clear();
    weights_.clear();
    for (std::size_t row = 0; row < support_.size(); ++row) {
      if (exact_.basic_column(row) == Packing<Integer>::none || exact_.amount(row).is_zero())
        continue;
      cited_.push_back(pool_[exact_.basic_column(row)]);
      weights_.push_back(exact_.amount(row));
    }
    make_primitive(weights_);
  }

  void write_combination() {
    for (std::size_t k = 0; k < cited_.size(); ++k) {
      append_witness(text_, weights_[k], filter_.candidates_[filter_.indexed_[cited_[k]]]);
    }
    if (beyond_ != point_) append_witness(text_, 1, beyond_);
  }

  void write_midpoint(Point point, std::size_t mirror) {
    Point direction(point.size());
    filter_.midpoints_.mirrors.load(mirror, direction);
    text_ += "reject";
    append_vector(text_, point);
    for (const int step : {-1, 2}) {
      subtract_multiple(point, step, direction);
      append_witness(text_, 1, point);
    }
    text_ += '\n';
  }

  const Filter& filter_;
  const SlackIndex& index_;
  SlackTree::Walk walk_;
  std::string& text_;
  const std::function<void()>& poll_;
  std::size_t own_ = 0;
  std::vector<std::size_t> support_;
  /// The lines of the programs' columns.
  std::vector<std::size_t> pool_;
  /// The lines of a combination, which has `weights_`.
  std::vector<std::size_t> cited_;
  Packing<double> rough_;
  Packing<Integer> exact_;
  std::vector<double> plain_;
  std::vector<WideFloat> wide_;
  Point own_slacks_;
  Point slacks_;
  Point weights_;
  Point functional_;
  Point point_;
  Point beyond_;
};

Filter::Filter(const Rows& rows, const PointList& candidates, const Midpoints& midpoints,
               Arithmetic arithmetic)
    : rows_(rows),
      candidates_(candidates),
      midpoints_(midpoints),
      arithmetic_(arithmetic),
      indexed_(undecided(midpoints)),
      index_(rows, candidates, indexed_) {}

std::vector<bool> Filter::judge(std::size_t begin, std::size_t end, std::string& text,
                                const std::function<void()>& poll) const {
  std::vector<bool> verdicts;
  Judge judge(*this, text, poll);
  for (std::size_t candidate = begin; candidate < end; ++candidate) {
    poll();
    verdicts.push_back(judge.is_vertex(candidate));
  }
  return verdicts;
}

}  // namespace knaphull::detail
