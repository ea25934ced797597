// Offers one move after another to a list of fillings, as in Pisinger's expanding core. The last
// moves make a list of their own, and the two meet, as in Horowitz and Sahni's method. The verifier
// does the same, so the proof is one line.
#include <algorithm>
#include <bit>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

#include "foundation/number/arithmetic.hpp"
#include "questions/linear/filling_list.hpp"
#include "questions/linear/knapsack.hpp"
#include "questions/linear/strategies.hpp"
#include "questions/linear/transcript.hpp"

namespace knaphull::detail {

namespace {

constexpr std::size_t most_bytes = std::size_t{1} << 30;
// The verifier's default limit allows a little more.
constexpr std::size_t longest_head = std::size_t{1} << 22;
// For each filling by which a list outgrows its memory. New pages cost more than merging does.
constexpr std::size_t fresh_memory_work = 50;

template <class Number>
class Listing final : public Strategy {
  using Filling = typename FillingList<Number>::Filling;

 public:
  /// `step_work` is that of offering a move to one filling.
  Listing(const Setting& setting, TradedItems items, std::size_t step_work)
      : setting_(setting),
        step_work_(step_work),
        items_(std::move(items)),
        needed_(setting.incumbent.needed()),
        heads_({number(items_.start.room), number(items_.start.profit)}, 0) {
    // Long counts make many moves, and another search may finish before those are needed.
    for (const Bundle& bundle : items_.bundles) work_ += 4 * step_work * bundle.copies.bit_length();
    offer(heads_.best_with(0));
  }

  bool advance() override {
    if (prospects_.empty()) make_moves();
    follow_incumbent();
    if (!tails_ && should_meet()) {
      tail_start_ = next_;
      tails_.emplace(Slacks<Number>{}, next_);
    }
    if (heads_.fillings().empty() || next_ == moves_.size()) return finish();
    const std::size_t index = next_++;
    FillingList<Number>& list = tails_ ? *tails_ : heads_;
    const std::size_t size = list.fillings().size();
    work_ += 100 + step_work_ * size + fresh_memory_work * (size - std::min(size, longest_));
    longest_ = std::max(longest_, size);
    if (tails_) {
      list.extend(index, moves_[index].change, [](const Number&, const Number&) { return false; });
      return true;
    }
    list.extend(index, moves_[index].change,
                [prospect = prospects_[next_]](const Number& room, const Number& profit) {
                  return prospect.rules_out(room, profit);
                });
    offer(heads_.best_with(0));
    if (!setting_.transcript && work_ > 2 * last_look_) look_ahead();
    return true;
  }

  [[nodiscard]] bool is_oversized() const override {
    return heads_.bytes() + (tails_ ? tails_->bytes() : 0) > most_bytes;
  }
  [[nodiscard]] std::size_t work() const override { return work_; }

 private:
  struct Move {
    Slacks<Number> change;
    std::size_t bundle;
    Integer copies;
  };

  static Number number(const Integer& value) {
    if constexpr (std::is_same_v<Number, Integer>) {
      return value;
    } else {
      return value.to_int64().value();
    }
  }

  void make_moves() {
    for (std::size_t k = 0; k < items_.bundles.size(); ++k) {
      const Bundle& bundle = items_.bundles[k];
      for (Integer left = bundle.copies; !left.is_zero(); left = shifted(left, -1)) {
        Integer half = shifted(left + 1, -1);
        moves_.push_back(
            {{number(half * bundle.move.room), number(half * bundle.move.profit)}, k, half});
      }
    }
    prospects_.resize(moves_.size() + 1);
    for (std::size_t j = moves_.size(); j-- > 0;)
      (prospects_[j] = prospects_[j + 1]).add(moves_[j].change);
  }

  void follow_incumbent() {
    if (setting_.incumbent.needed() == needed_) return;
    heads_.lower_profits(number(setting_.incumbent.needed() - needed_));
    needed_ = setting_.incumbent.needed();
  }

  // A second list pays once it cannot grow longer than the first, or the first may not grow.
  [[nodiscard]] bool should_meet() const {
    constexpr std::size_t most_tail_moves = 24;
    const std::size_t left = moves_.size() - next_;
    const std::size_t size = heads_.fillings().size();
    if (left == 0 || next_ == 0 || moves_[next_].bundle == moves_[next_ - 1].bundle) return false;
    return left <= std::bit_width(size) || (size >= longest_head && left <= most_tail_moves);
  }

  void offer(const Filling* head, const Filling* tail = nullptr, const Move* extra = nullptr) {
    if (head == nullptr) return;
    const Number profit = head->profit + (tail != nullptr ? tail->profit : 0) +
                          (extra != nullptr ? extra->change.profit : 0);
    if (profit < 0) return;
    Point copies(items_.bundles.size());
    const auto make = [&](std::size_t j) { copies[moves_[j].bundle] += moves_[j].copies; };
    heads_.for_each_move(*head, make);
    if (tail != nullptr) tails_.value().for_each_move(*tail, make);
    if (extra != nullptr) copies[extra->bundle] += extra->copies;
    work_ += 20 * setting_.task.rows.variables;
    setting_.incumbent.offer(items_.point(copies));
  }

  // Completes the list with one move that is still to come. It finds a perfect fit while the list
  // is short.
  void look_ahead() {
    follow_incumbent();
    const Filling* best = nullptr;
    const Move* extra = nullptr;
    for (const Move& move : std::span(moves_).subspan(next_)) {
      const Filling* head = heads_.best_with(-move.change.room);
      if (head == nullptr || (best != nullptr && head->profit + move.change.profit <=
                                                     best->profit + extra->change.profit))
        continue;
      best = head;
      extra = &move;
    }
    offer(best, nullptr, extra);
    work_ += step_work_ * std::bit_width(heads_.fillings().size()) * (moves_.size() - next_);
    last_look_ = work_;
  }

  bool finish() {
    if (tails_) meet(*tails_);
    if (setting_.transcript == nullptr) return false;
    // The bundles that had no turn need no rank.
    const std::size_t heads = tails_ ? tail_start_ : next_;
    Point ranks(setting_.task.rows.variables);
    for (std::size_t j = 0; j < next_; ++j) {
      const std::size_t k = moves_[j].bundle;
      const Integer rank = j < heads ? Integer(k) - moves_[heads - 1].bundle - 1
                                     : Integer(k + 1) - moves_[heads].bundle;
      for (const Bundle::Member& member : items_.bundles[k].members) ranks[member.variable] = rank;
    }
    const std::size_t forms = setting_.task.rows.forms.size();
    Point first{1, 0};
    Point second{-items_.penalty, 1};
    first.resize(forms);
    second.resize(forms);
    setting_.transcript->fillings(first, second, Point{items_.price.room, items_.price.profit},
                                  ranks);
    return false;
  }

  void meet(const FillingList<Number>& tails) {
    const Filling* best_head = nullptr;
    const Filling* best_tail = nullptr;
    std::size_t partners = tails.fillings().size();
    for (const Filling& head : heads_.fillings()) {
      while (partners > 0 && head.room + tails.fillings()[partners - 1].room < 0) --partners;
      if (partners == 0) break;
      const Filling& tail = tails.fillings()[partners - 1];
      if (best_head != nullptr &&
          head.profit + tail.profit <= best_head->profit + best_tail->profit)
        continue;
      best_head = &head;
      best_tail = &tail;
    }
    offer(best_head, best_tail);
  }

  Setting setting_;
  std::size_t step_work_;
  TradedItems items_;
  /// The value of the target row at which a filling's profit is zero.
  Integer needed_;
  std::vector<Move> moves_;
  /// Of the moves from each on.
  std::vector<Prospect<Number>> prospects_;
  FillingList<Number> heads_;
  std::optional<FillingList<Number>> tails_;
  std::size_t tail_start_ = 0;
  std::size_t next_ = 0;
  std::size_t work_ = 0;
  std::size_t last_look_ = 0;
  std::size_t longest_ = 0;
};

std::unique_ptr<Strategy> list_in(const Setting& setting, TradedItems::Order order) {
  TradedItems items(setting.task, setting.incumbent.needed());
  if (setting.transcript == nullptr) items.fill_with_ties();
  items.sort(order);
  Integer extent = abs(items.start.room) + abs(items.start.profit);
  for (const Bundle& bundle : items.bundles) {
    extent.add_product(bundle.copies, abs(bundle.move.room) + abs(bundle.move.profit));
  }
  if (setting.task.target)
    extent += abs(setting.task.box.high[*setting.task.target] - setting.incumbent.needed());
  if (extent.bit_length() <= 61)
    return std::make_unique<Listing<std::int64_t>>(setting, std::move(items), 4);
  return std::make_unique<Listing<Integer>>(setting, std::move(items), extent.bit_length());
}

}  // namespace

std::unique_ptr<Strategy> list_from_break(const Setting& setting) {
  return Knapsack::fits(setting.task) ? list_in(setting, TradedItems::Order::from_break) : nullptr;
}

std::unique_ptr<Strategy> list_heaviest_first(const Setting& setting) {
  return Knapsack::fits(setting.task) ? list_in(setting, TradedItems::Order::heaviest_first)
                                      : nullptr;
}

}  // namespace knaphull::detail
