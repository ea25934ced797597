// Walks a tree of boxes for any search that has a `Node` with a `box`, an `advance`, and a `work`
// that counts steps of about a nanosecond.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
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
  /// Makes the choices of the release whose checkpoints have version 1. Those hold units but not
  /// the top of the tree, which must therefore come out the same to the byte.
  bool as_in_checkpoint_1 = false;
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

/// Knuth's estimate of the work in the subtree of `node`, from one path whose turns are the bits of
/// `turns`. `finish` estimates a deferred node.
template <class Search, class Finish>
std::uint64_t dive(Search& search, typename Search::Node node, const SearchSettings& settings,
                   std::uint64_t turns, Finish finish) {
  constexpr std::uint64_t most_paths = std::uint64_t{1} << 20;
  Steps unused;
  typename Search::Node upper;
  for (std::uint64_t total = 0, paths = 1;;) {
    settings.poll();
    const std::uint64_t before = search.work();
    const Outcome outcome = search.advance(node, upper, unused);
    total += paths * (search.work() - before);
    if (outcome == Outcome::closed || paths == most_paths) return total;
    if (outcome == Outcome::deferred)
      return total + paths * std::min(finish(node), most_paths << 16);
    if (outcome == Outcome::narrowed) continue;
    if ((turns & paths) != 0) std::swap(node, upper);
    paths *= 2;
  }
}

/// The top of a tree. The subtree of `open[i]` belongs after `pieces[i]`.
struct TreeTop {
  std::vector<Steps> pieces;
  std::vector<Box> open;
};

/// Advances the heaviest open box for as long as there is one and `goes_on(open boxes)`. The first
/// piece continues `start`.
template <class Search, class Weigh, class GoesOn>
TreeTop walk_top(Search& search, typename Search::Node root, const SearchSettings& settings,
                 Steps start, Weigh weigh, GoesOn goes_on) {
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
  for (std::size_t open = 1; !heaviest.empty() && goes_on(open);) {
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

  TreeTop top;
  top.pieces.emplace_back();
  std::size_t index = 0;
  do {
    Entry& entry = entries[index];
    top.pieces.back().append(entry.steps);
    if (entry.node) {
      top.open.push_back(std::move(entry.node->box));
      top.pieces.emplace_back();
    }
    index = entry.next;
  } while (index != 0);
  return top;
}

}  // namespace knaphull::detail
