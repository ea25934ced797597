// The command line of knaphull-check.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>

#include "check/goal.hpp"
#include "knaphull/verifier.hpp"

namespace knaphull::certs {

/// Bad usage, or a file that cannot be used.
class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

struct Arguments {
  std::string certificate;
  std::optional<std::string> problem_file;
  /// The problem of `--weights` and its companions, in the `rows` format.
  std::optional<std::string> knapsack;
  /// These narrow the bounds of the problem, whichever way it is given.
  bool binary = false;
  std::optional<Integer> upper;
  Goal goal;
  std::optional<std::string> result_file;
  bool print_result = false;
  bool plain = false;
  bool help = false;
  bool version = false;
  std::size_t threads = 0;  // 0 is one for each core
  Limits limits;
};

/// `words` excludes the program's name. Throws UsageError.
Arguments parse_arguments(std::span<char* const> words);

std::string help_text();

}  // namespace knaphull::certs
