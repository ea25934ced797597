#include "questions/vertices/prove_hull.hpp"

#include <algorithm>
#include <string_view>
#include <utility>

#include "foundation/proof/text.hpp"
#include "geometry/lp/root_box.hpp"
#include "questions/filter/filter.hpp"
#include "questions/linear/optimize.hpp"
#include "questions/paper/plan.hpp"
#include "questions/reduction/recession.hpp"
#include "questions/reduction/restate.hpp"
#include "questions/search/plan.hpp"

namespace knaphull {

namespace detail {

namespace {

// A search unit's data is its number of boxes and then its candidates, all separated by spaces.
UnitOutput pack(Steps steps) {
  UnitOutput output{"unit " + std::to_string(std::ranges::count(steps.text, '\n')) + "\n",
                    std::to_string(steps.boxes)};
  output.proof += steps.text;
  for (const Point& candidate : steps.candidates) append_dense(output.data, candidate);
  return output;
}

void unpack(std::string_view data, std::size_t variables, ProvedHull& proved) {
  const auto next_number = [&] {
    const std::string_view token = data.substr(0, data.find(' '));
    data.remove_prefix(std::min(token.size() + 1, data.size()));
    return Integer(token);
  };
  proved.hull.statistics.boxes += static_cast<std::size_t>(next_number().to_int64().value_or(0));
  while (!data.empty())
    std::ranges::generate(proved.candidates.emplace_back(variables), next_number);
}

CoverPlan plan_cover(Run& run, IfUnbounded policy, Recession& recession, Statistics& statistics) {
  if (run.options().method != Method::adaptive) return plan_paper_cover(run, statistics);
  const SearchSettings settings{run.options().arithmetic, [&run] { run.poll(); }};
  try {
    return plan_adaptive_cover(run.rows(), settings);
  } catch (const Unbounded& unbounded) {
    if (policy == IfUnbounded::refuse && has_integer_point(run)) {
      throw InputError("the hull is unbounded in the direction " +
                       direction_text(recession.restored_ray(unbounded.direction())) +
                       "; generators lists its vertices, rays and lines");
    }
  }
  if (policy == IfUnbounded::claim_generators) run.set_claim("generators");
  recession = prove_recession(run);
  return plan_adaptive_cover(run.rows(), settings, recession.reach);
}

void write_cover(Run& run, const CoverPlan& plan, ProvedHull& proved) {
  Statistics& statistics = proved.hull.statistics;
  const auto write_top = [&](const Steps& piece) {
    run.write(piece.text);
    statistics.boxes += piece.boxes;
    proved.candidates.insert(proved.candidates.end(), piece.candidates.begin(),
                             piece.candidates.end());
  };

  const auto identity = [&] {
    std::string text;
    for (const Steps& piece : plan.top) text += piece.text + "\n";
    return text;
  };
  const Stage stage{"search", identity, plan.top.size() - 1, [&](std::size_t unit) {
                      Steps steps;
                      plan.expand(unit, steps);
                      return pack(std::move(steps));
                    }};
  write_top(plan.top[0]);
  run.schedule(stage, [&](std::size_t unit, UnitOutput&& output) {
    run.write(output.proof);
    unpack(output.data, run.rows().variables, proved);
    write_top(plan.top[unit + 1]);
  });
}

// A filter unit's data has a letter for each of its candidates: v for a vertex, r for the rest.
void write_verdicts(Run& run, ProvedHull& proved) {
  constexpr std::size_t least_unit_size = 128;
  constexpr std::size_t most_units = 4096;
  const std::vector<Point>& candidates = proved.candidates;
  const std::size_t unit_size = std::max(least_unit_size, candidates.size() / most_units + 1);
  // The adaptive search has already tried mirrors on its candidates.
  const Midpoints midpoints =
      run.options().method == Method::adaptive
          ? Midpoints{{}, std::vector<std::optional<std::size_t>>(candidates.size())}
          : find_midpoints(run.rows(), candidates, run.options().arithmetic, [&] { run.poll(); });
  const Filter filter(run.rows(), candidates, midpoints, run.options().arithmetic);

  const auto identity = [&] { return std::to_string(unit_size) + "\n" + points_text(candidates); };
  const Stage stage{"filter", identity, (candidates.size() + unit_size - 1) / unit_size,
                    [&](std::size_t unit) {
                      UnitOutput output;
                      const std::size_t end = std::min((unit + 1) * unit_size, candidates.size());
                      for (const bool vertex :
                           filter.judge(unit * unit_size, end, output.proof, [&] { run.poll(); })) {
                        output.data += vertex ? 'v' : 'r';
                      }
                      return output;
                    }};
  run.schedule(stage, [&](std::size_t unit, UnitOutput&& output) {
    run.write(output.proof);
    for (std::size_t i = 0; i < output.data.size(); ++i) {
      if (output.data[i] == 'v')
        proved.hull.vertices.push_back(candidates.at(unit * unit_size + i));
    }
  });
}

}  // namespace

ProvedHull prove_hull(Run& run, IfUnbounded policy) {
  restate_as_rows(run);
  return prove_hull_of_rows(run, policy);
}

ProvedHull prove_hull_of_rows(Run& run, IfUnbounded policy) {
  ProvedHull proved;
  Hull& hull = proved.hull;
  Recession recession{run.problem().lower.size()};
  const CoverPlan plan = plan_cover(run, policy, recession, hull.statistics);
  run.write_claim();
  write_cover(run, plan, proved);
  write_verdicts(run, proved);
  for (auto* points : {&proved.candidates, &hull.vertices}) {
    for (Point& point : *points) point = recession.restored(std::move(point));
  }
  if (!hull.vertices.empty()) {
    proved.rays = std::move(recession.rays);
    proved.lines = std::move(recession.lines);
    for (Point& line : proved.lines) line.resize(recession.variables);
  }
  std::ranges::sort(hull.vertices);
  hull.statistics.candidates = proved.candidates.size();
  hull.statistics.rejected = proved.candidates.size() - hull.vertices.size();
  return proved;
}

Hull scheduled_vertices(const Problem& problem, const Options& options, Scheduler scheduler) {
  Run run(problem, options, "vertices", std::move(scheduler));
  Hull hull = prove_hull(run).hull;
  hull.verified = run.finish(points_text(hull.vertices));
  return hull;
}

}  // namespace detail

Hull vertices(const Problem& problem, const Options& options) {
  return detail::scheduled_vertices(problem, options, nullptr);
}

}  // namespace knaphull
