// Comparing all pairs would dominate the time, so the vertices go into a k-d tree. A search skips a
// node only when its corners show that the condition holds for all of it. How the tree is split
// affects nothing but speed.
#include "separation.hpp"

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <span>
#include <utility>

#include "parallel.hpp"

namespace knaphull::certs {

namespace {

constexpr std::size_t leaf_size = 12;
constexpr std::size_t vertices_per_task = 64;

struct Node {
  std::span<const Vertex*> members;
  Dense least = {};  // of each row over the members
  Dense greatest = {};
  std::size_t row = 0;          // that divides the members
  std::size_t small = 0;        // how many go to the first child
  std::size_t first_child = 0;  // the second follows it; 0 in a leaf
};

void find_corners(Node& node, std::size_t rows) {
  node.least = node.greatest = to_dense(node.members.front()->values, rows);
  std::vector<std::size_t> non_zeros(rows);
  for (const Vertex* member : node.members) {
    for (const auto& [r, value] : member->values) {
      if (value < node.least[r]) node.least[r] = value;
      if (value > node.greatest[r]) node.greatest[r] = value;
      ++non_zeros[r];
    }
  }
  for (std::size_t r = 0; r < rows; ++r) {
    if (non_zeros[r] == node.members.size()) continue;
    if (node.least[r] > 0) node.least[r] = 0;
    if (node.greatest[r] < 0) node.greatest[r] = 0;
  }
}

/// Requires members that differ. Vertices crowd towards the ends of the domains at every scale, so
/// this takes the row that is widest relative to its distance from the nearer end. It splits off
/// the members at that end if they are many, or else divides at the geometric mean of the
/// distances.
void divide(Node& node, const Box& domains) {
  Integer width = 0;
  Integer distance = 1;
  bool from_high = false;
  for (std::size_t r = 0; r < domains.size(); ++r) {
    const Integer row_width = node.greatest[r] - node.least[r];
    if (row_width.is_zero()) continue;
    const Integer below = domains[r].has_low ? node.least[r] - domains[r].low + 1 : row_width;
    const Integer above = domains[r].has_high ? domains[r].high - node.greatest[r] + 1 : below;
    if (row_width * distance <= width * std::min(below, above)) continue;
    node.row = r;
    width = row_width;
    distance = std::min(below, above);
    from_high = above < below;
  }
  const auto divide_at = [&](const Integer& offset) {
    const Integer limit = node.least[node.row] + (from_high ? width - 1 - offset : offset);
    const auto is_small = [&](const Vertex* v) { return entry_at(v->values, node.row) <= limit; };
    node.small = std::ranges::partition(node.members, is_small).begin() - node.members.begin();
    return from_high ? node.members.size() - node.small : node.small;
  };
  if (distance == 1 && 3 * divide_at(0) >= node.members.size()) return;
  divide_at(floor_sqrt(distance * (distance + width)) - distance);
}

/// The root is first. The nodes point into `members`, which this reorders.
std::vector<Node> build_tree(std::span<const Vertex*> members, const Box& domains,
                             const Settings& settings) {
  std::vector<Node> nodes{{members}};
  for (std::size_t first = 0, end = 1; first < end; first = std::exchange(end, nodes.size())) {
    run_tasks(settings, end - first, [&](std::size_t i) {
      if (settings.poll && i % vertices_per_task == 0) settings.poll();
      Node& node = nodes[first + i];
      find_corners(node, domains.size());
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
  return nodes;
}

/// Checks vertices against the tree, one after another, in the same memory.
class Search {
 public:
  Search(const std::vector<Node>& nodes, const Box& domains) : nodes_(nodes), domains_(domains) {}

  void check(const Vertex& vertex) {
    aim_at(vertex);
    for (open_ = {0}; !open_.empty();) {
      const Node& node = nodes_[open_.back()];
      open_.pop_back();
      if (is_above(node)) continue;
      if (node.first_child > 0) {
        for (const std::size_t child : {node.first_child, node.first_child + 1}) {
          if (!is_off_face(nodes_[child], node.row)) open_.push_back(child);
        }
        continue;
      }
      for (const Vertex* other : node.members) {
        vertex.place.require(
            other == &vertex || !is_on_face(*other) || dot(functional_, other->values) > height_,
            "the functional does not separate this vertex from the others");
      }
    }
  }

 private:
  void aim_at(const Vertex& vertex) {
    set_zero(values_, domains_.size());
    for (const auto& [r, value] : vertex.values) values_[r] = value;
    pinned_.clear();
    pinned_non_zeros_ = 0;
    for (std::size_t r = 0; r < domains_.size(); ++r) {
      const Range& domain = domains_[r];
      pinned_.push_back((domain.has_low && values_[r] == domain.low) ||
                        (domain.has_high && values_[r] == domain.high));
      if (pinned_[r] && !values_[r].is_zero()) ++pinned_non_zeros_;
    }
    // A pinned row adds the same to every point on the face, so it is left out.
    terms_ = vertex.functional;
    std::erase_if(terms_, [&](const Entry& term) { return pinned_[term.index]; });
    set_zero(functional_, domains_.size());
    for (const auto& [r, factor] : terms_) functional_[r] = factor;
    height_ = dot(values_, terms_);
  }

  [[nodiscard]] bool is_on_face(const Vertex& other) const {
    std::size_t matches = 0;
    for (const auto& [r, value] : other.values) {
      if (!pinned_[r]) continue;
      if (value != values_[r]) return false;
      ++matches;
    }
    return matches == pinned_non_zeros_;
  }

  [[nodiscard]] bool is_off_face(const Node& node, std::size_t r) const {
    return pinned_[r] && (values_[r] < node.least[r] || values_[r] > node.greatest[r]);
  }

  [[nodiscard]] bool is_above(const Node& node) const {
    Integer lowest;
    for (const auto& [r, factor] : terms_) {
      lowest.add_product(factor, factor < 0 ? node.greatest[r] : node.least[r]);
    }
    return lowest > height_;
  }

  const std::vector<Node>& nodes_;
  const Box& domains_;
  Dense values_;                      // of the rows at the vertex
  std::vector<std::uint8_t> pinned_;  // whether the row is at an end of its domain there
  std::size_t pinned_non_zeros_ = 0;
  Sparse terms_;      // the functional
  Dense functional_;  // the same again
  Integer height_;    // its value at the vertex
  std::vector<std::size_t> open_;
};

}  // namespace

void check_separation(const std::vector<Vertex>& vertices, const Box& domains,
                      const Settings& settings) {
  if (vertices.empty()) return;
  std::vector<const Vertex*> members(vertices.size());
  std::iota(members.begin(), members.end(), vertices.data());
  const std::vector<Node> nodes = build_tree(members, domains, settings);
  const std::size_t tasks = (vertices.size() + vertices_per_task - 1) / vertices_per_task;
  run_tasks(settings, tasks, [&](std::size_t task) {
    if (settings.poll) settings.poll();
    Search search(nodes, domains);
    const std::size_t end = std::min(vertices.size(), (task + 1) * vertices_per_task);
    for (std::size_t i = task * vertices_per_task; i < end; ++i) search.check(vertices[i]);
  });
}

}  // namespace knaphull::certs
