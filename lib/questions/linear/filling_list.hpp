// Nemhauser and Ullmann's list of undominated fillings, in machine words or in Integers.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "questions/linear/items.hpp"

namespace knaphull::detail {

inline bool is_worthless(const Slacks<Integer>& price, const Integer& room, const Integer& profit) {
  Integer sum = price.room * room;
  sum.add_product(price.profit, profit);
  return sum.sign() < 0;
}

inline bool is_worthless(const Slacks<std::int64_t>& price, std::int64_t room,
                         std::int64_t profit) {
  __extension__ using Wide = __int128;
  return Wide{price.room} * room + Wide{price.profit} * profit < 0;
}

/// What the moves that are still to come can do for a filling.
template <class Number>
struct Prospect {
  void add(const Slacks<Number>& move) {
    const bool gives_room = move.room > 0;
    (gives_room ? most.room : most.profit) += gives_room ? move.room : move.profit;
    Slacks<Number>& price = prices[gives_room ? 1 : 0];
    if (!is_worthless(price, -move.room, -move.profit)) return;
    price = gives_room ? Slacks<Number>{-move.profit, move.room}
                       : Slacks<Number>{move.profit, -move.room};
  }

  [[nodiscard]] bool rules_out(const Number& room, const Number& profit) const {
    return is_worthless(room < 0 ? prices[1] : prices[0], room, profit) || room + most.room < 0 ||
           profit + most.profit < 0;
  }

  Slacks<Number> most;
  /// The best rate at which room is sold, and the best at which it is bought.
  std::array<Slacks<Number>, 2> prices = {{{0, 1}, {1, 0}}};
};

template <class Number>
class FillingList {
 public:
  struct Filling {
    Number room = 0;
    Number profit = 0;
    /// A bit for each of the latest moves that it has made, and where to find the earlier ones.
    std::uint32_t made = 0;
    std::uint32_t earlier = 0;
  };

  /// The moves are counted from `first_move`.
  FillingList(const Slacks<Number>& start, std::size_t first_move)
      : fillings_{{start.room, start.profit}}, block_start_(first_move) {}

  /// Their room falls, and their profit rises.
  [[nodiscard]] std::span<const Filling> fillings() const { return {fillings_.data(), size_}; }
  [[nodiscard]] std::size_t bytes() const {
    return 2 * size_ * sizeof(Filling) + history_.size() * sizeof(Record);
  }

  /// The most profitable with at least this much room.
  [[nodiscard]] const Filling* best_with(const Number& room) const {
    const auto after =
        std::ranges::upper_bound(fillings(), room, std::ranges::greater(), &Filling::room);
    return after == fillings().begin() ? nullptr : &*std::prev(after);
  }

  void lower_profits(const Number& loss) {
    for (Filling& filling : std::span(fillings_).first(size_)) filling.profit -= loss;
  }

  /// Offers the move to each filling. Keeps those that no other dominates, and `is_lost` spares.
  template <class IsLost>
  void extend(std::size_t index, Slacks<Number> move, IsLost is_lost) {
    if (index >= block_start_ + 32) start_block(index);
    const std::uint32_t bit = 1U << (index - block_start_);
    if (spare_.capacity() < 2 * size_) {
      spare_.clear();
      spare_.reserve(3 * size_);
    }
    if (spare_.size() < 2 * size_) spare_.resize(2 * size_);
    const std::span<const Filling> old = fillings();
    Filling* kept = spare_.data();
    Number richest = std::min(old[0].profit, old[0].profit + move.profit) - 1;
    const auto offer = [&](const Filling& filling) {
      if (filling.profit <= richest) return;
      richest = filling.profit;
      if (!is_lost(filling.room, filling.profit)) *kept++ = filling;
    };
    auto stays = old.begin();
    for (const Filling& from : old) {
      const Filling moved{from.room + move.room, from.profit + move.profit, from.made | bit,
                          from.earlier};
      while (stays != old.end() && (stays->room == moved.room ? stays->profit >= moved.profit
                                                              : stays->room > moved.room)) {
        offer(*stays++);
      }
      offer(moved);
    }
    while (stays != old.end()) offer(*stays++);
    size_ = static_cast<std::size_t>(kept - spare_.data());
    fillings_.swap(spare_);
  }

  /// Calls `use` with the index of each move that the filling has made.
  template <class Use>
  void for_each_move(const Filling& filling, const Use& use) const {
    for (Record record{filling.made, filling.earlier, block_start_};;
         record = history_[record.earlier - 1]) {
      for (std::uint32_t made = record.made; made != 0; made &= made - 1) {
        use(record.block_start + static_cast<std::size_t>(std::countr_zero(made)));
      }
      if (record.earlier == 0) return;
    }
  }

 private:
  struct Record {
    std::uint32_t made;
    /// Counted from 1.
    std::uint32_t earlier;
    std::size_t block_start;
  };

  void start_block(std::size_t index) {
    for (Filling& filling : std::span(fillings_).first(size_)) {
      if (filling.made == 0) continue;
      history_.push_back({std::exchange(filling.made, 0), filling.earlier, block_start_});
      filling.earlier = static_cast<std::uint32_t>(history_.size());
    }
    block_start_ = index;
  }

  std::vector<Filling> fillings_;
  std::size_t size_ = 1;
  std::vector<Filling> spare_;
  std::size_t block_start_;
  std::vector<Record> history_;
};

}  // namespace knaphull::detail
