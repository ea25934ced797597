// The exceptions that the library throws. It never prints, exits or aborts on bad input.
#pragma once

#include <stdexcept>

namespace knaphull {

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

/// The time limit, or a stated limit on size, was reached before the answer was complete.
class LimitReached : public Error {
 public:
  using Error::Error;
};

/// A stop was requested before the answer was complete.
class Interrupted : public Error {
 public:
  using Error::Error;
};

/// The verifier or a cross-check refused the answer.
class CheckFailed : public Error {
 public:
  using Error::Error;
};

}  // namespace knaphull
