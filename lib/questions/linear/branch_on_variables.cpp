// Depth-first branch and bound, with cuts at the root. A variable is probed until its earlier
// splits tell what the next will gain.
#include <algorithm>
#include <array>
#include <numeric>
#include <utility>
#include <vector>

#include "foundation/model/range.hpp"
#include "foundation/number/arithmetic.hpp"
#include "questions/linear/bonus.hpp"
#include "questions/linear/cuts.hpp"
#include "questions/linear/knapsack.hpp"
#include "questions/linear/strategies.hpp"

namespace knaphull::detail {

namespace {

constexpr std::size_t most_probed_rows = 8;
constexpr std::size_t reliable_splits = 4;
constexpr std::size_t most_cut_rounds = 10;
// Each form makes every pivot dearer.
constexpr std::size_t most_added_forms = 100;
constexpr int share_unit = 1024;
// The count in which each item has its bonus for a weight.
constexpr std::size_t bonus_count = SIZE_MAX;

// How far the bound has fallen, for each unit by which a split moved the relaxed point.
class History {
 public:
  void record(std::size_t side, const Integer& fall, const Integer& share) {
    falls_.at(side) += floor_div(std::max<Integer>(fall, 0) * share_unit, share);
    ++counts_.at(side);
  }
  [[nodiscard]] bool is_reliable() const { return std::ranges::min(counts_) >= reliable_splits; }
  [[nodiscard]] std::optional<Integer> fall(std::size_t side, const Integer& share) const {
    if (counts_.at(side) == 0) return std::nullopt;
    return floor_div(falls_.at(side) * share, counts_.at(side) * share_unit);
  }

 private:
  std::array<Integer, 2> falls_;
  std::array<std::size_t, 2> counts_ = {};
};

class VariableBranching final : public Strategy {
 public:
  explicit VariableBranching(const Setting& setting)
      : setting_(setting),
        tree_(setting),
        counts_light_items_(Knapsack::fits(setting.task)),
        by_weight_(setting.task.rows.variables),
        histories_(setting.task.rows.variables) {
    std::iota(by_weight_.begin(), by_weight_.end(), 0);
    if (!counts_light_items_) return;
    const Point& weights = setting.task.rows.forms.front().coefficients;
    std::ranges::stable_sort(by_weight_, {}, [&](std::size_t i) { return abs(weights[i]); });
    bonus_ = bonus_form(weights, setting.task.gain);
  }

  bool advance() override {
    if (visit()) return true;
    if (!tree_.next()) return false;
    origin_ = std::move(postponed_.back());
    postponed_.pop_back();
    return true;
  }
  [[nodiscard]] std::size_t work() const override { return tree_.work(); }
  [[nodiscard]] std::optional<Integer> ceiling() const override { return tree_.ceiling(); }

 private:
  // Something whose relaxed value lies strictly between `floor` and `floor + 1`.
  struct Fractional {
    /// None for a count that is not yet a row.
    std::optional<std::size_t> row;
    /// For a count: it is the sum of so many of the lightest variables.
    std::size_t items;
    Integer floor;
    /// The distances to both, in parts of `share_unit`.
    std::array<Integer, 2> shares;
    /// How far the bound falls on each side. Nothing for a side that closes at once.
    Relaxation::Sides falls = {};

    [[nodiscard]] std::pair<int, Integer> score() const {
      const auto& [below, above] = falls;
      return {static_cast<int>(!below) + static_cast<int>(!above),
              (below.value_or(0) + least_fall) * (above.value_or(0) + least_fall)};
    }
    static constexpr int least_fall = 1 << (bound_bits - 10);
  };
  // The split on a variable that made a box.
  struct Origin {
    std::size_t variable;
    std::size_t side;
    Integer share;
    Integer bound;
  };

  bool visit() {
    if (!tree_.admit() || !tree_.propagate()) return false;
    const auto relaxed = tree_.relax();
    if (!relaxed) return false;
    const Integer bound = floor_div(shifted(relaxed->value, bound_bits), relaxed->denominator);
    if (const auto origin = std::exchange(origin_, std::nullopt)) record(*origin, bound);
    if (!setting_.transcript && tree_.offer_rounded(*relaxed)) return true;
    if (cut_rounds_ < most_cut_rounds) return cut(*relaxed);
    counted_items_.resize(tree_.rows().size() - first_count_);
    std::vector<Fractional> choices = fractional_variables(*relaxed);
    // Tightening may have cut the solution off. The next visit then solves the relaxation again.
    if (!std::ranges::all_of(choices,
                             [&](const Fractional& choice) { return divides_box(choice); }))
      return true;
    add_fractional_counts(*relaxed, choices);
    branch(choose(choices, bound), bound);
    return true;
  }

  bool cut(const LpResult& relaxed) {
    const Task& task = setting_.task;
    const std::size_t before = tree_.rows().size();
    const std::size_t constraints = task.rows.forms.size() - (task.target ? 1 : 0);
    const std::size_t most_cuts = std::min(4 + 2 * constraints, most_added_forms);
    const bool is_open = add_cuts(tree_, constraints, relaxed, task.rows.size() + most_cuts);
    first_count_ = tree_.rows().size();
    cut_rounds_ = first_count_ == before ? most_cut_rounds : cut_rounds_ + 1;
    return is_open;
  }

  void record(const Origin& origin, const Integer& bound) {
    histories_[origin.variable].record(origin.side, origin.bound - bound, origin.share);
    all_.record(origin.side, origin.bound - bound, origin.share);
  }

  static void add_if_fractional(std::optional<std::size_t> row, std::size_t items,
                                const Integer& scaled, const Integer& denominator,
                                std::vector<Fractional>& choices) {
    if (scaled.is_zero() || scaled == denominator) return;
    Integer floor = floor_div(scaled, denominator);
    const Integer rest = scaled - floor * denominator;
    if (rest.is_zero()) return;
    const Integer share = std::max<Integer>(floor_div(rest * share_unit, denominator), 1);
    choices.push_back({row, items, std::move(floor), {share, share_unit - share}});
  }

  // The most promising first.
  [[nodiscard]] std::vector<Fractional> fractional_variables(const LpResult& relaxed) const {
    std::vector<Fractional> choices;
    for (std::size_t i = 0; i < relaxed.point.size(); ++i) {
      add_if_fractional(i, 0, relaxed.point[i], relaxed.denominator, choices);
    }
    for (Fractional& choice : choices) {
      for (std::size_t side = 0; side < 2; ++side) {
        const Integer& share = choice.shares.at(side);
        const std::optional<Integer> own = histories_[choice.row.value()].fall(side, share);
        choice.falls.at(side) = own ? own : all_.fall(side, share).value_or(share * share_unit);
      }
    }
    std::ranges::stable_sort(choices, std::ranges::greater(), &Fractional::score);
    return choices;
  }

  // Where profits follow weights, a split on one item only hands its part to a neighbour. A split
  // on the number of all items, or of those up to halfway between two fractional ones, does not.
  void add_fractional_counts(const LpResult& relaxed, std::vector<Fractional>& choices) const {
    std::vector<std::size_t> places;
    for (std::size_t place = 0; place < by_weight_.size() && counts_light_items_; ++place) {
      const auto is_it = [&](const Fractional& choice) { return choice.row == by_weight_[place]; };
      if (std::ranges::any_of(choices, is_it)) places.push_back(place);
    }
    std::vector<std::size_t> counts = {by_weight_.size()};
    if (!bonus_.empty()) counts.insert(counts.begin(), bonus_count);
    for (std::size_t k = 1; k < places.size() && k <= most_probed_rows; ++k) {
      counts.push_back((places[k - 1] + places[k]) / 2 + 1);
    }
    for (const std::size_t items : counts) {
      const auto known = std::ranges::find(counted_items_, items);
      std::optional<std::size_t> row;
      if (known != counted_items_.end()) {
        row = first_count_ + static_cast<std::size_t>(known - counted_items_.begin());
      } else if (counted_items_.size() == most_added_forms) {
        continue;
      }
      add_if_fractional(row, items, dot(count_of(items), relaxed.point), relaxed.denominator,
                        choices);
    }
    // Rounding errors add up in a count.
    std::erase_if(choices, [&](const Fractional& choice) {
      return choice.items > 0 && (std::ranges::min(choice.shares) <= 1 || !divides_box(choice));
    });
  }

  [[nodiscard]] Point count_of(std::size_t items) const {
    if (items == bonus_count) return bonus_;
    Point form(by_weight_.size());
    for (std::size_t place = 0; place < items; ++place) form[by_weight_[place]] = 1;
    return form;
  }

  [[nodiscard]] bool divides_box(const Fractional& choice) const {
    const Box& box = tree_.box();
    const auto [low, high] = choice.row ? std::array{box.low[*choice.row], box.high[*choice.row]}
                                        : range_over(box, count_of(choice.items));
    return low <= choice.floor && choice.floor < high;
  }

  // Takes a choice that closes both sides, else one that closes either, else the greatest falls.
  const Fractional& choose(std::vector<Fractional>& choices, const Integer& bound) {
    const Fractional* best = nullptr;
    std::size_t probes = 0;
    for (Fractional& choice : choices) {
      if (choice.items > 0) {
        probe(choice, bound);
      } else if (counts_light_items_ || !histories_[choice.row.value()].is_reliable()) {
        if (probes++ >= most_probed_rows) continue;
        probe(choice, bound);
      }
      if (best == nullptr || choice.score() > best->score()) best = &choice;
      if (best->score().first == 2) break;
    }
    return best != nullptr ? *best : choices.front();
  }

  void probe(Fractional& choice, const Integer& bound) {
    Relaxation& relaxation = tree_.relaxation();
    choice.falls = choice.row ? relaxation.probe(*choice.row, choice.floor)
                              : relaxation.probe(count_of(choice.items), choice.floor);
    for (std::size_t side = 0; side < 2; ++side) {
      std::optional<Integer>& fall = choice.falls.at(side);
      if (fall && choice.items == 0)
        record({choice.row.value(), side, choice.shares.at(side), bound}, *fall);
      if (fall) fall = std::max<Integer>(bound - *fall, 0);
    }
  }

  void branch(const Fractional& choice, const Integer& bound) {
    const auto& [below, above] = choice.falls;
    const bool rises = !setting_.transcript && below && above && *above <= *below;
    const auto origin = [&](std::size_t side) -> std::optional<Origin> {
      if (choice.items > 0) return std::nullopt;
      return Origin{choice.row.value(), side, choice.shares.at(side), bound};
    };
    origin_ = origin(rises ? 1 : 0);
    postponed_.push_back(origin(rises ? 0 : 1));
    if (!choice.row) counted_items_.push_back(choice.items);
    tree_.split(choice.row ? *choice.row : tree_.add_form(count_of(choice.items)), choice.floor,
                rises ? Tree::Side::high : Tree::Side::low);
  }

  Setting setting_;
  Tree tree_;
  bool counts_light_items_;
  std::vector<std::size_t> by_weight_;
  Point bonus_;
  std::size_t cut_rounds_ = 0;
  /// The row after the cuts, and the number of items that each row from there on counts.
  std::size_t first_count_ = 0;
  std::vector<std::size_t> counted_items_;
  std::vector<History> histories_;
  History all_;
  std::optional<Origin> origin_;
  std::vector<std::optional<Origin>> postponed_;
};

}  // namespace

std::unique_ptr<Strategy> branch_on_variables(const Setting& setting) {
  return std::make_unique<VariableBranching>(setting);
}

}  // namespace knaphull::detail
