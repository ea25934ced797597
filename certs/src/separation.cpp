// Comparing all pairs would dominate the time, so the vertices go into a k-d tree. A search skips a
// node only when its corners show that the condition holds for all of it. How the tree is split
// affects nothing but speed.
#include "separation.hpp"

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>

#include "parallel.hpp"

namespace knaphull::certs {

namespace {

constexpr std::size_t leaf_size = 12;
constexpr std::size_t sample_size = 64;
constexpr std::size_t vertices_per_task = 64;

/// Two bits for each row: whether a point is at the low end of its domain, and at the high end.
using Ends = std::vector<std::uint64_t>;

struct Member {
  const Vertex* vertex;
  Ends ends;
};

struct Node {
  std::span<Member> members;
  Dense least = {};  // of each row over the members
  Dense greatest = {};
  Ends ends = {};               // those of any member
  std::size_t small = 0;        // how many go to the first child
  std::size_t first_child = 0;  // the second follows it; 0 in a leaf
};

Ends ends_of(const Vertex& vertex, const Box& domains) {
  Ends ends((domains.size() + 31) / 32);
  const Integer zero;
  auto entry = vertex.values.begin();
  for (std::size_t r = 0; r < domains.size(); ++r) {
    const Integer& value =
        entry != vertex.values.end() && entry->index == r ? (entry++)->value : zero;
    const std::uint64_t bits = (domains[r].has_low && value == domains[r].low ? 1 : 0) |
                               (domains[r].has_high && value == domains[r].high ? 2 : 0);
    ends[r / 32] |= bits << 2 * (r % 32);
  }
  return ends;
}

bool includes(const Ends& all, const Ends& part) {
  std::uint64_t missing = 0;
  for (std::size_t w = 0; w < part.size(); ++w) missing |= part[w] & ~all[w];
  return missing == 0;
}

/// Over every `stride`-th member.
void find_corners(Node& node, std::size_t rows, std::size_t stride) {
  node.least = node.greatest = to_dense(node.members.front().vertex->values, rows);
  node.ends = node.members.front().ends;
  std::vector<std::size_t> non_zeros(rows);
  std::size_t count = 0;
  for (; count * stride < node.members.size(); ++count) {
    const auto& [vertex, ends] = node.members[count * stride];
    for (std::size_t w = 0; w < ends.size(); ++w) node.ends[w] |= ends[w];
    for (const auto& [r, value] : vertex->values) {
      if (value < node.least[r]) node.least[r] = value;
      if (value > node.greatest[r]) node.greatest[r] = value;
      ++non_zeros[r];
    }
  }
  for (std::size_t r = 0; r < rows; ++r) {
    if (non_zeros[r] == count) continue;
    if (node.least[r] > 0) node.least[r] = 0;
    if (node.greatest[r] < 0) node.greatest[r] = 0;
  }
}

void join_corners(Node& node, const Node& first, const Node& second) {
  for (std::size_t r = 0; r < node.least.size(); ++r) {
    node.least[r] = std::min(first.least[r], second.least[r]);
    node.greatest[r] = std::max(first.greatest[r], second.greatest[r]);
  }
  for (std::size_t w = 0; w < node.ends.size(); ++w) node.ends[w] = first.ends[w] | second.ends[w];
}

/// Requires members that differ. Vertices crowd towards the ends of the domains at every scale, so
/// this takes the row that is widest relative to its distance from the nearer end. It splits off
/// the members at that end if they are many, or else divides at the geometric mean of the
/// distances.
void divide(Node& node, const Box& domains) {
  std::size_t row = 0;
  Integer width = 0;
  Integer distance = 1;
  bool from_high = false;
  for (std::size_t r = 0; r < domains.size(); ++r) {
    const Integer row_width = node.greatest[r] - node.least[r];
    if (row_width.is_zero()) continue;
    const Integer below = domains[r].has_low ? node.least[r] - domains[r].low + 1 : row_width;
    const Integer above = domains[r].has_high ? domains[r].high - node.greatest[r] + 1 : below;
    if (row_width * distance <= width * std::min(below, above)) continue;
    row = r;
    width = row_width;
    distance = std::min(below, above);
    from_high = above < below;
  }
  const auto divide_at = [&](const Integer& offset) {
    const Integer limit = node.least[row] + (from_high ? width - 1 - offset : offset);
    const auto is_small = [&](const Member& m) { return entry_at(m.vertex->values, row) <= limit; };
    node.small = std::ranges::partition(node.members, is_small).begin() - node.members.begin();
    return from_high ? node.members.size() - node.small : node.small;
  };
  if (distance == 1 && 3 * divide_at(0) >= node.members.size()) return;
  divide_at(floor_sqrt(distance * (distance + width)) - distance);
}

/// The root is first. The nodes point into `members`, which this reorders.
std::vector<Node> build_tree(std::span<Member> members, const Box& domains,
                             const Settings& settings) {
  std::vector<Node> nodes{{members}};
  for (std::size_t first = 0, end = 1; first < end; first = std::exchange(end, nodes.size())) {
    run_tasks(settings, end - first, [&](std::size_t i) {
      if (settings.poll && i % vertices_per_task == 0) settings.poll();
      Node& node = nodes[first + i];
      // A sample is enough to divide by.
      const std::size_t stride = 1 + node.members.size() / sample_size;
      find_corners(node, domains.size(), stride);
      if (stride > 1 && node.least == node.greatest) find_corners(node, domains.size(), 1);
      if (node.members.size() > leaf_size && node.least != node.greatest) divide(node, domains);
    });
    for (std::size_t i = first; i < end; ++i) {
      // The corners take memory, so past the limit on cells the leaves just stay large.
      if (nodes[i].small == 0 || nodes.size() > settings.limits.cells / domains.size()) continue;
      nodes[i].first_child = nodes.size();
      nodes.push_back({nodes[i].members.first(nodes[i].small)});
      nodes.push_back({nodes[i].members.subspan(nodes[i].small)});
    }
  }
  // Children follow their parents, so going backwards leaves each node its true corners.
  for (std::size_t i = nodes.size(); i-- > 0;) {
    if (const std::size_t child = nodes[i].first_child; child > 0) {
      join_corners(nodes[i], nodes[child], nodes[child + 1]);
    } else if (nodes[i].members.size() >= sample_size) {
      find_corners(nodes[i], domains.size(), 1);
    }
  }
  return nodes;
}

/// Checks vertices against the tree, one after another, in the same memory.
class Search {
 public:
  Search(const std::vector<Node>& nodes, std::size_t rows) : nodes_(nodes), functional_(rows) {}

  bool is_separated(const Member& own) {
    aim_at(own);
    for (open_.assign(1, 0); !open_.empty();) {
      const Node& node = nodes_[open_.back()];
      open_.pop_back();
      if (!includes(node.ends, own.ends) || is_above(node)) continue;
      if (node.first_child > 0) {
        open_.push_back(node.first_child);
        open_.push_back(node.first_child + 1);
        continue;
      }
      for (const Member& other : node.members) {
        if (&other == &own || !includes(other.ends, own.ends)) continue;
        if (dot(functional_, other.vertex->values) <= height_) return false;
      }
    }
    return true;
  }

 private:
  void aim_at(const Member& own) {
    for (const Entry& term : terms_) functional_[term.index] = 0;
    // A row at an end of its domain adds the same to every point on the face, so it is left out.
    terms_ = own.vertex->functional;
    std::erase_if(terms_, [&](const Entry& term) {
      return (own.ends[term.index / 32] >> 2 * (term.index % 32) & 3) != 0;
    });
    for (const auto& [r, factor] : terms_) functional_[r] = factor;
    height_ = dot(functional_, own.vertex->values);
  }

  [[nodiscard]] bool is_above(const Node& node) const {
    Integer lowest;
    for (const auto& [r, factor] : terms_) {
      lowest.add_product(factor, factor < 0 ? node.greatest[r] : node.least[r]);
    }
    return lowest > height_;
  }

  const std::vector<Node>& nodes_;
  Sparse terms_;      // the functional
  Dense functional_;  // the same again
  Integer height_;    // its value at the vertex
  std::vector<std::size_t> open_;
};

}  // namespace

void check_separation(const std::vector<Vertex>& vertices, const Box& domains,
                      const Settings& settings) {
  const auto for_each_vertex = [&](const auto& make_worker) {
    run_tasks(settings, (vertices.size() + vertices_per_task - 1) / vertices_per_task,
              [&](std::size_t task) {
                if (settings.poll) settings.poll();
                auto work = make_worker();
                const std::size_t end = std::min(vertices.size(), (task + 1) * vertices_per_task);
                for (std::size_t i = task * vertices_per_task; i < end; ++i) work(i);
              });
  };
  if (vertices.empty()) return;
  std::vector<Member> members(vertices.size());
  for_each_vertex([&] {
    return [&](std::size_t i) { members[i] = {&vertices[i], ends_of(vertices[i], domains)}; };
  });
  const std::vector<Node> nodes = build_tree(members, domains, settings);
  // In the tree's order, neighbours find their nodes in the cache.
  std::vector<std::uint8_t> passes(vertices.size());
  for_each_vertex([&] {
    return [&, search = Search(nodes, domains.size())](std::size_t i) mutable {
      passes[members[i].vertex - vertices.data()] = search.is_separated(members[i]) ? 1 : 0;
    };
  });
  for (std::size_t i = 0; i < vertices.size(); ++i) {
    vertices[i].place.require(passes[i] != 0,
                              "the functional does not separate this vertex from the others");
  }
}

}  // namespace knaphull::certs
