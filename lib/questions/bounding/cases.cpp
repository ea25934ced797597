#include "questions/bounding/cases.hpp"

#include <algorithm>
#include <utility>

#include "questions/linear/bounds.hpp"

namespace knaphull::detail {

namespace {

// The place of the outermost. With one variable, a chord is as good as cases.
std::optional<std::size_t> wide_max(const Gain& gain) {
  for (std::size_t end = gain.size(); end > 0;) {
    const GainNode& node = gain[--end];
    if (node.kind != GainNode::Kind::max) continue;
    if (variables_of(GainSpan(gain).first(end + 1).last(node.size)).size() > 1) return end;
    end -= node.size - 1;
  }
  return std::nullopt;
}

// The cases of an outermost `max` are no more than its operands, so chords are not worth a try.
bool is_outermost(const Gain& gain, std::optional<std::size_t> place) {
  return place == gain.size() - 1;
}

class CaseSeeker final : public Seeker {
 public:
  CaseSeeker(const Quest& quest, const Gain& gain, Leader& leader)
      : quest_(quest), leader_(leader), open_{{gain, std::nullopt}} {}

  bool advance() override {
    if (!tree_) {
      quest_.environment.poll();
      if (open_.empty()) return false;
      place_ = wide_max(open_.back().gain);
      if (is_outermost(open_.back().gain, place_)) return take_cases(open_.back().ceiling);
      tree_.emplace(quest_, open_.back().gain, Splits::forms, leader_, nullptr);
    }
    const bool is_open = tree_->advance();
    if (is_open && !(place_ && tree_->has_split())) return true;
    if (is_open) {
      take_cases(tree_->ceiling());
    } else {
      open_.pop_back();
    }
    work_ += tree_->work();
    tree_.reset();
    return true;
  }

  [[nodiscard]] std::optional<Integer> ceiling() const override {
    std::optional<Integer> most;
    for (const Case& open : open_) {
      const bool is_running = tree_ && &open == &open_.back() && tree_->ceiling();
      const std::optional<Integer> own = is_running ? tree_->ceiling() : open.ceiling;
      if (!own) return std::nullopt;
      most = std::max(most, own);
    }
    return most;
  }
  [[nodiscard]] std::uint64_t work() const override { return work_ + (tree_ ? tree_->work() : 0); }

 private:
  struct Case {
    Gain gain;
    std::optional<Integer> ceiling;
  };

  // The right operand of a long `max` is a single one, which soon gives a good point.
  bool take_cases(const std::optional<Integer>& ceiling) {
    Case right{with_case(open_.back().gain, *place_, false), ceiling};
    work_ += 100 * open_.back().gain.size();
    open_.back() = {with_case(open_.back().gain, *place_, true), right.ceiling};
    open_.push_back(std::move(right));
    return true;
  }

  const Quest& quest_;
  Leader& leader_;
  std::vector<Case> open_;
  /// That of the last case.
  std::optional<ChordTree> tree_;
  std::optional<std::size_t> place_;
  std::uint64_t work_ = 0;
};

std::optional<std::string> bound_without_split(const Quest& quest, const Gain& gain,
                                               Leader& leader) {
  Steps steps;
  ChordTree tree(quest, gain, Splits::forms, leader, &steps);
  while (tree.advance()) {
    if (tree.has_split()) return std::nullopt;
  }
  return bound_text(steps);
}

}  // namespace

bool has_wide_nodes(const Gain& gain) {
  return wide_max(gain) || std::ranges::any_of(gain, [](const GainNode& node) {
           return node.kind == GainNode::Kind::even && node.leaf->coefficients.size() > 1;
         });
}

std::unique_ptr<Seeker> seek_by_cases(const Quest& quest, const Gain& gain, Leader& leader) {
  return std::make_unique<CaseSeeker>(quest, gain, leader);
}

CasePlan plan_cases(const Quest& quest, const Gain& gain, Leader leader) {
  CasePlan plan{{""}, {}};
  for (std::vector<Gain> open{gain}; !open.empty();) {
    quest.environment.poll();
    Gain next = std::move(open.back());
    open.pop_back();
    const std::optional<std::size_t> place = wide_max(next);
    if (!place) {
      plan.gains.push_back(std::move(next));
      plan.texts.emplace_back();
      continue;
    }
    if (const auto bound =
            is_outermost(next, place) ? std::nullopt : bound_without_split(quest, next, leader)) {
      plan.texts.back() += *bound;
      continue;
    }
    plan.texts.back() += "cases " + std::to_string(next[*place].number) + '\n';
    for (const bool is_left : {false, true}) open.push_back(with_case(next, *place, is_left));
  }
  return plan;
}

}  // namespace knaphull::detail
