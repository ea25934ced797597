// Measures the processor time of each unit of one run, and predicts from it how MPI would scale.
#include <algorithm>
#include <cstdio>
#include <ctime>
#include <exception>
#include <numeric>
#include <string>
#include <vector>

#include "knaphull/read.hpp"
#include "questions/vertices/prove_hull.hpp"

namespace {

using namespace knaphull;
using detail::Stage;
using detail::UnitConsumer;
using detail::UnitOutput;

double now() { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }

struct MeasuredStage {
  std::vector<UnitOutput> outputs;
  std::vector<double> times;
};

struct Measured {
  std::vector<MeasuredStage> stages;
  double total = 0;
};

Measured measure(const Problem& problem) {
  Measured run;
  const auto timed = [&](const Stage& stage, const UnitConsumer& consume) {
    MeasuredStage& measured = run.stages.emplace_back();
    for (std::size_t unit = 0; unit < stage.units; ++unit) {
      const double start = now();
      UnitOutput output = stage.compute(unit);
      const double computed = now();
      measured.times.push_back(computed - start);
      measured.outputs.push_back(output);
      run.total -= now() - computed;
      consume(unit, std::move(output));
    }
    std::printf("%s: %zu units, %.3f s, the longest %.4f s\n", stage.name.c_str(), stage.units,
                std::reduce(measured.times.begin(), measured.times.end()),
                stage.units == 0 ? 0 : std::ranges::max(measured.times));
  };
  const double start = now();
  detail::scheduled_vertices(problem, {.threads = 1}, {timed, nullptr});
  run.total += now() - start;
  std::printf("the whole run, verified: %.3f s\n", run.total);
  return run;
}

// Each unit in turn goes to the first worker that is free. Returns the sum of the stages' times.
double hand_out(const Measured& run, std::size_t workers, std::vector<std::size_t>& owners) {
  double sum = 0;
  for (const MeasuredStage& stage : run.stages) {
    std::vector<double> busy_until(workers);
    for (const double time : stage.times) {
      const auto first_free = std::ranges::min_element(busy_until);
      *first_free += time;
      owners.push_back(static_cast<std::size_t>(first_free - busy_until.begin()));
    }
    sum += std::ranges::max(busy_until);
  }
  return sum;
}

std::size_t worker_with_most_text(const Measured& run, const std::vector<std::size_t>& owners) {
  std::vector<std::size_t> bytes(std::ranges::max(owners) + 1);
  auto owner = owners.begin();
  for (const MeasuredStage& stage : run.stages) {
    for (const UnitOutput& output : stage.outputs) bytes[*owner++] += output.proof.size();
  }
  return static_cast<std::size_t>(std::ranges::max_element(bytes) - bytes.begin());
}

// All that a worker does besides its units: what every rank repeats, and its share of the checks.
double time_beside_units(const Problem& problem, const Measured& run,
                         const std::vector<std::size_t>& owners) {
  const std::size_t worker = worker_with_most_text(run, owners);
  auto measured = run.stages.begin();
  auto owner = owners.begin();
  const auto replay = [&](const Stage& stage, const UnitConsumer& consume) {
    for (std::size_t unit = 0; unit < stage.units; ++unit) {
      const UnitOutput& output = measured->outputs[unit];
      consume(unit, *owner++ == worker ? UnitOutput(output) : UnitOutput{{}, output.data, true});
    }
    ++measured;
  };
  const double start = now();
  detail::scheduled_vertices(problem, {.threads = 1}, {replay, [](const std::vector<bool>&) {}});
  return now() - start;
}

void report(const Problem& problem) {
  const Measured run = measure(problem);
  for (const std::size_t workers : {4, 16, 64, 256}) {
    std::vector<std::size_t> owners;
    const double units = hand_out(run, workers, owners);
    const double rest = time_beside_units(problem, run, owners);
    std::printf("%zu workers: %.3f s in units and %.3f s beside them, %.1f times as fast\n",
                workers, units, rest, run.total / (units + rest));
  }
}

}  // namespace

int main(int argc, char** argv) try {
  report(read_problem(argc > 1 ? argv[1] : "-").problem);
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}
