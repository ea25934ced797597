// Runs checks on several threads, with the outcome that one thread would have.
#pragma once

#include <cstddef>
#include <functional>

#include "knaphull/verifier.hpp"

namespace knaphull::certs {

/// How much input is set aside before the threads start on it.
constexpr std::size_t batch_bytes = std::size_t{16} << 20;
/// A longer unit is checked as it is read, so that it need not fit in memory.
constexpr std::size_t most_buffered_lines = 1'000'000;

/// Runs `task(0) ... task(count - 1)`. If some are rejected, throws the rejection of the first.
void run_tasks(const Settings& settings, std::size_t count,
               const std::function<void(std::size_t)>& task);

}  // namespace knaphull::certs
