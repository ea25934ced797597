// Depth-first branch and bound with strong branching.
#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

#include "foundation/number/arithmetic.hpp"
#include "questions/linear/knapsack.hpp"
#include "questions/linear/strategies.hpp"
#include "questions/linear/tree.hpp"

namespace knaphull::detail {

namespace {

constexpr std::size_t most_probed_rows = 8;
// Bounds are compared as fixed-point numbers with so many bits after the point.
constexpr std::int64_t fraction_bits = 24;
// Each form makes every pivot dearer.
constexpr std::size_t most_counting_forms = 100;

class VariableBranching final : public Strategy {
 public:
  VariableBranching(const Setting& setting, bool counts_light_items)
      : setting_(setting),
        tree_(setting),
        counts_light_items_(counts_light_items),
        by_weight_(setting.task.rows.variables) {
    std::iota(by_weight_.begin(), by_weight_.end(), 0);
    if (!counts_light_items) return;
    const Point& weights = setting.task.rows.forms.front().coefficients;
    std::ranges::stable_sort(by_weight_, {}, [&](std::size_t i) { return abs(weights[i]); });
  }

  bool advance() override { return visit() || tree_.next(); }
  [[nodiscard]] std::size_t work() const override { return tree_.work(); }

 private:
  // Something whose relaxed value lies strictly between `floor` and `floor + 1`.
  struct Fractional {
    /// None for a count that is not yet a row.
    std::optional<std::size_t> row;
    /// For a count: it is the sum of so many of the lightest variables.
    std::size_t items;
    Integer floor;
    Integer distance;
  };

  bool visit() {
    if (!tree_.admit() || !tree_.propagate()) return false;
    const auto relaxed = tree_.relax();
    if (!relaxed) return false;
    counted_items_.resize(tree_.rows().size() - setting_.task.rows.size());
    std::vector<Fractional> choices = fractional_variables(*relaxed);
    add_fractional_counts(*relaxed, choices);
    // Tightening may have cut the solution off. The next visit then solves the relaxation again.
    if (std::ranges::all_of(choices,
                            [&](const Fractional& choice) { return divides_box(choice); })) {
      branch(choices, fixed_point(*relaxed));
    }
    return true;
  }

  static void add_if_fractional(std::optional<std::size_t> row, std::size_t items,
                                const Integer& scaled, const Integer& denominator,
                                std::vector<Fractional>& choices) {
    Integer floor = floor_div(scaled, denominator);
    const Integer rest = scaled - floor * denominator;
    if (rest.is_zero()) return;
    choices.push_back({row, items, std::move(floor), std::min(rest, denominator - rest)});
  }

  static std::vector<Fractional> fractional_variables(const LpResult& relaxed) {
    std::vector<Fractional> choices;
    for (std::size_t i = 0; i < relaxed.point.size(); ++i) {
      add_if_fractional(i, 0, relaxed.point[i], relaxed.denominator, choices);
    }
    std::ranges::stable_sort(choices, std::ranges::greater(), &Fractional::distance);
    if (choices.size() > most_probed_rows) choices.resize(most_probed_rows);
    return choices;
  }

  // Where profits follow weights, a split on one item only hands its part to a neighbour. A split
  // on the number of all items, or of those up to halfway between two fractional ones, does not.
  void add_fractional_counts(const LpResult& relaxed, std::vector<Fractional>& choices) const {
    std::vector<std::size_t> places;
    for (std::size_t place = 0; place < by_weight_.size() && counts_light_items_; ++place) {
      const Integer& scaled = relaxed.point[by_weight_[place]];
      if (floor_div(scaled, relaxed.denominator) * relaxed.denominator != scaled)
        places.push_back(place);
    }
    std::vector<std::size_t> counts = {by_weight_.size()};
    for (std::size_t k = 1; k < places.size() && k <= most_probed_rows; ++k) {
      counts.push_back((places[k - 1] + places[k]) / 2 + 1);
    }
    for (const std::size_t items : counts) {
      const auto known = std::ranges::find(counted_items_, items);
      std::optional<std::size_t> row;
      if (known != counted_items_.end()) {
        row = setting_.task.rows.size() + static_cast<std::size_t>(known - counted_items_.begin());
      } else if (counted_items_.size() == most_counting_forms) {
        continue;
      }
      add_if_fractional(row, items, dot(count_of(items), relaxed.point), relaxed.denominator,
                        choices);
    }
  }

  [[nodiscard]] Point count_of(std::size_t items) const {
    Point form(by_weight_.size());
    for (std::size_t place = 0; place < items; ++place) form[by_weight_[place]] = 1;
    return form;
  }

  [[nodiscard]] bool divides_box(const Fractional& choice) const {
    const auto end = [&](const Point& ends) {
      return choice.row ? ends[*choice.row] : dot(count_of(choice.items), ends);
    };
    return end(tree_.box().low) <= choice.floor && choice.floor < end(tree_.box().high);
  }

  static Integer fixed_point(const LpResult& result) {
    return floor_div(shifted(result.value, fraction_bits), result.denominator);
  }

  // How far the bound falls on one side of a split. Nothing if that side would close at once.
  [[nodiscard]] std::optional<Integer> fall(const LpResult& side, const Integer& bound) const {
    if (side.status != LpResult::Status::optimal) return std::nullopt;
    if (const auto target = setting_.task.target) {
      const Integer needed = tree_.box().low[*target] - setting_.task.rows.forms.back().constant;
      if (side.value < needed * side.denominator) return std::nullopt;
    }
    return bound - fixed_point(side) + 1;
  }

  // Takes a choice that closes both sides, else one that closes either, else the greatest falls.
  void branch(const std::vector<Fractional>& choices, const Integer& bound) {
    const Fractional* best = &choices.front();
    std::pair<int, Integer> best_score;
    Tree::Side first = Tree::Side::low;
    for (const Fractional& choice : choices) {
      const auto sides = choice.row ? tree_.probe(*choice.row, choice.floor)
                                    : tree_.probe(count_of(choice.items), choice.floor);
      const auto below = fall(sides[0], bound);
      const auto above = fall(sides[1], bound);
      std::pair score(static_cast<int>(!below) + static_cast<int>(!above),
                      below.value_or(1) * above.value_or(1));
      if (score <= best_score) continue;
      best = &choice;
      best_score = std::move(score);
      const bool rise = !setting_.transcript && below && above && *above <= *below;
      first = rise ? Tree::Side::high : Tree::Side::low;
      if (best_score.first == 2) break;
    }
    if (!best->row) counted_items_.push_back(best->items);
    tree_.split(best->row ? *best->row : tree_.add_form(count_of(best->items)), best->floor, first);
  }

  Setting setting_;
  Tree tree_;
  bool counts_light_items_;
  std::vector<std::size_t> by_weight_;
  /// The number of items that each added form counts.
  std::vector<std::size_t> counted_items_;
};

}  // namespace

std::unique_ptr<Strategy> branch_on_variables(const Setting& setting) {
  return std::make_unique<VariableBranching>(setting, false);
}

std::unique_ptr<Strategy> branch_on_counts(const Setting& setting) {
  if (!Knapsack::fits(setting.task)) return nullptr;
  return std::make_unique<VariableBranching>(setting, true);
}

}  // namespace knaphull::detail
