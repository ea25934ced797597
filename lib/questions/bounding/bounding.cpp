#include "questions/bounding/bounding.hpp"

#include <algorithm>
#include <utility>

#include "foundation/proof/text.hpp"
#include "geometry/lp/root_box.hpp"
#include "questions/bounding/cases.hpp"
#include "questions/bounding/table.hpp"
#include "questions/linear/bounds.hpp"
#include "running/units/data_text.hpp"

namespace knaphull::detail {

namespace {

// Splitting forms or taking cases costs a factor for each of them, and splitting variables one for
// each variable.
bool has_few_wide_pieces(const Gain& gain, std::size_t variables) {
  const auto is_wide = [](const Piece& piece) {
    return piece.variables.size() > 1 && piece.nodes.back().kind != GainNode::Kind::linear;
  };
  return 8 * static_cast<std::size_t>(std::ranges::count_if(pieces_of(gain), is_wide)) <= variables;
}

}  // namespace

Bounding::Bounding(Run& run, Rows rows, const WholeGain& gain, std::optional<Approach> only)
    : run_(run),
      gain_(gain),
      only_(only),
      quest_{std::move(rows), {}, {}, {run.options().arithmetic, [&run] { run.check_limits(); }}} {
  std::optional<Box> box = prove_root_box(quest_.rows, quest_.opening, quest_.environment.poll);
  is_empty_ = !box;
  if (box) quest_.box = std::move(*box);
}

// The linear searches are far better at finding some point, or that there is none.
void Bounding::start() {
  std::optional<Point> first;
  const auto find = [&](const Environment& metered) {
    const std::optional<Task> task =
        task_beyond(quest_.rows, quest_.box, {Point(quest_.rows.variables), -1});
    first = find_farthest(task.value(), metered, all_strategies());
  };
  if (!is_empty_ && !attempts_.run(quest_, work_, find)) return;
  if (!first) {
    finding_.emplace();
    return;
  }
  const Gain& gain = gain_.inner();
  Point stack;
  leader_ = {*first, value_of(gain, *first, stack)};
  const bool is_wide = has_wide_nodes(gain);
  const bool favours_cases = is_wide && has_few_wide_pieces(gain, quest_.rows.variables);
  constexpr std::uint64_t outsider = 6;
  if (auto table = seek_by_table(quest_, gain, leader_))
    runners_.push_back({Approach::table, std::move(table), 1});
  if (is_wide)
    runners_.push_back(
        {Approach::cases, seek_by_cases(quest_, gain, leader_), favours_cases ? 1 : outsider});
  if (only_)
    std::erase_if(runners_, [&](const Runner& runner) { return runner.approach != only_; });
  runners_.push_back(
      {Approach::variables,
       std::make_unique<ChordTree>(quest_, gain, Splits::variables, leader_, nullptr),
       only_           ? 1 << 20
       : favours_cases ? outsider
                       : 1});
}

void Bounding::advance() {
  if (runners_.empty()) return start();
  const auto next = std::ranges::min_element(
      runners_, {}, [](const Runner& runner) { return runner.handicap * runner.seeker->work(); });
  const std::uint64_t before = next->seeker->work();
  if (!next->seeker->advance()) finding_ = {leader_.point, next->approach};
  if (next->seeker->work() == UINT64_MAX) {
    runners_.erase(next);
  } else {
    work_ += next->seeker->work() - before;
  }
  if (finding_) runners_.clear();
}

BestSoFar Bounding::best() const {
  BestSoFar best;
  if (leader_.point.empty()) return best;
  best.value = gain_.objective_at(leader_.value);
  best.point.assign(leader_.point.begin(),
                    leader_.point.begin() + std::ssize(run_.problem().lower));
  std::optional<Integer> least = finding_ ? std::optional(leader_.value) : std::nullopt;
  for (const Runner& runner : runners_) {
    if (auto own = runner.seeker->ceiling(); own && (!least || *own < *least))
      least = std::move(own);
  }
  if (least) best.bound = gain_.objective_at(std::max(*least, leader_.value));
  return best;
}

std::size_t Bounding::prove(const Finding& finding, const std::string& identity) {
  if (!finding.point)
    return Bounds(quest_.rows, quest_.environment)
        .prove(run_, {{Point(quest_.rows.variables), -1}});
  if (is_empty_ || !quest_.rows.is_feasible(*finding.point)) refuse_unit_data();
  const Gain& gain = gain_.inner();
  Point stack;
  leader_ = {*finding.point, value_of(gain, *finding.point, stack)};
  finding_ = finding;
  runners_.clear();
  const bool has_cases = finding.approach == Approach::cases;
  const CasePlan plan = has_cases ? plan_cases(quest_, gain, leader_) : CasePlan{{"", ""}, {gain}};
  const Chunks chunks(plan.gains.size());
  const auto compute = [&](std::size_t unit) {
    UnitOutput output;
    std::size_t boxes = 0;
    for (std::size_t i = chunks.first(unit); i < chunks.first(unit + 1); ++i) {
      Steps steps;
      if (finding.approach == Approach::table) {
        steps = {quest_.opening.text + table_step(quest_, gain, leader_.value + 1), {}, 1};
      } else {
        Leader leader = leader_;
        ChordTree tree(quest_, plan.gains[i], has_cases ? Splits::forms : Splits::variables, leader,
                       &steps);
        while (tree.advance()) {
        }
      }
      output.proof += bound_text(steps) + plan.texts[i + 1];
      boxes += steps.boxes;
    }
    output.data = std::to_string(boxes);
    return output;
  };
  const auto stage_identity = [&] {
    return identity + points_text(std::vector<Point>{leader_.point}) +
           std::to_string(static_cast<int>(finding.approach));
  };
  run_.write(plan.texts[0]);
  std::size_t boxes = 0;
  run_.schedule({"cases", stage_identity, chunks.units(), compute},
                [&](std::size_t, UnitOutput&& output) {
                  run_.write(output.proof);
                  boxes += count_below(output.data, SIZE_MAX);
                });
  return boxes;
}

}  // namespace knaphull::detail
