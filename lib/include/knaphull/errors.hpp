// The exceptions that the library throws. It never prints, exits or aborts on bad input.
#pragma once

#include <memory>
#include <stdexcept>
#include <string>
#include <utility>

namespace knaphull {

struct BestSoFar;

/// The base of every exception of the library.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The input is malformed or unsupported. `what()` names the place and the cause.
class InputError : public Error {
 public:
  using Error::Error;
};

/// A file or a stream could not be read or written.
class IoError : public Error {
 public:
  using Error::Error;
};

/// The call ended before its answer was complete.
class Stopped : public Error {
 public:
  using Error::Error;
  Stopped(const std::string& message, std::shared_ptr<const BestSoFar> best)
      : Error(message), best_(std::move(best)) {}

  /// What the search for an optimum had reached. Null after any other question.
  [[nodiscard]] const std::shared_ptr<const BestSoFar>& best() const { return best_; }

 private:
  std::shared_ptr<const BestSoFar> best_;
};

/// The time limit, or a stated limit on size, was reached.
class LimitReached : public Stopped {
 public:
  using Stopped::Stopped;
};

/// A stop was requested.
class Interrupted : public Stopped {
 public:
  using Stopped::Stopped;
};

/// The verifier or a cross-check refused the answer.
class CheckFailed : public Error {
 public:
  using Error::Error;
};

}  // namespace knaphull
