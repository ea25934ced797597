// Standard error: messages, and on a terminal one line of progress.
#pragma once

#include <chrono>
#include <mutex>
#include <string>
#include <string_view>

#include "knaphull/options.hpp"

namespace knaphull::cli {

/// Safe to use from several threads at once.
class Console {
 public:
  explicit Console(std::string_view program) : program_(program) {}

  [[nodiscard]] static bool is_terminal();
  /// The time since the console was made, such as `1.25 s`.
  [[nodiscard]] std::string elapsed() const;

  void print(std::string_view line);
  /// Prints the line after the program's name.
  void complain(std::string_view line);
  /// Shows nothing for a short run.
  void show(const Progress& progress);
  /// Later progress lines show it.
  void note(const BestSoFar& best);
  void erase_progress();

 private:
  using Clock = std::chrono::steady_clock;

  void replace_progress(std::string_view text);

  std::string program_;
  Clock::time_point start_ = Clock::now();
  std::mutex mutex_;
  Clock::time_point next_progress_ = start_ + std::chrono::milliseconds(500);
  std::string standing_;
  bool progress_shown_ = false;
};

}  // namespace knaphull::cli
