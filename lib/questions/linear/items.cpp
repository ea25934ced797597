#include "questions/linear/items.hpp"

#include <algorithm>
#include <utility>

namespace knaphull::detail {

namespace {

Integer worth(const Slacks<Integer>& price, const Slacks<Integer>& slacks) {
  Integer sum = price.room * slacks.room;
  sum.add_product(price.profit, slacks.profit);
  return sum;
}

// Positive if the first of two moves with the same sign of room takes more profit for its room.
int compare_rates(const Slacks<Integer>& a, const Slacks<Integer>& b) {
  Integer difference = b.profit * a.room;
  difference.subtract_product(a.profit, b.room);
  return difference.sign();
}

}  // namespace

TradedItems::TradedItems(const Task& task, const Integer& needed) : task_(task) {
  const std::size_t n = task.rows.variables;
  const Form& slack = task.rows.forms.front();
  const bool is_equation = task.rows.upper[n].has_value();
  // Each variable starts with the most room, and can then trade room for profit.
  std::vector<Trade> trades;
  for (std::size_t i = 0; i < n; ++i) {
    const Slacks<Integer> rise{slack.coefficients[i], task.target ? task.gain[i] : 0};
    const bool is_high = (rise.room.is_zero() ? rise.profit : rise.room).sign() > 0;
    corner_.push_back((is_high ? task.box.high : task.box.low)[i]);
    if (rise.room.is_zero() || width(i).is_zero()) continue;
    trades.push_back(is_high ? Trade{i, -1, {-rise.room, -rise.profit}} : Trade{i, 1, rise});
  }
  start.room = slack.constant + dot(slack.coefficients, corner_) - task.box.low[n];
  if (task.target)
    start.profit = task.rows.forms.back().constant + dot(task.gain, corner_) - needed;
  std::ranges::stable_sort(trades, [](const Trade& a, const Trade& b) {
    const int order = compare_rates(a.move, b.move);
    return order != 0 ? order > 0 : a.move.room > b.move.room;
  });
  find_price(trades, is_equation);
  for (Trade& trade : trades) {
    if (worth(price, trade.move).sign() > 0) reverse(trade);
  }
  if (is_equation) {
    // One unit of room then costs more than any point can have to spare.
    const Integer spare = std::max<Integer>(floor_div(worth(price, start), price.profit), 0);
    penalty = spare + 1 - floor_div(price.room, price.profit);
    price.room.add_product(penalty, price.profit);
    start.profit.subtract_product(penalty, start.room);
    for (Trade& trade : trades) trade.move.profit.subtract_product(penalty, trade.move.room);
  }
  std::erase_if(trades, [](const Trade& trade) {
    return trade.move.room.sign() < 0 && trade.move.profit.sign() <= 0;
  });
  bundle_up(trades);
}

Integer TradedItems::width(std::size_t variable) const {
  return task_.box.high[variable] - task_.box.low[variable];
}

// The rate of the first trade that does not fit.
void TradedItems::find_price(std::span<const Trade> trades, bool is_equation) {
  Integer room = start.room;
  for (const Trade& trade : trades) {
    if (!is_equation && trade.move.profit.sign() <= 0) return;
    room.add_product(trade.move.room, width(trade.variable));
    if (room.sign() >= 0 && !(is_equation && &trade == &trades.back())) continue;
    price = {trade.move.profit, -trade.move.room};
    return;
  }
}

void TradedItems::reverse(Trade& trade) {
  const Integer copies = width(trade.variable);
  corner_[trade.variable].add_product(trade.step, copies);
  start.room.add_product(trade.move.room, copies);
  start.profit.add_product(trade.move.profit, copies);
  trade = {trade.variable, -trade.step, {-trade.move.room, -trade.move.profit}};
}

// Trades of one rate come from the lightest on. A multiple of a bundle's move joins it if the
// bundle can already make every smaller number of copies.
void TradedItems::bundle_up(std::span<const Trade> trades) {
  constexpr std::size_t most_tried = 4;
  std::size_t first_of_rate = 0;
  for (const auto& [variable, step, move] : trades) {
    if (!bundles.empty() && compare_rates(bundles.back().move, move) != 0)
      first_of_rate = bundles.size();
    const Integer& room = move.room;
    const auto fits = [&](const Bundle& bundle) {
      const Integer size = floor_div(room, bundle.move.room);
      return size * bundle.move.room == room && size <= bundle.copies + 1;
    };
    const auto lightest = std::span(bundles).subspan(
        first_of_rate, std::min(bundles.size() - first_of_rate, most_tried));
    const auto found = std::ranges::find_if(lightest, fits);
    Bundle& bundle = found != lightest.end() ? *found
                     : !lightest.empty() && fits(bundles.back())
                         ? bundles.back()
                         : bundles.emplace_back(Bundle{move, 0, {}});
    bundle.members.push_back({variable, step, floor_div(room, bundle.move.room)});
    bundle.copies.add_product(bundle.members.back().size, width(variable));
  }
}

void TradedItems::fill_with_ties() {
  // Ties are sorted by weight. Taking them in strides leaves every weight on both sides.
  constexpr std::size_t stride = 16;
  for (const std::size_t first : {0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15}) {
    for (std::size_t k = first; k < bundles.size(); k += stride) {
      Bundle& bundle = bundles[k];
      if (!worth(price, bundle.move).is_zero() || start.room < -bundle.move.room * bundle.copies)
        continue;
      for (Bundle::Member& member : bundle.members) {
        corner_[member.variable].add_product(member.step, width(member.variable));
        member.step = -member.step;
      }
      start.room.add_product(bundle.move.room, bundle.copies);
      start.profit.add_product(bundle.move.profit, bundle.copies);
      bundle.move = {-bundle.move.room, -bundle.move.profit};
    }
  }
}

void TradedItems::sort(Order order) {
  if (order == Order::heaviest_first) {
    std::ranges::stable_sort(bundles, std::ranges::greater(),
                             [](const Bundle& bundle) { return abs(bundle.move.room); });
    return;
  }
  // The rates fall. Bundles that give room and bundles that take it go by turns, from the price on.
  const auto gives_room = [](const Bundle& bundle) { return bundle.move.room.sign() > 0; };
  std::vector<Bundle> by_rate = std::exchange(bundles, {});
  auto taking = std::ranges::stable_partition(by_rate, gives_room).begin();
  for (auto giving = taking; giving != by_rate.begin() || taking != by_rate.end();) {
    if (taking != by_rate.end()) bundles.push_back(std::move(*taking++));
    if (giving != by_rate.begin()) bundles.push_back(std::move(*--giving));
  }
}

Point TradedItems::point(std::span<const Integer> copies) const {
  Point x = corner_;
  for (std::size_t k = 0; k < copies.size(); ++k) {
    Integer left = copies[k];
    for (auto member = bundles[k].members.rbegin(); !left.is_zero(); ++member) {
      const Integer steps = std::min(floor_div(left, member->size), width(member->variable));
      x[member->variable].add_product(member->step, steps);
      left.subtract_product(steps, member->size);
    }
  }
  return x;
}

}  // namespace knaphull::detail
