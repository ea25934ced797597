#include "front/cli/watchdog.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <system_error>

#include "front/cli/exit_status.hpp"
#include "knaphull/errors.hpp"

namespace knaphull::cli {

namespace {

using std::chrono::milliseconds;

constexpr milliseconds grace(1000);
// An event is one byte in a pipe: a signal's number, or this.
constexpr char dismissed = 0;

std::atomic<int> event_pipe = -1;

void post(int event) {
  const int saved = errno;
  const auto byte = static_cast<char>(event);
  [[maybe_unused]] const ssize_t written = write(event_pipe, &byte, 1);
  errno = saved;
}

}  // namespace

Watchdog::Watchdog(Console& console, std::optional<double> time_limit) : console_(console) {
  if (time_limit) {
    const std::chrono::duration<double> limit(*time_limit);
    deadline_ = Clock::now() + std::chrono::duration_cast<Clock::duration>(limit);
  }
  if (pipe2(events_.data(), O_CLOEXEC) != 0) {
    throw std::system_error(errno, std::generic_category(), "cannot make a pipe");
  }
  event_pipe = events_[1];
  thread_ = std::thread([this] { watch(); });
  struct sigaction action {};
  action.sa_handler = post;
  action.sa_flags = SA_RESTART;
  for (const int signal : {SIGINT, SIGTERM}) sigaction(signal, &action, nullptr);
}

Watchdog::~Watchdog() {
  post(dismissed);
  thread_.join();
  event_pipe = -1;
  for (const int end : events_) close(end);
}

std::string Watchdog::reason() const {
  const std::scoped_lock lock(mutex_);
  return reason_;
}

void Watchdog::stop_if_late() {
  if (!deadline_ || Clock::now() < *deadline_ || stop_.stop_requested()) return;
  reason_ = "the time limit was reached";
  stop_.request_stop();
}

void Watchdog::lift_time_limit() {
  const std::scoped_lock lock(mutex_);
  stop_if_late();
  if (stop_.stop_requested()) throw Interrupted(reason_);
  deadline_.reset();
}

std::optional<char> Watchdog::next_event(std::optional<Clock::time_point> until) const {
  constexpr milliseconds longest_wait = std::chrono::hours(1);
  while (!until || Clock::now() < *until) {
    const milliseconds wait =
        until ? std::chrono::ceil<milliseconds>(*until - Clock::now()) : longest_wait;
    pollfd readable{.fd = events_[0], .events = POLLIN, .revents = 0};
    const auto timeout = static_cast<int>(std::clamp(wait, milliseconds(0), longest_wait).count());
    char event = 0;
    if (poll(&readable, 1, timeout) > 0 && read(events_[0], &event, 1) == 1) return event;
  }
  return std::nullopt;
}

void Watchdog::watch() {
  std::unique_lock lock(mutex_);
  while (!stop_.stop_requested()) {
    const auto deadline = deadline_;
    lock.unlock();
    const std::optional<char> event = next_event(deadline);
    if (event == dismissed) return;
    lock.lock();
    if (event) {
      reason_ = *event == SIGINT ? "interrupted" : "interrupted by SIGTERM";
      stop_.request_stop();
    }
    stop_if_late();
  }
  lock.unlock();

  const auto last_moment = Clock::now() + grace;
  while (const auto event = next_event(last_moment)) {
    if (event == dismissed) return;
  }
  console_.complain(reason());
  std::_Exit(stopped);
}

}  // namespace knaphull::cli
