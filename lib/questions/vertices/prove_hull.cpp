#include "questions/vertices/prove_hull.hpp"

#include <algorithm>
#include <string_view>
#include <utility>

#include "foundation/proof/text.hpp"
#include "questions/filter/filter.hpp"
#include "questions/paper/plan.hpp"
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

void write_cover(Run& run, ProvedHull& proved) {
  Statistics& statistics = proved.hull.statistics;
  const CoverPlan plan =
      run.options().method == Method::adaptive
          ? plan_adaptive_cover(run.rows(), {run.options().arithmetic, [&] { run.poll(); }})
          : plan_paper_cover(run, statistics);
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

ProvedHull prove_hull(Run& run) {
  ProvedHull proved;
  write_cover(run, proved);
  write_verdicts(run, proved);
  Hull& hull = proved.hull;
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
