// Comparing all pairs would dominate the time, so the vertices go into a k-d tree. A search skips a
// branch only when its corner shows that the condition holds for all of it. How the tree is split
// affects nothing but speed.
#include "fast/tree.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <numeric>
#include <span>
#include <utility>

#include "core/parallel.hpp"
#include "fast/keys.hpp"

namespace knaphull::certs {

namespace {

constexpr std::size_t sample_size = 16;
constexpr std::size_t vertices_per_task = 64;

using Members = std::span<const Vertex*>;
using Words = std::vector<std::uint32_t>;

/// A value that no vertex passes in some row: the end of the domain, if that is finite.
struct Side {
  [[nodiscard]] Integer slack(const Integer& value) const {
    return is_low ? value - base : base - value;
  }

  std::size_t row;
  bool is_low;
  bool is_end;
  Integer base;
};

/// The ends of the domains, and whatever other sides the functionals need.
class Sides {
 public:
  Sides(const std::vector<Vertex>& vertices, const Box& domains)
      : index_(2 * domains.size(), none) {
    for (const Vertex& vertex : vertices) {
      for (const auto& [r, factor] : vertex.functional) index_[2 * r + (factor < 0 ? 1 : 0)] = 0;
    }
    for (std::size_t place = 0; place < index_.size(); ++place) {
      const Range& domain = domains[place / 2];
      const bool is_low = place % 2 == 0;
      const bool is_end = is_low ? domain.has_low : domain.has_high;
      if (!is_end && index_[place] == none) continue;
      index_[place] = all.size();
      Side& side =
          all.emplace_back(Side{place / 2, is_low, is_end, is_low ? domain.low : domain.high});
      for (std::size_t i = 0; !is_end && i < vertices.size(); ++i) {
        const Integer& value = entry_at(vertices[i].values, side.row);
        if (i == 0 || side.slack(value) < 0) side.base = value;
      }
      keys_of_zero_.push_back(key_of(abs(side.base)));
    }
  }

  /// That of the side towards which this term of a functional falls.
  [[nodiscard]] std::size_t index_of(const Entry& term) const {
    return index_[2 * term.index + (term.value < 0 ? 1 : 0)];
  }
  [[nodiscard]] std::size_t words() const { return (all.size() + 31) / 32; }

  void find_keys(const Vertex& vertex, Words& keys) const {
    keys = keys_of_zero_;
    for (const auto& [r, value] : vertex.values) {
      for (const std::size_t s : {index_[2 * r], index_[2 * r + 1]}) {
        if (s != none) keys[s] = key_of(all[s].slack(value));
      }
    }
  }

  /// Sets a bit for each end of a domain whose key is zero.
  void find_ends(const Words& keys, Words& ends) const {
    ends.assign(words(), 0);
    for (std::size_t s = 0; s < all.size(); ++s) {
      ends[s / 32] |= static_cast<std::uint32_t>(keys[s] == 0 && all[s].is_end) << s % 32;
    }
  }

  std::vector<Side> all;

 private:
  static constexpr std::size_t none = SIZE_MAX;

  std::vector<std::size_t> index_;  // of each row's low and high side
  Words keys_of_zero_;
};

struct Branch {
  Members members;
  std::size_t node = 0;  // that divides them further, unless it is 0
};

struct Node {
  std::array<Branch, fan> branches = {};
  std::vector<Keys> corners = {};  // each branch's least key on each side, and then their ends
};

class Builder {
 public:
  explicit Builder(const Sides& sides) : sides_(sides) {}

  /// Divides the first branch into more.
  void spread(Node& node) {
    const Members all = node.branches[0].members;
    for (std::size_t used = 0; used < all.size() && all.size() <= fan; ++used) {
      node.branches[used].members = all.subspan(used, 1);
    }
    const auto size = [](const Branch& branch) { return branch.members.size(); };
    for (std::size_t used = 1; used < fan; ++used) {
      Members& largest = std::ranges::max_element(node.branches, {}, size)->members;
      const std::size_t lower = largest.size() > fan ? divide(largest) : 0;
      if (lower == 0) return;
      node.branches[used].members = largest.subspan(lower);
      largest = largest.first(lower);
    }
  }

  /// Requires the corners of the nodes below.
  void find_corners(Node& node, const std::vector<Node>& nodes) {
    const std::size_t count = sides_.all.size();
    node.corners.resize(count + sides_.words());
    for (std::size_t lane = 0; lane < fan; ++lane) {
      const auto& [members, below] = node.branches[lane];
      measure(below == 0 ? members : Members(), 1);
      for (std::size_t s = 0; s < count; ++s) {
        if (below != 0) least_[s] = std::ranges::min(nodes[below].corners[s]);
        node.corners[s][lane] = least_[s];
      }
      sides_.find_ends(least_, keys_);
      for (std::size_t w = 0; w < keys_.size(); ++w) node.corners[count + w][lane] = keys_[w];
    }
  }

 private:
  /// Over every `stride`-th member.
  void measure(Members members, std::size_t stride) {
    least_.assign(sides_.all.size(), UINT32_MAX);
    greatest_.assign(sides_.all.size(), 0);
    for (std::size_t i = 0; i < members.size(); i += stride) {
      sides_.find_keys(*members[i], keys_);
      std::ranges::transform(keys_, least_, least_.begin(), std::ranges::min);
      std::ranges::transform(keys_, greatest_, greatest_.begin(), std::ranges::max);
    }
  }

  /// Vertices crowd towards the sides at every scale, and keys are logarithmic. So this takes the
  /// side whose keys vary most. It splits off the members on it if they are many, or else divides
  /// in the middle. Returns the size of the lower part, or 0 if all keys are the same.
  std::size_t divide(Members members) {
    measure(members, members.size() / (members.size() > 1024 ? 4 * sample_size : sample_size));
    if (least_ == greatest_) measure(members, 1);
    if (least_ == greatest_) return 0;
    std::size_t widest = 0;
    for (std::size_t s = 1; s < least_.size(); ++s) {
      if (greatest_[s] - least_[s] > greatest_[widest] - least_[widest]) widest = s;
    }
    const Side& side = sides_.all[widest];
    keys_.clear();
    for (const Vertex* member : members) {
      keys_.push_back(key_of(side.slack(entry_at(member->values, side.row))));
    }
    const auto on_side = static_cast<std::size_t>(std::ranges::count(keys_, 0));
    const std::uint32_t middle = least_[widest] == 0 && 3 * on_side >= members.size()
                                     ? 0
                                     : std::midpoint(least_[widest], greatest_[widest]);
    std::size_t lower = 0;
    for (std::size_t i = 0; i < members.size(); ++i) {
      std::swap(members[lower], members[i]);
      lower += static_cast<std::size_t>(keys_[i] <= middle);
    }
    return lower;
  }

  const Sides& sides_;
  Words keys_;
  Words least_;
  Words greatest_;
};

/// The root is first. The nodes point into `members`, which this reorders.
std::vector<Node> build_tree(Members members, const Sides& sides, const Settings& settings) {
  std::vector<Node> nodes{{{{{members}}}}};
  std::vector<std::size_t> layers{0};
  const auto for_each_node = [&](std::size_t first, std::size_t end, const auto& use) {
    run_tasks(settings, (end - first + fan - 1) / fan, [&](std::size_t task) {
      if (settings.poll) settings.poll();
      Builder builder(sides);
      for (std::size_t i = first + task * fan; i < std::min(end, first + (task + 1) * fan); ++i) {
        use(builder, nodes[i]);
      }
    });
  };
  // The corners take memory, so past the limit on cells the branches just stay large.
  const std::size_t most_nodes = settings.limits.cells / 4 / (sides.all.size() + 1);
  while (layers.back() < nodes.size()) {
    const std::size_t first = layers.back();
    layers.push_back(nodes.size());
    for_each_node(first, nodes.size(), [](Builder& builder, Node& node) { builder.spread(node); });
    for (std::size_t i = first; i < layers.back(); ++i) {
      for (std::size_t lane = 0; lane < fan && !nodes[i].branches[1].members.empty(); ++lane) {
        const Members part = nodes[i].branches[lane].members;
        if (part.size() <= 3 || nodes.size() > most_nodes) continue;
        nodes[i].branches[lane].node = nodes.size();
        nodes.emplace_back().branches[0].members = part;
      }
    }
  }
  for (std::size_t layer = layers.size() - 1; layer > 0; --layer) {
    for_each_node(layers[layer - 1], layers[layer],
                  [&](Builder& builder, Node& node) { builder.find_corners(node, nodes); });
  }
  return nodes;
}

/// Checks vertices against the tree, one after another, in the same memory.
class Search {
 public:
  Search(const std::vector<Node>& nodes, const Sides& sides, std::size_t rows)
      : nodes_(nodes), sides_(sides), functional_(rows) {}

  bool is_separated(const Vertex& own) {
    const std::uint32_t limit = aim_at(own);
    for (open_.assign(1, 0); !open_.empty();) {
      const Node& node = nodes_[open_.back()];
      open_.pop_back();
      const Keys* const keys = node.corners.data();
      for (std::uint32_t near = near_lanes(ends_, keys + sides_.all.size(), weights_, keys, limit);
           near != 0; near &= near - 1) {
        const auto& [members, below] = node.branches[std::countr_zero(near)];
        if (below != 0) open_.push_back(below);
        for (const Vertex* other : below == 0 ? members : Members()) {
          if (other != &own && dot(functional_, other->values) <= height_ && is_on_face(*other))
            return false;
        }
      }
    }
    return true;
  }

 private:
  /// Returns the leading bits of the vertex's own weighted slacks.
  std::uint32_t aim_at(const Vertex& own) {
    sides_.find_keys(own, keys_);
    sides_.find_ends(keys_, ends_);
    for (const Entry& term : terms_) functional_[term.index] = 0;
    terms_ = own.functional;
    Integer limit;
    for (const Entry& term : terms_) {
      functional_[term.index] = term.value;
      const Side& side = sides_.all[sides_.index_of(term)];
      limit.add_product(abs(term.value), side.slack(entry_at(own.values, term.index)));
    }
    height_ = dot(functional_, own.values);
    weights_.clear();
    for (const Entry& term : terms_)
      weights_.emplace_back(sides_.index_of(term), abs(term.value), limit);
    return static_cast<std::uint32_t>(limit.leading(limit_bits));
  }

  bool is_on_face(const Vertex& other) {
    sides_.find_keys(other, keys_);
    for (std::size_t s = 0; s < keys_.size(); ++s) {
      if (keys_[s] != 0 && (ends_[s / 32] >> s % 32 & 1) != 0) return false;
    }
    return true;
  }

  const std::vector<Node>& nodes_;
  const Sides& sides_;
  Sparse terms_;      // the functional
  Dense functional_;  // the same again
  Integer height_;    // its value at the vertex
  std::vector<KeyWeight> weights_;
  Words ends_;  // those that the vertex is at
  Words keys_;
  std::vector<std::size_t> open_;
};

}  // namespace

std::vector<std::size_t> doubtful_vertices(const Reader& in, const std::vector<Vertex>& vertices,
                                           std::size_t count, const Box& domains) {
  if (count == 0) return {};
  const Settings& settings = in.settings();
  std::vector<const Vertex*> members;
  members.reserve(vertices.size());
  for (const Vertex& vertex : vertices) members.push_back(&vertex);
  const Sides sides(vertices, domains);
  const std::vector<Node> nodes = build_tree(members, sides, settings);
  // In the tree's order, neighbours find their nodes in the cache.
  std::vector<std::uint8_t> passes(vertices.size());
  run_tasks(settings, (vertices.size() - 1) / vertices_per_task + 1, [&](std::size_t task) {
    if (settings.poll) settings.poll();
    Search search(nodes, sides, domains.size());
    const std::size_t end = std::min(vertices.size(), (task + 1) * vertices_per_task);
    for (std::size_t i = task * vertices_per_task; i < end; ++i) {
      const auto place = static_cast<std::size_t>(members[i] - vertices.data());
      passes[place] = place < count && search.is_separated(*members[i]) ? 1 : 0;
    }
  });
  std::vector<std::size_t> doubtful;
  for (std::size_t i = 0; i < count; ++i) {
    if (passes[i] == 0) doubtful.push_back(i);
  }
  return doubtful;
}

}  // namespace knaphull::certs
