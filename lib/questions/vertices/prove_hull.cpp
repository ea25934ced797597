#include "questions/vertices/prove_hull.hpp"

#include <algorithm>
#include <memory>
#include <utility>

#include "foundation/proof/text.hpp"
#include "geometry/lp/root_box.hpp"
#include "questions/filter/filter.hpp"
#include "questions/linear/optimize.hpp"
#include "questions/paper/plan.hpp"
#include "questions/reduction/recession.hpp"
#include "questions/reduction/restate.hpp"
#include "questions/search/plan.hpp"
#include "questions/vertices/unit_data.hpp"
#include "running/units/data_text.hpp"

namespace knaphull {

namespace detail {

namespace {

// The top is a stage of its own, so that a checkpoint keeps it and every rank has the same.
CoverPlan plan_adaptive_cover(Run& run, const Box& reach = {}) {
  const Rows& rows = run.rows();
  const auto cover = std::make_shared<const AdaptiveCover>(
      rows, SearchSettings{run.options().arithmetic, [&run] { run.poll(); }}, reach);
  const auto identity = [&] {
    std::string text;
    for (const Form& form : rows.forms) {
      text += form.constant.to_string();
      append_dense(text, form.coefficients);
      text += '\n';
    }
    append_dense(text, reach.low);
    append_dense(text, reach.high);
    return text;
  };
  const auto compute = [&](std::size_t) {
    const auto report = [&](std::size_t open, std::size_t wanted) {
      run.report({"top", open, wanted});
    };
    return UnitOutput{{}, top_data(cover->top(run.has_checkpoint_1(), report))};
  };
  TreeTop top;
  run.schedule({"top", identity, 1, compute, true},
               [&](std::size_t, UnitOutput&& output) { top = read_top_data(output.data, rows); });
  return {std::move(top.pieces),
          [cover, open = std::move(top.open)](std::size_t unit, Steps& steps) {
            cover->expand(open[unit], steps);
          }};
}

CoverPlan plan_cover(Run& run, IfUnbounded policy, Recession& recession, Statistics& statistics) {
  if (run.options().method != Method::adaptive) return plan_paper_cover(run, statistics);
  try {
    return plan_adaptive_cover(run);
  } catch (const Unbounded& unbounded) {
    if (policy == IfUnbounded::refuse && any_integer_point(run)) {
      throw InputError("the hull is unbounded in the direction " +
                       direction_text(recession.restored_ray(unbounded.direction())) +
                       "; generators lists its vertices, rays and lines");
    }
  }
  if (policy == IfUnbounded::claim_generators) run.set_claim("generators");
  recession = prove_recession(run);
  return plan_adaptive_cover(run, recession.reach);
}

void write_cover(Run& run, const CoverPlan& plan, ProvedHull& proved) {
  Statistics& statistics = proved.hull.statistics;
  const auto take = [&](const Steps& piece) {
    statistics.boxes += piece.boxes;
    for (const Point& candidate : piece.candidates) {
      // The filter need not end on a saved point that is infeasible.
      if (!run.options().checkpoint.empty() && !run.rows().is_feasible(candidate))
        refuse_unit_data();
      proved.candidates.push_back(candidate);
    }
  };

  const auto identity = [&] {
    std::string text;
    for (const Steps& piece : plan.top) text += piece.text + "\n";
    return text;
  };
  const Stage stage{"search", identity, plan.top.size() - 1, [&](std::size_t unit) {
                      Steps steps;
                      plan.expand(unit, steps);
                      return search_output(steps);
                    }};
  run.write(plan.top[0].text);
  take(plan.top[0]);
  run.schedule(stage, [&](std::size_t unit, UnitOutput&& output) {
    Steps steps;
    read_search_data(output.data, run.rows().variables, steps);
    run.write_subtree(output, steps.candidates);
    take(steps);
    run.write(plan.top[unit + 1].text);
    take(plan.top[unit + 1]);
  });
}

// A filter unit's data has a letter for each of its candidates: v for a vertex, r for the rest.
void write_verdicts(Run& run, const PointList& candidates,
                    const std::function<void(std::size_t candidate)>& keep) {
  constexpr std::size_t least_unit_size = 128;
  constexpr std::size_t most_units = 4096;
  const std::size_t unit_size = std::max(least_unit_size, candidates.size() / most_units + 1);
  // The adaptive search has already tried mirrors on its candidates.
  const Midpoints midpoints =
      run.options().method == Method::adaptive
          ? Midpoints{{}, std::vector<std::optional<std::size_t>>(candidates.size())}
          : find_midpoints(run.rows(), candidates.dense(), run.options().arithmetic,
                           [&] { run.poll(); });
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
    run.write_verdicts(output);
    for (std::size_t i = 0; i < output.data.size(); ++i) {
      if (output.data[i] == 'v' && unit * unit_size + i < candidates.size())
        keep(unit * unit_size + i);
    }
  });
}

// Leaves the vertices out of `proved`, and returns them in order.
PointList prove_vertices(Run& run, IfUnbounded policy, ProvedHull& proved) {
  Statistics& statistics = proved.hull.statistics;
  Recession recession{run.problem().lower.size()};
  {
    const CoverPlan plan = plan_cover(run, policy, recession, statistics);
    run.write_claim();
    proved.candidates = PointList(run.rows().variables);
    write_cover(run, plan, proved);
  }
  PointList vertices(recession.variables);
  write_verdicts(run, proved.candidates, [&](std::size_t candidate) {
    vertices.push_back(recession.restored(proved.candidates[candidate]));
  });
  statistics.candidates = proved.candidates.size();
  statistics.rejected = proved.candidates.size() - vertices.size();
  if (vertices.size() > 0) {
    proved.rays = std::move(recession.rays);
    proved.lines = std::move(recession.lines);
    for (Point& line : proved.lines) line.resize(recession.variables);
  }
  return vertices.sorted();
}

}  // namespace

ProvedHull prove_hull(Run& run, IfUnbounded policy) {
  restate_as_rows(run);
  return prove_hull_of_rows(run, policy);
}

ProvedHull prove_hull_of_rows(Run& run, IfUnbounded policy) {
  ProvedHull proved;
  proved.hull.vertices = prove_vertices(run, policy, proved).dense();
  return proved;
}

std::vector<Point> list_vertices(Run& run, const Box& reach, Statistics& statistics) {
  ProvedHull proved;
  proved.candidates = PointList(run.rows().variables);
  write_cover(run, plan_adaptive_cover(run, reach), proved);
  std::vector<Point> vertices;
  write_verdicts(run, proved.candidates,
                 [&](std::size_t candidate) { vertices.push_back(proved.candidates[candidate]); });
  statistics = {proved.hull.statistics.boxes, proved.candidates.size(),
                proved.candidates.size() - vertices.size()};
  return vertices;
}

std::uint64_t listing_poll_work(const Rows& rows) { return 12'000 + 100 * rows.size(); }

Hull scheduled_vertices(const Problem& problem, const Options& options, Cluster cluster) {
  Run run(problem, options, "vertices", std::move(cluster));
  restate_as_rows(run);
  ProvedHull proved;
  const PointList vertices = prove_vertices(run, IfUnbounded::refuse, proved);
  proved.candidates = PointList();
  proved.hull.verified = run.finish(points_text(vertices));
  // The dense vertices may take most of the memory, so they wait until the verifier is done.
  proved.hull.vertices = vertices.dense();
  return std::move(proved.hull);
}

}  // namespace detail

Hull vertices(const Problem& problem, const Options& options) {
  return detail::scheduled_vertices(problem, options, {});
}

}  // namespace knaphull
