// Walks a tree of boxes for any search that has a `Node` with a `box`, and an `advance`.
#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <memory>
#include <queue>
#include <utility>
#include <vector>

#include "foundation/proof/steps.hpp"
#include "knaphull/options.hpp"

namespace knaphull::detail {

struct SearchSettings {
  Arithmetic arithmetic;
  std::function<void()> poll;
};

/// A `narrowed` box is to be advanced again, and a `deferred` one is for another search to finish.
enum class Outcome { closed, narrowed, split, deferred };

/// Writes the whole subtree of `root`, depth first. `finish` gets the deferred nodes.
template <class Search, class Finish>
void walk(Search& search, typename Search::Node root, const SearchSettings& settings, Steps& steps,
          Finish finish) {
  // Closed nodes stay in the stack, so that later ones reuse their memory.
  std::vector<typename Search::Node> stack(2);
  stack[0] = std::move(root);
  for (std::size_t open = 1; open > 0;) {
    settings.poll();
    if (stack.size() == open) stack.emplace_back();
    const Outcome outcome = search.advance(stack[open - 1], stack[open], steps);
    if (outcome == Outcome::narrowed) continue;
    if (outcome == Outcome::split) {
      std::swap(stack[open - 1], stack[open]);
      ++open;
      continue;
    }
    if (outcome == Outcome::deferred) {
      finish(stack[open - 1]);
    } else {
      ++steps.boxes;
    }
    --open;
  }
}

/// The top of a tree. The subtree of `open[i]` belongs after `pieces[i]`.
template <class Node>
struct TreeTop {
  std::vector<Steps> pieces;
  std::vector<Node> open;
};

/// Advances the heaviest open box until `wanted` are open, or none can be advanced. The first piece
/// continues `start`.
template <class Search, class Weigh>
TreeTop<typename Search::Node> walk_top(Search& search, typename Search::Node root,
                                        const SearchSettings& settings, Steps start,
                                        std::size_t wanted, Weigh weigh) {
  using Node = typename Search::Node;
  // A list in preorder: the steps before each box, and the box while it is open.
  struct Entry {
    Steps steps;
    std::unique_ptr<Node> node;
    std::size_t next = 0;
  };
  std::vector<Entry> entries;
  entries.push_back({std::move(start), std::make_unique<Node>(std::move(root))});
  std::priority_queue<std::pair<std::size_t, std::size_t>> heaviest;
  heaviest.emplace(0, 0);
  for (std::size_t open = 1; open < wanted && !heaviest.empty();) {
    settings.poll();
    const std::size_t index = heaviest.top().second;
    heaviest.pop();
    Entry& entry = entries[index];
    auto upper = std::make_unique<Node>();
    const Outcome outcome = search.advance(*entry.node, *upper, entry.steps);
    if (outcome == Outcome::closed) {
      entry.node.reset();
      ++entry.steps.boxes;
      --open;
    } else if (outcome == Outcome::narrowed) {
      heaviest.emplace(weigh(entry.node->box), index);
    } else if (outcome == Outcome::split) {
      heaviest.emplace(weigh(entry.node->box), index);
      heaviest.emplace(weigh(upper->box), entries.size());
      Entry added{{}, std::move(upper), std::exchange(entry.next, entries.size())};
      added.steps.restriction = entry.steps.restriction;
      entries.push_back(std::move(added));
      ++open;
    }
  }

  TreeTop<Node> top;
  top.pieces.emplace_back();
  std::size_t index = 0;
  do {
    Entry& entry = entries[index];
    top.pieces.back().append(entry.steps);
    if (entry.node) {
      top.open.push_back(std::move(*entry.node));
      top.pieces.emplace_back();
    }
    index = entry.next;
  } while (index != 0);
  return top;
}

}  // namespace knaphull::detail
