#include "core/parallel.hpp"

#include <atomic>
#include <exception>
#include <mutex>
#include <stdexcept>

namespace knaphull::certs {

void run_tasks(const Settings& settings, std::size_t count,
               const std::function<void(std::size_t)>& task) {
  if (!settings.parallel_for || count <= 1) {
    for (std::size_t i = 0; i < count; ++i) task(i);
    return;
  }
  std::atomic<std::size_t> passed = 0;
  std::atomic<std::size_t> first_rejected = count;
  std::exception_ptr rejection;
  std::mutex mutex;
  settings.parallel_for(count, [&](std::size_t i) {
    if (i > first_rejected) return;
    try {
      task(i);
      ++passed;
    } catch (const Rejected&) {
      const std::scoped_lock lock(mutex);
      if (i > first_rejected) return;
      first_rejected = i;
      rejection = std::current_exception();
    }
  });
  if (rejection) std::rethrow_exception(rejection);
  // A cancelled scheduler may return early, and a task that never ran has proved nothing.
  if (passed != count) throw std::logic_error("parallel_for did not run every task once");
}

}  // namespace knaphull::certs
