// knaphull-check: verifies a certificate and compares it with the user's problem and result.
#include <algorithm>
#include <atomic>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <future>
#include <iostream>
#include <iterator>
#include <sstream>
#include <system_error>
#include <thread>
#include <vector>

#include "check/arguments.hpp"
#include "check/memory.hpp"
#include "core/problem.hpp"
#include "core/verify.hpp"
#include "fast/paths.hpp"
#include "knaphull/verifier.hpp"
#include "whole/rules.hpp"

namespace knaphull::certs {

namespace {

enum ExitStatus { verified = 0, rejected = 1, unusable = 2 };

constexpr std::size_t most_threads = 256;

/// Returns `read(stream)` for the file at `path`, or for standard input.
template <class Read>
auto read_file(const std::string& path, const Read& read) {
  try {
    if (path == "-") return read(std::cin);
    std::ifstream file(path, std::ios::binary);
    if (!file) throw UsageError(path + ": " + std::generic_category().message(errno));
    return read(file);
  } catch (const std::ios_base::failure& failure) {
    throw UsageError(path + ": " + failure.code().message());
  }
}

void narrow_bounds(const Arguments& arguments, Range& domain) {
  const auto at_most = [&](const Integer& bound) {
    if (!domain.has_high || bound < domain.high) domain.high = bound;
    domain.has_high = true;
  };
  if (arguments.upper) at_most(*arguments.upper);
  if (!arguments.binary) return;
  at_most(1);
  if (!domain.has_low || domain.low < 0) domain.low = 0;
  domain.has_low = true;
}

/// Reads a problem in the `rows` format and spells it as `Proved::problem` does.
std::string canonical_rows(std::istream& text, const std::string& name, const Arguments& arguments,
                           const Settings& settings) {
  try {
    Reader in(text, settings);
    read_heading(in, "knaphull-rows", 2);
    bool has_ended = false;
    const auto next_keyword = [&] {
      has_ended = in.at_end_of_input();
      return has_ended ? "" : in.next_line();
    };
    std::string_view keyword;
    Problem problem = read_problem(in, next_keyword, keyword);
    if (!has_ended) reject(in.line, "expected a line that starts with constraint", {});
    for (Range& domain : problem.domains) narrow_bounds(arguments, domain);
    return rows_text(problem);
  } catch (const Rejected& fault) {
    throw UsageError(name + ": " + fault.what());
  }
}

std::optional<std::string> expected_problem(const Arguments& arguments, const Settings& settings) {
  if (arguments.knapsack) {
    std::istringstream text(*arguments.knapsack);
    return canonical_rows(text, "--weights", arguments, settings);
  }
  if (!arguments.problem_file) return std::nullopt;
  return read_file(*arguments.problem_file, [&](std::istream& text) {
    return canonical_rows(text, *arguments.problem_file, arguments, settings);
  });
}

std::optional<std::string> expected_result(const Arguments& arguments) {
  if (!arguments.result_file) return std::nullopt;
  return read_file(*arguments.result_file, [](std::istream& text) {
    return std::string(std::istreambuf_iterator<char>(text), {});
  });
}

void run_on_threads(std::size_t threads, std::size_t count,
                    const std::function<void(std::size_t)>& task) {
  std::atomic<std::size_t> next = 0;
  const auto work = [&] {
    for (std::size_t i = next++; i < count; i = next++) task(i);
  };
  std::vector<std::future<void>> helpers;
  while (helpers.size() + 1 < std::min(threads, count)) {
    // With both policies, the work runs here if the system refuses another thread.
    helpers.push_back(std::async(std::launch::async | std::launch::deferred, [&] {
      work();
      Integer::release_thread_cache();
    }));
  }
  work();
  for (auto& helper : helpers) helper.get();
}

Settings settings_for(const Arguments& arguments) {
  Settings settings;
  settings.limits = arguments.limits;
  const std::size_t threads = std::min<std::size_t>(
      arguments.threads > 0 ? arguments.threads : std::thread::hardware_concurrency(),
      most_threads);
  if (threads > 1) settings.parallel_for = std::bind_front(run_on_threads, threads);
  return settings;
}

ExitStatus check(const Arguments& arguments) {
  const auto refuse = [&](const std::string& reason) {
    (arguments.print_result ? std::cerr : std::cout) << "REJECTED " << reason << '\n';
    return rejected;
  };
  const Settings settings = settings_for(arguments);
  const std::optional<std::string> problem = expected_problem(arguments, settings);
  const std::optional<std::string> result = expected_result(arguments);
  Verified proved;
  try {
    proved = read_file(arguments.certificate, [&](std::istream& text) {
      return check_certificate(
          with_every_rule(text, settings, arguments.plain ? nullptr : &fast_paths));
    });
  } catch (const Rejected& rejection) {
    return refuse(rejection.what());
  }
  if (problem && *problem != rows_text(proved.problem)) {
    std::string words = problem_in_words(proved.problem);
    words.pop_back();
    return refuse("because the certificate is for another problem\n" + words);
  }
  const Conclusion& conclusion = proved.conclusion;
  if (const auto why = mismatch(arguments.goal, conclusion, proved.problem.variables())) {
    return refuse("because " + *why);
  }
  if (result && *result != conclusion.result) {
    const auto same = std::ranges::mismatch(*result, conclusion.result).in1;
    return refuse("because the certificate proves another result: line " +
                  std::to_string(1 + std::count(result->begin(), same, '\n')) + " of " +
                  *arguments.result_file + " differs");
  }
  if (arguments.print_result) {
    std::cout << conclusion.result;
  } else {
    std::cout << "VERIFIED\n" + statement(proved.problem, conclusion);
  }
  return verified;
}

[[noreturn]] void stop_for_memory() {
  std::fputs("knaphull-check: out of memory\n", stderr);
  std::_Exit(unusable);
}

ExitStatus run(const Arguments& arguments) {
  if (!arguments.help && !arguments.version) return check(arguments);
  std::cout << (arguments.help ? help_text() : "knaphull-check " KNAPHULL_VERSION "\n");
  return verified;
}

}  // namespace

}  // namespace knaphull::certs

int main(int argc, char** argv) {
  using namespace knaphull::certs;
  on_lack_of_memory(stop_for_memory);
  try {
    std::ios::sync_with_stdio(false);
    const ExitStatus status = run(parse_arguments({argv + std::min(argc, 1), argv + argc}));
    if (!std::cout.flush()) throw UsageError("cannot write to standard output");
    return status;
  } catch (const std::bad_alloc&) {
    stop_for_memory();
  } catch (const std::exception& error) {
    std::cerr << "knaphull-check: " << error.what() << '\n';
  }
  return unusable;
}
