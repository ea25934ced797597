// Gilmore and Gomory's view of the unbounded knapsack: the most efficient item is a filler that
// takes up whatever room the others leave, so only their weight modulo the filler's matters.
// Fillings of the others grow in order of the profit that they lose against the filler. When one
// more unit of an item is dominated, a `prefer` step bars that item from all larger fillings too.
#include <algorithm>
#include <map>
#include <queue>
#include <tuple>
#include <utility>
#include <vector>

#include "questions/linear/knapsack.hpp"
#include "questions/linear/strategies.hpp"
#include "questions/linear/tree.hpp"

namespace knaphull::detail {

namespace {

// Weights are positive for packing, and negative for covering. The loss is scaled by the filler's.
Integer loss_against(const Integer& filler_weight, const Integer& filler_profit,
                     const Integer& weight, const Integer& profit) {
  return (filler_profit * weight - profit * filler_weight) * filler_weight.sign();
}

class ResidueExpansion final : public Strategy {
  using Id = Lineage::Id;

 public:
  ResidueExpansion(const Setting& setting, Knapsack sack, std::size_t filler)
      : setting_(setting),
        sack_(std::move(sack)),
        tree_(setting),
        filler_(filler),
        weight_(sack_.weights[filler]),
        profit_(setting.task.gain[filler]),
        fillings_(1),
        by_residue_{{0, {0}}} {
    queue_.emplace(0, 0, 0);
    offer(0, 0);
  }

  bool advance() override {
    if (!queue_.empty()) {
      const Id id = std::get<Id>(queue_.top());
      queue_.pop();
      if (fillings_[id].dominator == Lineage::none && !barrier(fillings_[id])) expand(id);
      return true;
    }
    if (!setting_.transcript) return false;
    if (write_box()) return true;
    if (!tree_.next()) return false;
    current_ = postponed_.back();
    postponed_.pop_back();
    return true;
  }
  [[nodiscard]] bool is_oversized() const override { return fillings_.size() > 2'000'000; }
  [[nodiscard]] std::size_t work() const override {
    return 8 * (work_ + lineage_.work()) + tree_.work();
  }

 private:
  // Why a filling, and every larger one, can be no better than the incumbent.
  enum Barrier : unsigned { loses_too_much = 1, overfull = 2, too_dear = 4 };

  struct Filling {
    Integer weight;
    Integer profit;
    Id dominator = Lineage::none;
    /// Its children have the ids from `first_child` up to `end_child`.
    Id first_child = 0;
    Id end_child = 0;
    /// The barriers that kept other children from being made.
    unsigned barriers = 0;
  };

  [[nodiscard]] Integer loss(const Integer& weight, const Integer& profit) const {
    return loss_against(weight_, profit_, weight, profit);
  }

  [[nodiscard]] unsigned barrier(const Filling& filling) const {
    const bool packs = weight_.sign() > 0;
    if ((packs || sack_.is_equation) && (filling.weight - sack_.room).sign() == weight_.sign()) {
      return overfull;
    }
    if (!setting_.task.target) return 0;
    const Integer missing = setting_.incumbent.needed() - sack_.value - filling.profit;
    if (loss(sack_.room - filling.weight, missing).sign() < 0) return loses_too_much;
    return !packs && !sack_.is_equation && missing.sign() > 0 ? too_dear : 0U;
  }

  // The most profitable number of fillers that the room admits.
  [[nodiscard]] std::optional<Integer> fillers_for(const Integer& room) const {
    if (weight_.sign() < 0 && !sack_.is_equation) {
      return std::max<Integer>(ceil_div(room, weight_), 0);
    }
    Integer count = floor_div(room, weight_);
    if (count.sign() < 0 || (sack_.is_equation && count * weight_ != room)) return std::nullopt;
    return count;
  }

  // Offers two fillings together, topped up with the filler.
  void offer(Id first, Id second) {
    const auto count = fillers_for(sack_.room - fillings_[first].weight - fillings_[second].weight);
    if (!count) return;
    const Integer value =
        sack_.value + fillings_[first].profit + fillings_[second].profit + *count * profit_;
    if (setting_.task.target && value < setting_.incumbent.needed()) return;
    Point point = sack_.corner;
    lineage_.apply(0, first, point);
    lineage_.apply(0, second, point);
    point[filler_] += *count;
    setting_.incumbent.offer(std::move(point));
  }

  // Meeting in the middle reaches the best residue long before any one filling does.
  void offer_with_complement(Id id) {
    work_ += 20;
    const auto after = by_residue_.upper_bound(residue_of(sack_.room - fillings_[id].weight));
    for (const Id other : std::prev(after)->second) offer(id, other);
  }

  [[nodiscard]] Integer residue_of(const Integer& weight) const {
    return weight - floor_div(weight, abs(weight_)) * abs(weight_);
  }

  // A proof must break ties by the first variable. A search may put the filler first.
  bool dominates(Id better, Id worse) {
    work_ += 12;
    const auto count = fillers_for(fillings_[worse].weight - fillings_[better].weight);
    if (!count) return false;
    const Integer gain = fillings_[better].profit + *count * profit_ - fillings_[worse].profit;
    if (!gain.is_zero()) return gain.sign() > 0;
    if (!count->is_zero() && !setting_.transcript) return true;
    const Lineage::Move first = lineage_.first_difference(worse, better);
    return (!count->is_zero() && filler_ < first.variable) || first.steps > 0;
  }

  // Each multiset is made once: a filling takes only its own last item and its later siblings'.
  void expand(Id id) {
    const auto first_child = static_cast<Id>(fillings_.size());
    if (id == 0) {
      for (const std::size_t item : items_by_weight()) try_child(id, item);
    } else {
      const Id end = fillings_[lineage_[id].parent].end_child;
      for (Id sibling = id; sibling < end; ++sibling) {
        if (fillings_[sibling].dominator == Lineage::none)
          try_child(id, lineage_[sibling].variable);
      }
    }
    fillings_[id].first_child = first_child;
    fillings_[id].end_child = static_cast<Id>(fillings_.size());
  }

  [[nodiscard]] std::vector<std::size_t> items_by_weight() const {
    std::vector<std::size_t> items;
    for (std::size_t i = 0; i < sack_.weights.size(); ++i) {
      if (i != filler_) items.push_back(i);
    }
    std::ranges::stable_sort(items, {}, [&](std::size_t i) { return abs(sack_.weights[i]); });
    return items;
  }

  void try_child(Id parent, std::size_t item) {
    work_ += 8;
    Filling child{fillings_[parent].weight + sack_.weights[item],
                  fillings_[parent].profit + setting_.task.gain[item]};
    if (const unsigned reason = barrier(child)) {
      fillings_[parent].barriers |= reason;
      return;
    }
    const Id id = lineage_.add(parent, item, 1);
    fillings_.push_back(std::move(child));
    if (enter_table(id)) {
      offer(id, 0);
      if (!setting_.transcript) offer_with_complement(id);
      const Filling& kept = fillings_[id];
      queue_.emplace(loss(kept.weight, kept.profit), abs(kept.weight), id);
    } else if (!setting_.transcript) {
      lineage_.remove_last();
      fillings_.pop_back();
    }
  }

  // Looks for a dominator in the same residue, the next lower one, and the empty filling.
  bool enter_table(Id id) {
    work_ += 20;
    const Integer residue = residue_of(fillings_[id].weight);
    const auto beats = [&](Id other) {
      if (!dominates(other, id)) return false;
      fillings_[id].dominator = other;
      return true;
    };
    const auto place = by_residue_.lower_bound(residue);
    if (beats(0) ||
        (place != by_residue_.end() && place->first == residue &&
         std::ranges::any_of(place->second, beats)) ||
        (place != by_residue_.begin() && std::ranges::any_of(std::prev(place)->second, beats))) {
      return false;
    }
    std::vector<Id>& peers = by_residue_.try_emplace(place, residue)->second;
    std::erase_if(peers, [&](Id peer) {
      if (peer == 0 || !dominates(id, peer)) return false;
      fillings_[peer].dominator = id;
      return true;
    });
    peers.push_back(id);
    return true;
  }

  // Writes the steps of the box in which each variable is at least as in the current filling.
  // Returns true if the box goes on as that of a child.
  bool write_box() {
    const Filling& filling = fillings_[current_];
    if (!write_barriers(filling.barriers)) return false;
    for (Id child = filling.first_child; child < filling.end_child; ++child) {
      if (fillings_[child].dominator != Lineage::none && !write_dominance(child)) return false;
    }
    for (Id child = filling.first_child; child < filling.end_child; ++child) {
      const std::size_t item = lineage_[child].variable;
      const Integer held = count_of(item);
      if (tree_.box().high[item] <= held) continue;
      if (tree_.box().low[item] > held) {
        current_ = child;
        return true;
      }
      tree_.split(item, held);
      postponed_.push_back(child);
    }
    // Only the filler is left. The constraint settles its count, and the target is then missed.
    if (write_barriers(overfull | too_dear)) write_barriers(loses_too_much);
    return false;
  }

  bool write_barriers(unsigned barriers) {
    return ((barriers & overfull) == 0 || tree_.tighten({1, 0})) &&
           ((barriers & too_dear) == 0 || tree_.tighten({0, 1})) &&
           ((barriers & loses_too_much) == 0 || tree_.tighten({profit_, weight_}));
  }

  bool write_dominance(Id id) {
    const Id dominator = fillings_[id].dominator;
    Point direction(sack_.weights.size());
    lineage_.apply(id, dominator, direction);
    direction[filler_] = *fillers_for(fillings_[id].weight - fillings_[dominator].weight);
    return tree_.prefer(direction);
  }

  // An item that a child adds can only be the last that the current filling took.
  [[nodiscard]] Integer count_of(std::size_t item) const {
    Integer count = sack_.corner[item];
    for (Id id = current_; lineage_[id].variable == item; id = lineage_[id].parent) count += 1;
    return count;
  }

  using Entry = std::tuple<Integer, Integer, Id>;

  Setting setting_;
  Knapsack sack_;
  Tree tree_;
  std::size_t filler_;
  Integer weight_;
  Integer profit_;
  Lineage lineage_;
  std::vector<Filling> fillings_;
  std::map<Integer, std::vector<Id>> by_residue_;
  /// By loss, then by size, so that dominators tend to come first.
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue_;
  Id current_ = 0;
  std::vector<Id> postponed_;
  std::size_t work_ = 0;
};

}  // namespace

std::unique_ptr<Strategy> expand_residues(const Setting& setting) {
  const Task& task = setting.task;
  if (!Knapsack::fits(task) || task.omits_constraints) return nullptr;
  Knapsack sack(task);
  const Point& weights = sack.weights;
  std::size_t filler = 0;
  for (std::size_t i = 0; i < weights.size(); ++i) {
    if (weights[i].sign() * weights[0].sign() <= 0 || !task.rows.lower[i] || task.rows.upper[i]) {
      return nullptr;
    }
    // Among equals the lightest has the fewest residues, but a proof's ties favour the first.
    const int loss =
        loss_against(weights[filler], task.gain[filler], weights[i], task.gain[i]).sign();
    if (loss < 0 || (loss == 0 && !setting.transcript && abs(weights[i]) < abs(weights[filler]))) {
      filler = i;
    }
  }
  if (!sack.is_equation && task.gain[filler].sign() != weights[filler].sign()) return nullptr;
  return std::make_unique<ResidueExpansion>(setting, std::move(sack), filler);
}

}  // namespace knaphull::detail
