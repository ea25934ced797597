#include "front/cli/console.hpp"

#include <unistd.h>

#include <array>
#include <cstdio>

namespace knaphull::cli {

bool Console::is_terminal() { return isatty(STDERR_FILENO) != 0; }

std::string Console::elapsed() const {
  const double seconds = std::chrono::duration<double>(Clock::now() - start_).count();
  std::array<char, 32> text{};
  std::snprintf(text.data(), text.size(), "%.*f s", seconds < 1 ? 3 : 1, seconds);
  return text.data();
}

void Console::replace_progress(std::string_view text) {
  const std::string whole = (progress_shown_ ? "\r\x1b[K" : "") + std::string(text);
  std::fwrite(whole.data(), 1, whole.size(), stderr);
  progress_shown_ = false;
}

void Console::print(std::string_view line) {
  const std::scoped_lock lock(mutex_);
  replace_progress(std::string(line) + "\n");
}

void Console::complain(std::string_view line) { print(program_ + ": " + std::string(line)); }

void Console::show(const Progress& progress) {
  const std::scoped_lock lock(mutex_);
  if (Clock::now() < next_progress_) return;
  next_progress_ = Clock::now() + std::chrono::milliseconds(100);
  std::string text = std::string(progress.stage) + ": ";
  if (progress.total != 0 || standing_.empty()) {
    text += std::to_string(progress.done);
    text += progress.total != 0 ? " of " + std::to_string(progress.total) + ", " : ", ";
  }
  replace_progress(text + standing_ + elapsed());
  progress_shown_ = true;
}

void Console::note(const BestSoFar& best) {
  const std::scoped_lock lock(mutex_);
  standing_ = best.value ? "best " + best.value->to_string() + ", " : "no point yet, ";
  if (best.bound) standing_ += "bound " + best.bound->to_string() + ", ";
}

void Console::erase_progress() {
  const std::scoped_lock lock(mutex_);
  replace_progress("");
}

}  // namespace knaphull::cli
