// Turns Ctrl-C, SIGTERM and the time limit into a stop request.
#pragma once

#include <array>
#include <chrono>
#include <mutex>
#include <optional>
#include <stop_token>
#include <string>
#include <thread>

#include "front/cli/console.hpp"

namespace knaphull::cli {

/// Some waits cannot look at a stop token: reading a terminal, or opening a FIFO. So if the process
/// has not stopped within a second, the watchdog ends it with exit status 3. Only one may exist.
class Watchdog {
 public:
  Watchdog(Console& console, std::optional<double> time_limit);
  Watchdog(const Watchdog&) = delete;
  Watchdog& operator=(const Watchdog&) = delete;
  ~Watchdog();

  [[nodiscard]] std::stop_token token() const { return stop_.get_token(); }
  /// Why a stop was requested, for the user. Empty if none was.
  [[nodiscard]] std::string reason() const;
  /// Call before the answer is written, so that the time limit cannot cut it short. Throws
  /// Interrupted if it is too late.
  void lift_time_limit();

 private:
  using Clock = std::chrono::steady_clock;

  void watch();
  std::optional<char> next_event(std::optional<Clock::time_point> until) const;
  void stop_if_late();

  Console& console_;
  std::stop_source stop_;
  std::array<int, 2> events_{};
  mutable std::mutex mutex_;
  std::optional<Clock::time_point> deadline_;
  std::string reason_;
  std::thread thread_;
};

}  // namespace knaphull::cli
