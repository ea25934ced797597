// Nemhauser and Ullmann's list of undominated fillings, grown outward from the greedy filling as in
// Pisinger's expanding core. Each round offers every filling one more unit of one item. To the
// verifier that is a split, and a filling leaves the list by `dominated` or by `empty`.
#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "questions/linear/knapsack.hpp"
#include "questions/linear/strategies.hpp"
#include "questions/linear/tree.hpp"

namespace knaphull::detail {

namespace {

class FillingExpansion final : public Strategy {
  using Id = Lineage::Id;

 public:
  explicit FillingExpansion(const Setting& setting)
      : setting_(setting), sack_(setting.task), tree_(setting), greedy_(sack_.corner) {
    fill_greedily(sorted_items());
    if (setting_.transcript) fates_.emplace_back();
    offer(list_.front());
  }

  bool advance() override {
    if (list_.empty()) return setting_.transcript && write_step();
    play_round();
    if (!setting_.transcript && is_first_round_) look_ahead();
    return true;
  }
  [[nodiscard]] bool is_oversized() const override {
    return list_.size() > 1'500'000 || lineage_.size() > 12'000'000;
  }
  [[nodiscard]] std::size_t work() const override { return work_ + lineage_.work() + tree_.work(); }

 private:
  // Up to `count` moves of a variable by `step`, each of which adds `weight` and `profit`.
  struct Item {
    std::size_t variable;
    int step;
    Integer weight;
    Integer profit;
    Integer count;
  };
  struct Filling {
    Integer room;
    Integer value;
    Id id;
    /// Whether it may take one more unit of the current item.
    bool open;
  };
  // Multipliers of the constraint and the target: a price for room, as a fraction.
  struct Price {
    Integer of_room;
    Integer of_value;
  };
  // What a proof must know of a filling. Its last box closes by the dominator, or by the price.
  struct Fate {
    Id first_child = Lineage::none;
    Id last_child = Lineage::none;
    Id next_sibling = Lineage::none;
    Id dominator = Lineage::none;
    Id price = 0;
  };
  // A box of the proof: a filling, and the next child to split off.
  struct Visit {
    Id id;
    Id child;
  };
  enum Side : std::size_t { adding, removing };

  // Starts each variable at its lightest end. Returns the items, the most efficient first.
  std::vector<Item> sorted_items() {
    std::vector<Item> items;
    list_.push_back({sack_.room, sack_.value, 0, false});
    for (std::size_t i = 0; i < greedy_.size(); ++i) {
      const Integer& weight = sack_.weights[i];
      const Integer& profit = setting_.task.gain[i];
      const Item rising{i, 1, weight, profit, tree_.width(i)};
      if (weight.sign() < 0 || (weight.is_zero() && profit.sign() > 0)) take(rising, rising.count);
      if (!weight.is_zero()) items.push_back(weight.sign() > 0 ? rising : reversed(rising));
    }
    std::ranges::stable_sort(items, [](const Item& a, const Item& b) {
      return a.profit * b.weight > b.profit * a.weight;
    });
    return items;
  }

  static Item reversed(const Item& item) {
    return {item.variable, -item.step, -item.weight, -item.profit, item.count};
  }

  void take(const Item& item, const Integer& count) {
    greedy_[item.variable] += count * item.step;
    list_.front().room.subtract_product(count, item.weight);
    list_.front().value.add_product(count, item.profit);
  }

  // Each side ends up with the item nearest to the break at its back.
  void fill_greedily(std::vector<Item> items) {
    bool broken = false;
    for (Item& item : items) {
      broken = broken || (!sack_.is_equation && item.profit.sign() <= 0);
      const Integer count =
          broken ? 0 : std::min(item.count, floor_div(list_.front().room, item.weight));
      take(item, count);
      if (count.sign() > 0) {
        sides_[removing].push_back(reversed(item));
        sides_[removing].back().count = count;
      }
      item.count -= count;
      if (item.count.is_zero()) continue;
      broken = true;
      sides_[adding].push_back(item);
    }
    std::ranges::reverse(sides_[adding]);
  }

  void play_round() {
    if (sides_[side_].empty()) side_ = side_ == adding ? removing : adding;
    std::vector<Filling> moved;
    std::optional<Item> item;
    if (!sides_[side_].empty()) {
      item = sides_[side_].back();
      for (const Filling& filling : list_) {
        // The break item has two sides, and a filling that has added it does not remove it.
        if (is_first_round_ ? lineage_[filling.id].variable == item->variable : !filling.open) {
          continue;
        }
        moved.push_back(
            {filling.room - item->weight, filling.value + item->profit, filling.id, true});
      }
      is_first_round_ = (sides_[side_].back().count -= 1).is_zero() || moved.empty();
      if (is_first_round_) {
        sides_[side_].pop_back();
        side_ = side_ == adding ? removing : adding;
      }
    }
    set_prices();
    merge(moved, item);
  }

  // The last three prices are for a filling with too little room, with none, and with some. The
  // next item of a side bounds what room is worth; with no such item, only the constraint speaks.
  void set_prices() {
    if (!setting_.transcript) prices_.clear();
    const auto price_of = [&](Side side, const Price& otherwise) {
      if (sides_[side].empty()) return otherwise;
      const Item& item = sides_[side].back();
      const Integer profit = item.profit * item.weight.sign();
      return Price{sack_.is_equation ? profit : std::max<Integer>(profit, 0), abs(item.weight)};
    };
    const Price worthless{0, 1};
    prices_.push_back(price_of(removing, {1, 0}));
    prices_.push_back(
        price_of(adding, sack_.is_equation ? price_of(removing, worthless) : worthless));
    prices_.push_back(price_of(adding, sack_.is_equation ? Price{-1, 0} : worthless));
  }

  // Both lists have the most room first. A moved filling still carries its parent's id.
  void merge(std::vector<Filling>& moved, const std::optional<Item>& item) {
    std::vector<Filling> old = std::exchange(list_, {});
    list_.reserve(old.size() + moved.size());
    work_ += 6 * (old.size() + moved.size()) + 50;
    auto next_old = old.begin();
    const auto keep_old = [&] {
      next_old->open = false;
      keep(std::move(*next_old++));
    };
    std::size_t count = 0;
    for (Filling& filling : moved) {
      if (++count % 4096 == 0) setting_.environment.poll();
      while (next_old != old.end() && next_old->room > filling.room) keep_old();
      filling.id = add_child(filling.id, *item);
      if (next_old != old.end() && next_old->room == filling.room && beats(*next_old, filling)) {
        keep_old();
      }
      offer(filling);
      if (!keep(std::move(filling)) && !setting_.transcript) lineage_.remove_last();
    }
    while (next_old != old.end()) keep_old();
  }

  Id add_child(Id parent, const Item& item) {
    const Id child = lineage_.add(parent, item.variable, item.step);
    if (setting_.transcript) {
      fates_.emplace_back();
      const Id elder = std::exchange(fates_[parent].last_child, child);
      (elder == Lineage::none ? fates_[parent].first_child : fates_[elder].next_sibling) = child;
    }
    return child;
  }

  // Ties go by the first variable, as the format's improving directions do.
  bool beats(const Filling& a, const Filling& b) {
    if (a.value != b.value) return a.value > b.value;
    return lineage_.first_difference(b.id, a.id).steps > 0;
  }

  // Offers a filling with one more unit of each of some items.
  void offer(const Filling& filling, std::initializer_list<const Item*> extras = {}) {
    Integer room = filling.room;
    Integer value = filling.value;
    for (const Item* item : extras) {
      room -= item->weight;
      value += item->profit;
    }
    if (room.sign() < 0 || (sack_.is_equation && !room.is_zero())) return;
    if (setting_.task.target && value < setting_.incumbent.needed()) return;
    Point point = greedy_;
    lineage_.apply(0, filling.id, point);
    for (const Item* item : extras) point[item->variable] += item->step;
    setting_.incumbent.offer(std::move(point));
  }

  // Completes the list with one or two items that have had no round yet, as far as that costs no
  // more than a round. It finds a perfect fit while the list is still short.
  void look_ahead() {
    std::vector<const Item*> items;
    for (std::size_t depth = 1; depth <= std::max(sides_[0].size(), sides_[1].size()); ++depth) {
      for (const auto& side : sides_) {
        if (depth <= side.size()) items.push_back(&side[side.size() - depth]);
      }
    }
    std::size_t budget = list_.size();
    const auto complete = [&](std::initializer_list<const Item*> extras, const Integer& weight) {
      work_ += 16;
      const auto after =
          std::ranges::upper_bound(list_, weight, std::ranges::greater(), &Filling::room);
      if (after != list_.begin()) offer(*std::prev(after), extras);
    };
    work_ += items.size();
    for (std::size_t i = 0; i < items.size() && i < list_.size(); ++i) {
      complete({items[i]}, items[i]->weight);
      for (std::size_t j = 0; j < i && budget > 0; ++j, --budget) {
        complete({items[i], items[j]}, items[i]->weight + items[j]->weight);
      }
    }
  }

  bool keep(Filling&& filling) {
    const std::size_t price = prices_.size() - static_cast<std::size_t>(2 - filling.room.sign());
    if (is_hopeless(filling, prices_[price])) {
      if (setting_.transcript) fates_[filling.id].price = static_cast<Id>(price);
      return false;
    }
    if (!list_.empty() && (!sack_.is_equation || list_.back().room == filling.room) &&
        beats(list_.back(), filling)) {
      if (setting_.transcript) fates_[filling.id].dominator = list_.back().id;
      return false;
    }
    list_.push_back(std::move(filling));
    return true;
  }

  [[nodiscard]] bool is_hopeless(const Filling& filling, const Price& price) const {
    if (price.of_value.is_zero()) return true;
    if (!setting_.task.target) return sides_[adding].empty() && sides_[removing].empty();
    Integer surplus = price.of_room * filling.room;
    surplus.add_product(price.of_value, filling.value - setting_.incumbent.needed());
    return surplus.sign() < 0;
  }

  // Writes one line of the proof. Returns false after the last.
  bool write_step() {
    if (!visit_) visit_ = {0, fates_[0].first_child};
    if (visit_->child != Lineage::none) {
      split_off_child();
      return true;
    }
    const Fate& fate = fates_[visit_->id];
    if (fate.dominator != Lineage::none) {
      Point direction(greedy_.size());
      lineage_.apply(visit_->id, fate.dominator, direction);
      tree_.prefer(direction);
    } else {
      tree_.tighten({prices_[fate.price].of_room, prices_[fate.price].of_value});
    }
    if (!tree_.next()) return false;
    visit_ = postponed_.back();
    postponed_.pop_back();
    return true;
  }

  void split_off_child() {
    const Id child = visit_->child;
    const std::size_t variable = lineage_[child].variable;
    const bool rises = lineage_[child].step > 0;
    const Point& open_end = rises ? tree_.box().low : tree_.box().high;
    const Integer value =
        (lineage_[visit_->id].variable == variable ? open_end : greedy_)[variable];
    tree_.split(variable, rises ? value : value - 1);
    const Visit stay{visit_->id, fates_[child].next_sibling};
    const Visit move{child, fates_[child].first_child};
    visit_ = rises ? stay : move;
    postponed_.push_back(rises ? move : stay);
  }

  Setting setting_;
  Knapsack sack_;
  Tree tree_;
  Point greedy_;
  std::array<std::vector<Item>, 2> sides_;
  Side side_ = adding;
  bool is_first_round_ = true;
  std::vector<Filling> list_;
  std::vector<Price> prices_;
  Lineage lineage_;
  std::vector<Fate> fates_;
  std::optional<Visit> visit_;
  std::vector<Visit> postponed_;
  std::size_t work_ = 0;
};

}  // namespace

std::unique_ptr<Strategy> expand_fillings(const Setting& setting) {
  if (!Knapsack::fits(setting.task) || (setting.transcript && setting.task.omits_constraints))
    return nullptr;
  return std::make_unique<FillingExpansion>(setting);
}

}  // namespace knaphull::detail
