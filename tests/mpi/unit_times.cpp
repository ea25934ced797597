// Measures the processor time of each unit of one run, and predicts from it how MPI would scale.
#include <algorithm>
#include <cstdio>
#include <ctime>
#include <exception>
#include <string>
#include <vector>

#include "knaphull/read.hpp"
#include "questions/vertices/prove_hull.hpp"

namespace {

using namespace knaphull;
using Times = std::vector<double>;

double now() { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }

// How long a stage takes when each unit in turn goes to the first worker that is free.
double duration_with(std::size_t workers, const Times& units) {
  Times busy_until(workers);
  for (const double time : units) *std::ranges::min_element(busy_until) += time;
  return std::ranges::max(busy_until);
}

void report(const Problem& problem) {
  std::vector<Times> stages;
  const auto timed = [&](const detail::Stage& stage, const detail::UnitConsumer& consume) {
    Times& times = stages.emplace_back();
    for (std::size_t unit = 0; unit < stage.units; ++unit) {
      const double start = now();
      detail::UnitOutput output = stage.compute(unit);
      times.push_back(now() - start);
      consume(unit, std::move(output));
    }
    std::printf("%s: %zu units, %.3f s, the longest %.4f s\n", stage.name.c_str(), stage.units,
                duration_with(1, times), duration_with(times.size() + 1, times));
  };
  const auto all_units_with = [&](std::size_t workers) {
    double sum = 0;
    for (const Times& times : stages) sum += duration_with(workers, times);
    return sum;
  };

  const double start = now();
  detail::scheduled_vertices(problem, {.verify = false, .threads = 1}, timed);
  const double total = now() - start;
  const double serial = total - all_units_with(1);
  std::printf("serial: %.3f s of %.3f s\n", serial, total);
  for (const std::size_t workers : {4, 16, 64, 256, 1024}) {
    std::printf("%zu workers: %.1f times as fast\n", workers,
                total / (serial + all_units_with(workers)));
  }
}

}  // namespace

int main(int argc, char** argv) try {
  report(read_problem(argc > 1 ? argv[1] : "-").problem);
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}
