// At the price of the relaxation each variable has a best value, and each other value loses some
// worth. A point near the bound has little to lose, so few values take part. The search asks for
// such points first, and then for ever worse ones.
#include "questions/bounding/table.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "foundation/proof/text.hpp"

namespace knaphull::detail {

namespace {

constexpr std::size_t most_evaluations = 4'000'000;
constexpr std::size_t longest_list = std::size_t{1} << 21;
constexpr std::size_t most_states = std::size_t{1} << 25;
constexpr std::size_t most_bits = 61;
__extension__ using Wide = __int128;

/// The slack of the constraint and the gain beyond what is needed; or a change of both, or a price.
struct State {
  std::int64_t room = 0;
  std::int64_t gain = 0;
};

Wide worth(State price, State state) {
  return Wide{price.room} * state.room + Wide{price.gain} * state.gain;
}

bool is_separable(const Quest& quest, const std::vector<Piece>& pieces) {
  Integer evaluations;
  const auto count = [&](std::size_t i, std::size_t nodes) {
    evaluations.add_product(quest.box.high[i] - quest.box.low[i] + 1, nodes);
  };
  for (std::size_t i = 0; i < quest.rows.variables; ++i) count(i, 1);
  for (const Piece& piece : pieces) {
    if (piece.nodes.back().kind != GainNode::Kind::linear && piece.variables.size() > 1)
      return false;
    for (const std::size_t i : piece.variables) count(i, piece.nodes.size());
  }
  return quest.rows.forms.size() <= 1 && evaluations <= most_evaluations;
}

/// What each value of each variable does, from the corner of the box where all are least.
class Values {
 public:
  /// Returns false if the numbers are too long.
  bool find(const Quest& quest, const Gain& gain, const std::vector<Piece>& pieces) {
    const std::size_t n = quest.rows.variables;
    Point x(quest.box.low.begin(), quest.box.low.begin() + static_cast<std::ptrdiff_t>(n));
    Point stack;
    corner_gain = value_of(gain, x, stack);
    const Form slack = quest.rows.forms.empty() ? Form{0, Point(n)} : quest.rows.forms[0];
    const Integer room = quest.rows.forms.empty()
                             ? 0
                             : slack.constant + dot(slack.coefficients, x) - quest.box.low[n];
    is_equation = !quest.rows.forms.empty() && quest.rows.upper[n];
    Point slopes(n);
    std::vector<std::vector<const Piece*>> bends(n);
    for (const Piece& piece : pieces) {
      if (piece.nodes.back().kind != GainNode::Kind::linear) {
        if (!piece.variables.empty()) bends[piece.variables[0]].push_back(&piece);
        continue;
      }
      for (const auto& [i, value] : piece.nodes.back().leaf->coefficients)
        slopes[i].add_product(value, piece.factor);
    }
    room_extent = abs(room);
    for (std::size_t i = 0; i < n; ++i) {
      quest.environment.poll();
      const auto own_gain = [&] {
        Integer sum = slopes[i] * x[i];
        for (const Piece* piece : bends[i])
          sum.add_product(piece->factor, value_of(piece->nodes, x, stack));
        return sum;
      };
      const Integer first = own_gain();
      Integer most;
      room_extent += abs(slack.coefficients[i]) * (quest.box.high[i] - x[i]);
      std::vector<State>& own = changes.emplace_back();
      for (; x[i] <= quest.box.high[i]; x[i] += 1) {
        const Integer change = own_gain() - first;
        most = std::max(most, abs(change));
        if ((gain_extent + most + room_extent).bit_length() > most_bits - 3) return false;
        own.push_back(
            {(slack.coefficients[i] * own.size()).to_int64().value(), change.to_int64().value()});
      }
      gain_extent += most;
      count += own.size();
    }
    corner_room = room.to_int64().value();
    find_price();
    return true;
  }

  /// No point has a greater gain, less that of the corner.
  [[nodiscard]] std::int64_t ceiling() const {
    Wide total = worth(price, {corner_room, 0});
    for (const std::vector<State>& own : changes)
      total += std::max<Wide>(worth(price, own.back()), 0);
    return static_cast<std::int64_t>(
        std::max<Wide>(total / price.gain, -gain_extent.to_int64().value()));
  }

  /// An equation is an inequality whose room costs more gain than any point can have to spare.
  [[nodiscard]] Integer penalty(const Integer& needed) const {
    if (!is_equation) return 0;
    const Integer spare = std::max<Integer>(corner_gain + ceiling() - needed, 0);
    return std::max<Integer>(spare + 2 - floor_div(price.room, price.gain), 0);
  }

  std::vector<std::vector<State>> changes;
  std::size_t count = 0;
  Integer corner_gain;
  std::int64_t corner_room = 0;
  /// What the sizes of the changes can add up to.
  Integer room_extent;
  Integer gain_extent;
  bool is_equation = false;
  State price{0, 1};

 private:
  // A convex function is best at an end, at any price. So this is the break of a 0/1 knapsack.
  void find_price() {
    std::int64_t room = corner_room;
    std::vector<State> trades;
    for (const std::vector<State>& own : changes) {
      const auto [change, profit] = own.back();
      room += std::max<std::int64_t>(change, 0);
      if (change != 0)
        trades.push_back(change > 0 ? State{-profit, change} : State{profit, -change});
    }
    std::ranges::stable_sort(
        trades, [](State a, State b) { return Wide{a.room} * b.gain > Wide{b.room} * a.gain; });
    for (const State& rate : trades) {
      if (!is_equation && rate.room <= 0) return;
      room -= rate.gain;
      if (room >= 0 && !(is_equation && &rate == &trades.back())) continue;
      price = rate;
      return;
    }
  }
};

class TableSeeker final : public Seeker {
 public:
  TableSeeker(const Quest& quest, const Gain& gain, std::vector<Piece> pieces, Leader& leader)
      : quest_(quest), gain_(gain), pieces_(std::move(pieces)), leader_(leader) {
    // The values are found in one step, so it waits until the others have worked as much.
    for (std::size_t i = 0; i < quest.rows.variables; ++i)
      work_ += 60 * static_cast<std::uint64_t>(
                        (quest.box.high[i] - quest.box.low[i] + 1).to_int64().value());
  }

  bool advance() override {
    if (lists_.empty()) {
      if (!start_round()) work_ = UINT64_MAX;
    } else if (lists_.size() <= open_.size() && !lists_.back().empty()) {
      extend(open_[open_.size() - lists_.size()].choices);
    } else if (const State* best = best_with(lists_.back(), 0);
               best != nullptr && best->gain >= 0) {
      leader_.offer(first_point(best->gain), needed_ + best->gain);
      return false;
    } else {
      ceiling_ = needed_ - 1;
      gap_ = 4 * gap_ + 1;
      lists_.clear();
    }
    return true;
  }
  [[nodiscard]] std::optional<Integer> ceiling() const override { return ceiling_; }
  [[nodiscard]] std::uint64_t work() const override { return work_; }

 private:
  struct Choice {
    std::size_t steps;
    /// From the variable's best value.
    State change;
  };
  struct Open {
    std::size_t variable;
    std::vector<Choice> choices;
  };

  bool start_round() {
    if (values_.changes.empty() && !values_.find(quest_, gain_, pieces_)) return false;
    needed_ = std::max(values_.corner_gain + values_.ceiling() - gap_, leader_.value);
    const Integer penalty = values_.penalty(needed_);
    const Integer room_price = penalty * values_.price.gain + values_.price.room;
    if ((penalty * values_.room_extent + room_price).bit_length() > most_bits - 2) return false;
    price_ = {room_price.to_int64().value(), values_.price.gain};
    const auto charged = [cost = penalty.to_int64().value()](State state) {
      return State{state.room, state.gain - cost * state.room};
    };
    const std::optional<std::int64_t> surplus = (values_.corner_gain - needed_).to_int64();
    State start = charged({values_.corner_room, surplus.value()});
    base_.assign(quest_.box.low.begin(), quest_.box.low.begin() + std::ssize(values_.changes));
    const auto best_steps = [&](const std::vector<State>& own) {
      return worth(values_.price, own.back()) > 0 ? own.size() - 1 : 0;
    };
    for (const std::vector<State>& own : values_.changes) {
      const State best = charged(own[best_steps(own)]);
      start = {start.room + best.room, start.gain + best.gain};
    }
    open_.clear();
    for (std::size_t i = 0; i < base_.size(); ++i) {
      const std::vector<State>& own = values_.changes[i];
      const State best = own[best_steps(own)];
      std::vector<Choice> choices;
      for (std::size_t steps = 0; steps < own.size(); ++steps) {
        const State change = charged({own[steps].room - best.room, own[steps].gain - best.gain});
        if (worth(price_, start) + worth(price_, change) >= 0) choices.push_back({steps, change});
      }
      if (choices.size() == 1) base_[i] += choices[0].steps;
      if (choices.size() > 1) open_.push_back({i, std::move(choices)});
    }
    lists_.emplace_back(worth(price_, start) >= 0 ? 1 : 0, start);
    states_ = 0;
    work_ += 8 * values_.count;
    return true;
  }

  // Along a list the room falls and the gain rises.
  void extend(const std::vector<Choice>& choices) {
    const std::vector<State>& old = lists_.back();
    std::vector<State> merged;
    for (const Choice& choice : choices) {
      quest_.environment.poll();
      spare_.clear();
      const auto keep = [&](State state) {
        if (spare_.empty() || state.gain > spare_.back().gain) spare_.push_back(state);
      };
      auto stays = merged.begin();
      for (const State from : old) {
        const State moved{from.room + choice.change.room, from.gain + choice.change.gain};
        if (worth(price_, moved) < 0) continue;
        while (stays != merged.end() &&
               std::pair(stays->room, stays->gain) > std::pair(moved.room, moved.gain))
          keep(*stays++);
        keep(moved);
      }
      while (stays != merged.end()) keep(*stays++);
      work_ += 50 + 3 * (old.size() + merged.size());
      merged.swap(spare_);
      if (merged.size() > longest_list) break;
    }
    states_ += merged.size();
    if (merged.size() > longest_list || states_ > most_states) work_ = UINT64_MAX;
    lists_.emplace_back(merged.begin(), merged.end());
  }

  static const State* best_with(const std::vector<State>& list, std::int64_t room) {
    const auto after = std::ranges::upper_bound(list, room, std::ranges::greater(), &State::room);
    return after == list.begin() ? nullptr : &*std::prev(after);
  }

  // The lists were made from the last variable back, so each can take its least value that still
  // leaves a way to the best gain.
  [[nodiscard]] Point first_point(std::int64_t best_gain) const {
    Point x = base_;
    State needed{0, best_gain};
    for (std::size_t k = 0; k < open_.size(); ++k) {
      for (const auto& [steps, change] : open_[k].choices) {
        const State rest{needed.room - change.room, needed.gain - change.gain};
        const State* const best = best_with(lists_[open_.size() - 1 - k], rest.room);
        if (best == nullptr || best->gain < rest.gain) continue;
        x[open_[k].variable] += steps;
        needed = rest;
        break;
      }
    }
    return x;
  }

  const Quest& quest_;
  const Gain& gain_;
  std::vector<Piece> pieces_;
  Leader& leader_;
  Values values_;
  std::optional<Integer> ceiling_;
  Integer gap_;
  std::uint64_t work_ = 0;

  // The round in progress.
  Integer needed_;
  State price_;
  Point base_;
  std::vector<Open> open_;
  std::vector<std::vector<State>> lists_;
  std::vector<State> spare_;
  std::size_t states_ = 0;
};

}  // namespace

std::unique_ptr<Seeker> seek_by_table(const Quest& quest, const Gain& gain, Leader& leader) {
  std::vector<Piece> pieces = pieces_of(gain);
  if (!is_separable(quest, pieces)) return nullptr;
  return std::make_unique<TableSeeker>(quest, gain, std::move(pieces), leader);
}

std::string table_step(const Quest& quest, const Gain& gain, const Integer& needed) {
  const std::vector<Piece> pieces = pieces_of(gain);
  Values values;
  if (!is_separable(quest, pieces) || !values.find(quest, gain, pieces)) return {};
  const Integer penalty = values.penalty(needed);
  std::string line = "table";
  append_vector(line, Point(quest.rows.forms.size(), 1));
  append_vector(line += " |", Point(quest.rows.forms.size(), -penalty));
  append_dense(line += " |",
               Point{penalty * values.price.gain + values.price.room, values.price.gain});
  return line + '\n';
}

}  // namespace knaphull::detail
