// Comparing all pairs would dominate the time, so the vertices go into a k-d tree. A search skips a
// node only when its corners show that the condition holds for all of it. How the tree is split
// affects nothing but speed.
#include "separation.hpp"

#include <algorithm>
#include <numeric>
#include <span>

#include "parallel.hpp"

namespace knaphull::certs {

namespace {

constexpr std::size_t leaf_size = 8;
constexpr std::size_t vertices_per_task = 64;

struct Node {
  std::span<const Vertex*> members;
  Dense least = {};  // of each row over the members
  Dense greatest = {};
  std::size_t parent_row = 0;   // the row that divides this node from its sibling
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

/// Vertices crowd towards the ends of the domains at every scale, so a row's spread is its width
/// relative to its distance from the nearer end.
std::size_t widest_row(const Node& node, const Box& domains) {
  std::size_t widest = 0;
  Integer widest_width = 0;
  Integer widest_distance = 1;
  for (std::size_t r = 0; r < domains.size(); ++r) {
    const Integer width = node.greatest[r] - node.least[r];
    if (width.is_zero()) continue;
    Integer distance = width;
    if (domains[r].has_low) distance = node.least[r] - domains[r].low + 1;
    if (domains[r].has_high) distance = std::min(distance, domains[r].high - node.greatest[r] + 1);
    if (width * widest_distance > widest_width * distance) {
      widest = r;
      widest_width = width;
      widest_distance = distance;
    }
  }
  return widest;
}

/// Moves the members with small values of `row` to the front, keeping equal values together, and
/// returns their number. Both parts have members, provided that the values differ.
std::size_t divide(const Node& node, std::size_t row) {
  const auto value = [row](const Vertex* member) -> const Integer& {
    return entry_at(member->values, row);
  };
  const auto middle = node.members.begin() + std::ssize(node.members) / 2;
  std::ranges::nth_element(node.members, middle, {}, value);
  const Integer limit = std::min(value(*middle), node.greatest[row] - 1);
  const auto is_small = [&](const Vertex* member) { return value(member) <= limit; };
  return std::partition(node.members.begin(), node.members.end(), is_small) - node.members.begin();
}

/// The root is first. The nodes point into `members`, which this reorders.
std::vector<Node> build_tree(std::span<const Vertex*> members, const Box& domains,
                             const Settings& settings) {
  std::vector<Node> nodes{{members}};
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    if (settings.poll && i % vertices_per_task == 0) settings.poll();
    Node& node = nodes[i];
    find_corners(node, domains.size());
    if (node.members.size() <= leaf_size || node.least == node.greatest) continue;
    const std::size_t row = widest_row(node, domains);
    const std::size_t small = divide(node, row);
    const std::span<const Vertex*> all = node.members;
    node.first_child = nodes.size();
    nodes.push_back({.members = all.first(small), .parent_row = row});
    nodes.push_back({.members = all.subspan(small), .parent_row = row});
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
      if (is_off_face(node) || is_above(node)) continue;
      if (node.first_child != 0) {
        open_.push_back(node.first_child);
        open_.push_back(node.first_child + 1);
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

  [[nodiscard]] bool is_off_face(const Node& node) const {
    const std::size_t r = node.parent_row;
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
  Dense values_;              // of the rows at the vertex
  std::vector<char> pinned_;  // whether the row is at an end of its domain there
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
