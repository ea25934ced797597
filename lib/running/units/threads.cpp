#include "running/units/threads.hpp"

#include <algorithm>
#include <exception>
#include <map>
#include <mutex>
#include <thread>
#include <utility>
#include <vector>

#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include "running/units/scheduler.hpp"

namespace knaphull::detail {

namespace {

// Starting TBB takes longer than a small problem does, so an arena is made only when it is used.
thread_local unsigned requested_threads = 0;

void run_workers(int workers, const std::function<void(int)>& work) {
#ifdef __SANITIZE_THREAD__
  // ThreadSanitizer cannot see a prebuilt TBB hand a task over, and takes each for a race.
  std::vector<std::jthread> others;
  for (int worker = 1; worker < workers; ++worker) others.emplace_back(work, worker);
  work(0);
#else
  tbb::task_arena(workers).execute([&] { tbb::parallel_for(0, workers, work); });
#endif
}

}  // namespace

void with_threads(unsigned threads, const std::function<void()>& work) {
  struct Restore {
    unsigned outer;
    ~Restore() { requested_threads = outer; }
  };
  const Restore restore{std::exchange(requested_threads, threads)};
  work();
}

void parallel_for(std::size_t count, const std::function<void(std::size_t)>& task) {
  std::mutex mutex;
  std::size_t next = 0;
  std::exception_ptr failure;
  const auto take = [&] {
    const std::lock_guard lock(mutex);
    return failure ? count : next++;
  };
  const auto work = [&](int /*worker*/) {
    for (std::size_t index = take(); index < count; index = take()) {
      try {
        task(index);
      } catch (...) {
        const std::lock_guard lock(mutex);
        if (!failure) failure = std::current_exception();
      }
    }
  };
  if (count < 2 || requested_threads == 1) {
    work(0);
  } else {
    // TBB prints a warning when it is asked for more threads than there are cores.
    const auto cores = static_cast<unsigned>(tbb::info::default_concurrency());
    const auto workers =
        static_cast<int>(requested_threads == 0 ? cores : std::min(requested_threads, cores));
    run_workers(workers, work);
  }
  const std::lock_guard lock(mutex);
  if (failure) std::rethrow_exception(failure);
}

void run_on_threads(const Stage& stage, const UnitConsumer& consume) {
  std::mutex mutex;
  std::map<std::size_t, UnitOutput> early;
  std::size_t next = 0;
  parallel_for(stage.units, [&](std::size_t unit) {
    UnitOutput output = stage.compute(unit);
    const std::lock_guard lock(mutex);
    early.emplace(unit, std::move(output));
    while (auto ready = early.extract(next)) {
      consume(next, std::move(ready.mapped()));
      ++next;
    }
  });
}

}  // namespace knaphull::detail
