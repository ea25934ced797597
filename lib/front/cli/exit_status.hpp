// How the programs end.
#pragma once

#include <exception>
#include <string>

namespace knaphull::cli {

enum ExitStatus { answered = 0, check_failed = 1, bad_input = 2, stopped = 3 };

struct Failure {
  ExitStatus status;
  std::string message;
};

/// What an exception means to the user. A thrown Failure stands for itself.
Failure explain(const std::exception_ptr& exception);

}  // namespace knaphull::cli
