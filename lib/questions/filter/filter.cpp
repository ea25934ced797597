// A candidate with slacks y is no vertex exactly when the others on its face pack under y with
// total weight 1: what is left over is a ray, and is zero in a bounded problem. Otherwise the
// program's dual is a functional that separates it.
#include "questions/filter/filter.hpp"

#include <algorithm>
#include <stdexcept>

#include "foundation/proof/text.hpp"
#include "questions/filter/packing.hpp"

namespace knaphull::detail {

namespace {

// Below this distance from 1, doubles cannot be trusted to give a working functional.
constexpr double least_gap = 1e-7;
constexpr std::size_t most_bits_for_doubles = 900;

std::vector<std::size_t> undecided(const Midpoints& midpoints) {
  std::vector<std::size_t> rest;
  for (std::size_t i = 0; i < midpoints.mirror_of.size(); ++i) {
    if (!midpoints.mirror_of[i]) rest.push_back(i);
  }
  return rest;
}

template <class Real>
std::vector<Real> rounded(std::span<const Integer> table) {
  std::vector<Real> result(table.size());
  std::ranges::transform(table, result.begin(), to_real<Real>);
  return result;
}

void append_witness(std::string& text, const Integer& weight, const Point& point) {
  text += " |";
  append_dense(text, {&weight, 1});
  text += " |";
  append_vector(text, point);
}

}  // namespace

template <class Slack>
class Filter::Judge {
 public:
  Judge(const Filter& filter, const SlackIndex<Slack>& index, std::string& text,
        const std::function<void()>& poll)
      : filter_(filter), index_(index), text_(text), poll_(poll) {}

  bool is_vertex(std::size_t candidate) {
    filter_.candidates_.load(candidate, point_);
    const Point& point = point_;
    if (const auto mirror = filter_.midpoints_.mirror_of[candidate]) {
      write_midpoint(point, filter_.midpoints_.mirrors.direction(*mirror));
      return false;
    }
    own_ = index_.line_of(candidate);
    index_.support(own_, support_);
    if (is_corner_of_bounds()) support_.clear();
    if (!support_.empty()) index_.aim(own_, scope_);
    if (scope_.is_listed && scope_.face.empty()) support_.clear();
    weights_.resize(support_.size());
    pool_.clear();
    const bool vertex = support_.empty() || (propose() && confirm()) || decide_exactly();
    text_ += vertex ? "vertex" : "reject";
    append_vector(text_, point);
    vertex ? write_functional() : write_combination(point);
    text_ += '\n';
    return vertex;
  }

 private:
  template <class Number>
  const Number& slack(std::span<const Number> table, std::size_t line, std::size_t k) const {
    return table[line * index_.sides().size() + support_[k]];
  }

  [[nodiscard]] bool is_corner_of_bounds() const {
    const Rows& rows = filter_.rows_;
    for (std::size_t i = 0; i < rows.variables; ++i) {
      if (point_[i] != rows.lower[i] && point_[i] != rows.upper[i]) return false;
    }
    return true;
  }

  bool propose() {
    if (filter_.arithmetic_ == Arithmetic::exact) return false;
    if constexpr (!std::is_same_v<Slack, Integer>) {
      return propose<double, Slack>(index_.table(), plain_weights_);
    }
    if (const auto* table = std::get_if<std::vector<double>>(&filter_.rounded_)) {
      return propose<double, double>(*table, plain_weights_);
    }
    const auto* table = std::get_if<std::vector<WideFloat>>(&filter_.rounded_);
    return table != nullptr && propose<WideFloat, WideFloat>(*table, wide_weights_);
  }

  // Works with each slack divided by the candidate's own, so that y is all ones.
  template <class Real, class Entry>
  bool propose(std::span<const Entry> table, std::vector<Real>& weights) {
    const auto real = [&](std::size_t line, std::size_t k) {
      return static_cast<Real>(slack(table, line, k));
    };
    const std::size_t size = support_.size();
    std::ranges::fill(rough_.reset(size), 1.0);
    weights.resize(size);
    while (rough_.solve() && rough_.value() < 1 - least_gap) {
      // Half the gap lifts every weight above zero. That keeps far points out of the search and
      // huge entries out of the program, and any point that still beats y is a useful column.
      const double gap = 1 - rough_.value();
      const double lift = gap / static_cast<double>(2 * size);
      double own_value = 0;
      for (std::size_t k = 0; k < size; ++k) {
        const double weight = std::max(rough_.dual(k), 0.0) + lift;
        weights[k] = Real(weight) / real(own_, k);
        own_value += weight;
      }
      const double margin = gap / 64;
      Real limit = own_value + margin;
      const std::size_t known = pool_.size();
      index_.template search<Real>(table, scope_, support_, weights, limit,
                                   [&](std::size_t line, const Real& value) {
                                     pool_.push_back(line);
                                     limit = value;
                                   });
      if (pool_.size() == known) {
        round_weights<Real>(table, weights, margin);
        return true;
      }
      for (std::size_t added = known; added < pool_.size(); ++added) {
        const std::span<double> column = rough_.add_column();
        for (std::size_t k = 0; k < size; ++k) {
          column[k] = static_cast<double>(real(pool_[added], k) / real(own_, k));
        }
      }
    }
    return false;
  }

  // Rounding up can only raise the other points, and raises y by less than the margin.
  template <class Real, class Entry>
  void round_weights(std::span<const Entry> table, std::span<const Real> weights, double margin) {
    Real total = 0;
    for (std::size_t k = 0; k < weights.size(); ++k)
      total += static_cast<Real>(slack(table, own_, k));
    const Real factor = total * Real(2 / margin);
    for (std::size_t k = 0; k < weights.size(); ++k) weights_[k] = nearest(weights[k] * factor) + 1;
  }

  // Whether weights_ separates the candidate. If not, the points that show it join the pool.
  bool confirm() {
    Integer limit = 1;
    for (std::size_t k = 0; k < weights_.size(); ++k) {
      limit.add_product(weights_[k], slack(index_.table(), own_, k));
    }
    const std::size_t known = pool_.size();
    index_.template search<Integer>(index_.table(), scope_, support_, weights_, limit,
                                    [&](std::size_t line, const Integer& value) {
                                      pool_.push_back(line);
                                      limit = value;
                                    });
    return pool_.size() == known;
  }

  bool decide_exactly() {
    const std::size_t size = support_.size();
    const auto fill = [&](std::span<Integer> column, std::size_t line) {
      for (std::size_t k = 0; k < size; ++k) column[k] = slack(index_.table(), line, k);
    };
    fill(exact_.reset(size), own_);
    for (std::size_t known = 0;;) {
      poll_();
      for (; known < pool_.size(); ++known) {
        const std::span<Integer> column = exact_.add_column();
        fill(column, pool_[known]);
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

  // As in propose(), with the duals rounded up to no more digits than the gap calls for.
  void lift_exact_duals() {
    const std::size_t size = support_.size();
    const Integer gap = exact_.scale() - exact_.value();
    Integer total;
    for (std::size_t k = 0; k < size; ++k) total += slack(index_.table(), own_, k);
    for (std::size_t k = 0; k < size; ++k) {
      weights_[k] = ceil_div(4 * total * exact_.dual(k), gap) +
                    floor_div(2 * total, Integer(size) * slack(index_.table(), own_, k));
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

  // One more point, along the ray that is left over, restores the balance.
  void write_combination(const Point& point) {
    Point beyond = point;
    for (std::size_t k = 0; k < cited_.size(); ++k) {
      const Point cited = filter_.candidates_[index_.point_at(cited_[k])];
      append_witness(text_, weights_[k], cited);
      subtract_multiple(beyond, weights_[k], cited);
      subtract_multiple(beyond, -weights_[k], point);
    }
    if (beyond != point) append_witness(text_, 1, beyond);
  }

  void write_midpoint(Point point, std::span<const Integer> direction) {
    text_ += "reject";
    append_vector(text_, point);
    for (const int step : {-1, 2}) {
      subtract_multiple(point, step, direction);
      append_witness(text_, 1, point);
    }
    text_ += '\n';
  }

  const Filter& filter_;
  const SlackIndex<Slack>& index_;
  std::string& text_;
  const std::function<void()>& poll_;
  std::size_t own_ = 0;
  std::vector<std::size_t> support_;
  /// The lines of the programs' columns.
  std::vector<std::size_t> pool_;
  /// The lines of a combination, which has `weights_`.
  std::vector<std::size_t> cited_;
  typename SlackIndex<Slack>::Scope scope_;
  Packing<double> rough_;
  Packing<Integer> exact_;
  std::vector<double> plain_weights_;
  std::vector<WideFloat> wide_weights_;
  Point weights_;
  Point functional_;
  Point point_;
};

Filter::Filter(const Rows& rows, const PointList& candidates, const Midpoints& midpoints,
               Arithmetic arithmetic)
    : rows_(rows),
      candidates_(candidates),
      midpoints_(midpoints),
      arithmetic_(arithmetic),
      index_(make_index()) {
  const auto* index = std::get_if<SlackIndex<Integer>>(&index_);
  if (index == nullptr || arithmetic == Arithmetic::exact) return;
  const auto is_huge = [](const Integer& slack) {
    return slack.bit_length() > most_bits_for_doubles;
  };
  if (std::ranges::any_of(index->table(), is_huge)) {
    rounded_ = rounded<WideFloat>(index->table());
  } else {
    rounded_ = rounded<double>(index->table());
  }
}

Filter::Index Filter::make_index() const {
  const std::size_t bits = slack_bits(rows_, candidates_);
  if (bits <= 16) return SlackIndex<std::uint16_t>(rows_, candidates_, undecided(midpoints_));
  if (bits <= 63) return SlackIndex<std::int64_t>(rows_, candidates_, undecided(midpoints_));
  return SlackIndex<Integer>(rows_, candidates_, undecided(midpoints_));
}

std::vector<bool> Filter::judge(std::size_t begin, std::size_t end, std::string& text,
                                const std::function<void()>& poll) const {
  std::vector<bool> verdicts;
  const auto judge_all = [&]<class Slack>(const SlackIndex<Slack>& index) {
    Judge<Slack> judge(*this, index, text, poll);
    for (std::size_t candidate = begin; candidate < end; ++candidate) {
      poll();
      verdicts.push_back(judge.is_vertex(candidate));
    }
  };
  std::visit(judge_all, index_);
  return verdicts;
}

}  // namespace knaphull::detail
