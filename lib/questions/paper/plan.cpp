#include "questions/paper/plan.hpp"

#include <algorithm>
#include <memory>
#include <utility>

#include "questions/paper/box_solver.hpp"
#include "questions/paper/grid.hpp"
#include "questions/paper/sides.hpp"

namespace knaphull::detail {

namespace {

// A unit has this share of the whole grid, within the limits below.
constexpr int units_per_grid = 512;
constexpr int least_unit_boxes = 64;
constexpr int most_unit_boxes = 16'384;

// Splits a region in preorder. It closes the parts outside the shell whole, and hands `take` those
// with at most `part_boxes` boxes.
void walk(const Run& run, const Grid& grid, Region region, const Integer& part_boxes, Steps& steps,
          const std::function<void(const Region&)>& take) {
  std::vector<Region> postponed;
  for (;;) {
    run.poll();
    const Grid::Kind kind = grid.classify(region);
    if (kind == Grid::Kind::over) {
      steps.step("empty", Point{1});
    } else if (kind == Grid::Kind::under) {
      steps.step("under", grid.sack().most);
    } else if (region.boxes() <= part_boxes) {
      take(region);
    } else {
      const std::size_t item = grid.divide(region, kind, postponed.emplace_back());
      steps.split(item, grid.end(item, region.last[item]));
      continue;
    }
    if (postponed.empty()) return;
    region = std::move(postponed.back());
    postponed.pop_back();
  }
}

void expand(const Run& run, const Grid& grid, const Region& unit, Steps& steps) {
  BoxSolver solver(run.rows(), grid.sack(), {run.options().arithmetic, [&run] { run.poll(); }});
  walk(run, grid, unit, 1, steps, [&](const Region& region) {
    Box box;
    for (std::size_t i = 0; i < region.first.size(); ++i) {
      box.low.push_back(grid.start(region.first[i]));
      box.high.push_back(grid.end(i, region.first[i]));
    }
    box.low.emplace_back(0);
    box.high.push_back(grid.sack().capacity);
    solver.solve(std::move(box), steps);
  });
}

}  // namespace

CoverPlan plan_paper_cover(Run& run, Statistics& statistics) {
  const Options& options = run.options();
  const auto poll = [&run] { run.poll(); };
  PlainKnapsack sack(run.problem(), "the methods brimkov and hayes-larman");
  const bool is_brimkov = options.method == Method::brimkov;
  statistics.epsilon = is_brimkov ? options.epsilon : 0;
  if (!statistics.epsilon) statistics.epsilon = largest_safe_epsilon(sack.longest, poll);
  const auto grid =
      std::make_shared<const Grid>(std::move(sack), *statistics.epsilon, is_brimkov, poll);

  CoverPlan plan;
  std::vector<Region> units;
  Steps top;
  top.step("tighten", Point{1});
  const Integer unit_boxes = std::clamp<Integer>(floor_div(grid->whole().boxes(), units_per_grid),
                                                 least_unit_boxes, most_unit_boxes);
  walk(run, *grid, grid->whole(), unit_boxes, top, [&](const Region& region) {
    plan.top.push_back(std::exchange(top, {}));
    units.push_back(region);
  });
  plan.top.push_back(std::move(top));
  plan.expand = [&run, grid, units = std::move(units)](std::size_t unit, Steps& steps) {
    expand(run, *grid, units[unit], steps);
  };
  return plan;
}

}  // namespace knaphull::detail
