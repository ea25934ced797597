#include "objectives/cases.hpp"

#include <algorithm>
#include <cstdint>
#include <string_view>
#include <utility>
#include <vector>

namespace knaphull::certs {

namespace {

/// What has replaced a `max` node.
enum class Choice : std::uint8_t { none, left, right };

/// The nodes that remain, but for each `times 1`. `choices` has an entry for each `max` node.
std::vector<const GainNode*> remaining(const std::vector<GainNode>& nodes,
                                       const std::vector<Choice>& choices) {
  std::vector<std::size_t> gap_ends(nodes.size());  // of the longest gap that starts at each node
  auto choice = choices.begin();
  for (std::size_t k = 0; k < nodes.size(); ++k) {
    if (nodes[k].kind == GainNode::Kind::times && nodes[k].number == 1) gap_ends[k] = k + 1;
    if (nodes[k].kind != GainNode::Kind::max) continue;
    const std::size_t right = nodes[k - 1].first;
    if (*choice == Choice::left) gap_ends[right] = k;
    if (*choice == Choice::right) gap_ends[nodes[k].first] = right;
    if (*choice++ != Choice::none) gap_ends[k] = k + 1;
  }
  std::vector<const GainNode*> kept;
  for (std::size_t k = 0; k < nodes.size(); k = std::max(k + 1, gap_ends[k])) {
    if (gap_ends[k] == 0) kept.push_back(&nodes[k]);
  }
  return kept;
}

/// Walks the tree of `cases` lines, from one bound to the next.
class Cases {
 public:
  explicit Cases(std::size_t max_nodes) : choices_(max_nodes) {}

  /// Reads as far as the keyword `bound`. Returns false, and reads nothing, after the last case.
  bool advance(Reader& in) {
    if (std::exchange(has_started_, true) && !turn_right()) return false;
    std::string_view keyword = in.next_line();
    for (; keyword == "cases"; keyword = in.next_line()) {
      const std::size_t node = in.index(choices_.size());
      path_.push_back({node, choices_[node] == Choice::none, false});
      choose(Choice::left);
    }
    in.require(keyword == "bound", "expected cases or a bound");
    return true;
  }

  [[nodiscard]] const std::vector<Choice>& choices() const { return choices_; }

 private:
  struct Fork {
    std::size_t node;
    bool decides;  // no earlier fork has replaced the node
    bool is_second;
  };

  void choose(Choice choice) {
    if (path_.back().decides) choices_[path_.back().node] = choice;
  }

  bool turn_right() {
    for (; !path_.empty() && path_.back().is_second; path_.pop_back()) choose(Choice::none);
    if (path_.empty()) return false;
    path_.back().is_second = true;
    choose(Choice::right);
    return true;
  }

  std::vector<Choice> choices_;
  std::vector<Fork> path_;
  bool has_started_ = false;
};

}  // namespace

const Case& case_of(const Walk& walk) {
  const Case* const which = walk.target() != nullptr ? walk.target()->convex : nullptr;
  walk.in().require(which != nullptr, "only a bound of a convex optimum allows this step");
  return *which;
}

void check_cases(Reader& in, const Region& region, const Gain& gain, const Sparse& optimum) {
  Cases cases(std::ranges::count(gain.nodes(), GainNode::Kind::max, &GainNode::kind));
  Dense stack;
  const Integer threshold = value_at(remaining(gain.nodes(), cases.choices()), optimum, stack) + 1;
  check_bounds(in, region, [&]() -> Bound {
    if (!cases.advance(in)) return {};
    return {[&, choices = cases.choices()](Reader& lines) {
              const Case which{gain, remaining(gain.nodes(), choices), threshold};
              check_bound(lines, region.problem, {.convex = &which});
            },
            cases.choices().size()};
  });
}

}  // namespace knaphull::certs
