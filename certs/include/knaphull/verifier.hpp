// The independent verifier: reads a certificate and says what it proves.
#pragma once

#include <cstddef>
#include <functional>
#include <iosfwd>
#include <stdexcept>
#include <string>

namespace knaphull::certs {

/// Caps that keep a small hostile certificate from costing hours or all the memory.
/// certs/format.md says exactly what each one counts.
struct Limits {
  std::size_t rows = 1'000'000;
  std::size_t digits = 1'000'000;
  std::size_t depth = 1'000'000;
  std::size_t sweep_nodes = 100'000;
  std::size_t cells = 30'000'000;
  std::size_t coordinates = 300'000'000;
  std::size_t words = 125'000'000;
  std::size_t growth = 2'000;
};

struct Settings {
  Limits limits;
  /// Calls `task(0) ... task(count - 1)` in any order, on any threads, and passes on what they
  /// throw. When empty, the tasks run on the calling thread.
  std::function<void(std::size_t count, const std::function<void(std::size_t)>& task)> parallel_for;
  /// Called often, from any of those threads. It may throw to stop the check.
  std::function<void()> poll;
};

/// What an accepted certificate proves.
struct Proved {
  /// The problem in the `rows` format: dense vectors, single spaces, LF.
  std::string problem;
  /// The problem and the claim in plain words.
  std::string statement;
  /// The answer, exactly as `knaphull` prints it.
  std::string result;
};

/// The certificate does not prove its claim. `what()` gives the line and the reason.
class Rejected : public std::runtime_error {
 public:
  Rejected(std::size_t line, const std::string& reason)
      : std::runtime_error("line " + std::to_string(line) + ": " + reason), line_(line) {}
  [[nodiscard]] std::size_t line() const { return line_; }

 private:
  std::size_t line_;
};

/// Reads `certificate` to its end. Returns only if it proves its claim; throws Rejected otherwise,
/// with the same line and reason for any `parallel_for`. What `poll` or the stream's buffer throws
/// passes through. The stream may be read from within a task. Any number of threads may call it at
/// once.
Proved verify(std::istream& certificate, const Settings& settings = {});

}  // namespace knaphull::certs
