// The threads of one computation. The only part of the library that speaks to TBB.
#pragma once

#include <cstddef>
#include <functional>

namespace knaphull::detail {

/// Calls `work`, in which parallel_for() uses at most that many threads; 0 means one for each core.
void with_threads(unsigned threads, const std::function<void()>& work);

/// Calls `task(0) ... task(count - 1)` on the threads of the enclosing with_threads(), starting
/// them in order. After an exception no more are started, and the first is passed on.
void parallel_for(std::size_t count, const std::function<void(std::size_t)>& task);

}  // namespace knaphull::detail
