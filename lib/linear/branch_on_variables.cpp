// Depth-first branch and bound with strong branching.
#include <algorithm>
#include <vector>

#include "linear/strategies.hpp"
#include "linear/tree.hpp"
#include "number/arithmetic.hpp"

namespace knaphull::detail {

namespace {

constexpr std::size_t most_probed_rows = 8;
// Bounds are compared as fixed-point numbers with so many bits after the point.
constexpr std::int64_t fraction_bits = 24;

class VariableBranching final : public Strategy {
 public:
  explicit VariableBranching(const Setting& setting) : setting_(setting), tree_(setting) {
    // Where profits follow weights, the relaxation is weak until the number of items is integral.
    sum_row_ = tree_.add_form(Point(setting.task.rows.variables, 1));
  }

  State advance() override { return visit() || tree_.next() ? State::running : State::finished; }
  [[nodiscard]] std::size_t work() const override { return tree_.work(); }

 private:
  // A row whose relaxed value lies strictly between `floor` and `floor + 1`.
  struct Fractional {
    std::size_t row;
    Integer floor;
    Integer distance;
  };

  bool visit() {
    if (!tree_.admit() || !tree_.propagate()) return false;
    const auto relaxed = tree_.relax();
    if (!relaxed) return false;
    const std::vector<Fractional> rows = fractional_rows(*relaxed);
    if (!rows.empty()) branch(rows, fixed_point(*relaxed));
    return true;
  }

  // The most fractional first. None if tightening has cut the solution off, so that it is stale.
  [[nodiscard]] std::vector<Fractional> fractional_rows(const LpResult& relaxed) const {
    std::vector<Fractional> rows;
    const auto consider = [&](std::size_t row, const Integer& scaled) {
      Integer floor = floor_div(scaled, relaxed.denominator);
      const Integer rest = scaled - floor * relaxed.denominator;
      if (rest.is_zero()) return true;
      if (floor < tree_.box().low[row] || floor >= tree_.box().high[row]) return false;
      rows.push_back({row, std::move(floor), std::min(rest, relaxed.denominator - rest)});
      return true;
    };
    Integer sum;
    for (std::size_t i = 0; i < relaxed.point.size(); ++i) {
      if (!consider(i, relaxed.point[i])) return {};
      sum += relaxed.point[i];
    }
    std::ranges::stable_sort(rows, std::ranges::greater(), &Fractional::distance);
    if (rows.size() > most_probed_rows) rows.resize(most_probed_rows);
    if (!consider(sum_row_, sum)) return {};
    return rows;
  }

  static Integer fixed_point(const LpResult& result) {
    return floor_div(shifted(result.value, fraction_bits), result.denominator);
  }

  // How far the bound falls on part of a row's range. Nothing if that part would close at once.
  std::optional<Integer> fall(std::size_t row, const Integer& low, const Integer& high,
                              const Integer& bound) {
    const LpResult result = tree_.probe(row, low, high);
    if (result.status != LpResult::Status::optimal) return std::nullopt;
    if (const auto target = setting_.task.target) {
      const Integer needed = tree_.box().low[*target] - setting_.task.rows.forms.back().constant;
      if (result.value < needed * result.denominator) return std::nullopt;
    }
    return bound - fixed_point(result) + 1;
  }

  // Takes a row that closes both sides, else one that closes either, else the greatest falls.
  void branch(const std::vector<Fractional>& rows, const Integer& bound) {
    const Fractional* best = nullptr;
    std::pair<int, Integer> best_score;
    Tree::Side first = Tree::Side::low;
    for (const Fractional& candidate : rows) {
      const std::size_t row = candidate.row;
      const auto below = fall(row, tree_.box().low[row], candidate.floor, bound);
      const auto above = fall(row, candidate.floor + 1, tree_.box().high[row], bound);
      std::pair score(static_cast<int>(!below) + static_cast<int>(!above),
                      below.value_or(1) * above.value_or(1));
      if (best != nullptr && score <= best_score) continue;
      best = &candidate;
      best_score = std::move(score);
      const bool rise = !setting_.transcript && below && above && *above <= *below;
      first = rise ? Tree::Side::high : Tree::Side::low;
      if (best_score.first == 2) break;
    }
    tree_.split(best->row, best->floor, first);
  }

  Setting setting_;
  Tree tree_;
  std::size_t sum_row_;
};

}  // namespace

std::unique_ptr<Strategy> branch_on_variables(const Setting& setting) {
  return std::make_unique<VariableBranching>(setting);
}

}  // namespace knaphull::detail
