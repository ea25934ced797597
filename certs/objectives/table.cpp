#include "objectives/table.hpp"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <utility>

#include "linear/fillings.hpp"
#include "objectives/cases.hpp"

namespace knaphull::certs {

namespace {

using NodeKind = GainNode::Kind;
using State = Duo<Integer>;
using States = std::vector<State>;

struct Piece {
  Integer weight;
  Nodes nodes;
};

/// The gain, less a constant, as a sum of functions of one variable each.
struct Separated {
  Dense slopes;
  std::vector<std::vector<Piece>> pieces;  // those that are not linear
};

/// The last nodes, as far back as they leave one function.
Nodes last_function(Nodes nodes) {
  std::size_t length = 0;
  for (std::size_t missing = 1; missing > 0; --missing) {
    const NodeKind kind = nodes[nodes.size() - ++length]->kind;
    if (kind == NodeKind::add || kind == NodeKind::max) missing += 2;
    if (kind == NodeKind::times || kind == NodeKind::ramp) missing += 1;
  }
  return nodes.last(length);
}

std::optional<std::size_t> variable_of(const Place& place, Nodes piece) {
  std::optional<std::size_t> variable;
  const auto name = [&](std::size_t i) {
    place.require(variable.value_or(i) == i, "a piece of the gain has two variables");
    variable = i;
  };
  for (const GainNode* node : piece) {
    for (const Entry& entry : node->coefficients) name(entry.index);
    for (const Monomial& monomial : node->monomials) {
      name(monomial.i);
      name(monomial.j);
    }
  }
  return variable;
}

Separated separate_variables(const Place& place, Nodes nodes, std::size_t variables) {
  Separated sum{Dense(variables), std::vector<std::vector<Piece>>(variables)};
  for (Dense weights{1}; !nodes.empty();) {
    const GainNode& node = *nodes.back();
    Integer weight = std::move(weights.back());
    weights.pop_back();
    Nodes taken = nodes.last(1);
    if (node.kind == NodeKind::add) {
      weights.insert(weights.end(), 2, weight);
    } else if (node.kind == NodeKind::times) {
      weights.push_back(weight * node.number);
    } else if (node.kind == NodeKind::linear) {
      add_multiple(sum.slopes, weight, node.coefficients);
    } else {
      taken = last_function(nodes);
      if (const auto i = variable_of(place, taken)) sum.pieces[*i].push_back({weight, taken});
    }
    nodes = nodes.first(nodes.size() - taken.size());
  }
  return sum;
}

void require_room(const Reader& in, const Gain& gain, const Separated& sum, const Box& box) {
  Integer options;
  Integer cells;
  for (std::size_t i = 0; i < sum.pieces.size(); ++i) {
    std::int64_t nodes = 1;
    for (const Piece& piece : sum.pieces[i]) {
      for (const GainNode* node : piece.nodes) nodes += node->kind == NodeKind::times ? 0 : 1;
    }
    options += box[i].high - box[i].low + 1;
    cells.add_product(box[i].high - box[i].low + 1, nodes);
  }
  in.require(cells.is_word() && fits_cells(in, cells.word(), 1), "the options exceed --max-cells");
  gain.require_room(in, options.word());
}

/// `step` is what a step of variable `i` adds, but for its pieces.
States options_of(std::size_t i, const Range& range, const State& step,
                  const std::vector<Piece>& pieces) {
  States options;
  Sparse x;
  Dense stack;
  Integer at_low;
  for (Integer value = range.low; value <= range.high; value += 1) {
    x.assign(value.is_zero() ? 0 : 1, {i, value});
    Integer sum;
    for (const auto& [weight, nodes] : pieces) sum.add_product(weight, value_at(nodes, x, stack));
    if (options.empty()) at_low = sum;
    const Integer steps = value - range.low;
    options.push_back({steps * step.a, steps * step.b + sum - at_low});
  }
  return options;
}

Integer greatest_worth(const State& price, const States& states) {
  Integer greatest = worth(price, states.front());
  for (const State& state : states) greatest = std::max(greatest, worth(price, state));
  return greatest;
}

/// Each state plus each option, but for those worth less than `least` and those that are beaten.
/// In both lists `a` falls and `b` rises. `size` is that of the longest number that can arise.
States take_turn(const Reader& in, const States& states, const States& options, const State& price,
                 const Integer& least, std::size_t size) {
  // Each option runs along the states, and a heap merges those runs.
  struct Run {
    State sum;
    const State* option;
    std::size_t next;
  };
  const auto is_later = [](const Run& x, const Run& y) {
    return x.sum.a == y.sum.a ? x.sum.b < y.sum.b : x.sum.a < y.sum.a;
  };
  States kept;
  const auto advance = [&](Run& run) {
    while (run.next < states.size()) {
      const State& state = states[run.next++];
      run.sum = {state.a + run.option->a, state.b + run.option->b};
      if ((kept.empty() || run.sum.b > kept.back().b) && worth(price, run.sum) >= least)
        return true;
    }
    in.poll();
    return false;
  };
  std::vector<Run> runs;
  const Integer least_option = least - greatest_worth(price, states);
  for (const State& option : options) {
    Run run{{}, &option, 0};
    if (worth(price, option) >= least_option && advance(run)) runs.push_back(std::move(run));
  }
  std::ranges::make_heap(runs, is_later);
  while (!runs.empty()) {
    std::ranges::pop_heap(runs, is_later);
    if (kept.empty() || runs.back().sum.b > kept.back().b) {
      require_room_for_list(in, 0, kept.size() + 1, size);
      kept.push_back(runs.back().sum);
    }
    if (advance(runs.back())) {
      std::ranges::push_heap(runs, is_later);
    } else {
      runs.pop_back();
    }
  }
  return kept;
}

void require_no_state(const Reader& in, const State& start, const std::vector<States>& turns,
                      const State& price) {
  Integer later_worth;
  Integer extent = abs(start.a) + abs(start.b);
  for (const States& options : turns) {
    later_worth += greatest_worth(price, options);
    Integer longest;
    for (const auto& [a, b] : options) longest = std::max(longest, abs(a) + abs(b));
    extent += longest;
  }
  States states{start};
  for (std::size_t i = 0; i < turns.size() && !states.empty(); ++i) {
    later_worth -= greatest_worth(price, turns[i]);
    states = take_turn(in, states, turns[i], price, -later_worth, size_of_words(extent.words()));
  }
  for (const auto& [a, b] : states) {
    in.require(a < 0 || b < 0, "a state of the table meets both inequalities");
  }
}

}  // namespace

void check_table(Walk& walk) {
  Reader& in = walk.in();
  const Case& which = case_of(walk);
  const Rows& rows = walk.current().rows;
  const Box& box = walk.current().box;
  const Slacks slacks(in, rows, box);
  in.finish_line();
  which.gain.require_room(in);
  const Separated sum = separate_variables(in, which.nodes, rows.variables);
  require_room(in, which.gain, sum, box);

  Sparse corner;  // l
  std::vector<States> turns;
  for (std::size_t i = 0; i < rows.variables; ++i) {
    in.poll();
    if (!box[i].low.is_zero()) corner.push_back({i, box[i].low});
    const State step{slacks.first.coefficients[i], slacks.second.coefficients[i] + sum.slopes[i]};
    turns.push_back(options_of(i, box[i], step, sum.pieces[i]));
  }
  const auto at_corner = [&](const Row& row) {
    return dot(row.coefficients, corner) + row.constant;
  };
  Dense stack;
  const Integer excess = value_at(which.nodes, corner, stack) - which.threshold;
  require_no_state(in, {at_corner(slacks.first), at_corner(slacks.second) + excess}, turns,
                   slacks.price);
  walk.close();
}

}  // namespace knaphull::certs
