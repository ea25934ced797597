// A task with one constraint as items that trade room for profit, as the step `fillings` sees it.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "questions/linear/task.hpp"

namespace knaphull::detail {

/// The slack of the constraint and of the target; or a change of both, or a price for each.
template <class Number>
struct Slacks {
  Number room = 0;
  Number profit = 0;
};

/// Variables that act as so many copies of one move. Every number of copies can be made.
struct Bundle {
  struct Member {
    std::size_t variable;
    /// 1 or -1: how the variable leaves its start.
    int step;
    /// The copies that one step makes. They rise from member to member.
    Integer size;
  };

  Slacks<Integer> move;
  Integer copies;
  std::vector<Member> members;
};

class TradedItems {
 public:
  enum class Order { from_break, heaviest_first };

  /// `needed` is the least value of the target row that is of interest.
  TradedItems(const Task& task, const Integer& needed);

  /// A search finds an exact fit sooner from a start that is nearly full. A proof cannot choose.
  void fill_with_ties();
  void sort(Order order);
  /// The point at which each bundle has made so many copies.
  [[nodiscard]] Point point(std::span<const Integer> copies) const;

  /// An equation is an inequality whose room costs this much profit.
  Integer penalty;
  /// No move gains at this price.
  Slacks<Integer> price = {0, 1};
  Slacks<Integer> start;
  /// Moves that gain neither room nor profit are left out.
  std::vector<Bundle> bundles;

 private:
  struct Trade {
    std::size_t variable;
    int step;
    Slacks<Integer> move;
  };

  [[nodiscard]] Integer width(std::size_t variable) const;
  void find_price(std::span<const Trade> trades, bool is_equation);
  void reverse(Trade& trade);
  void bundle_up(std::span<const Trade> trades);

  const Task& task_;
  Point corner_;
};

}  // namespace knaphull::detail
