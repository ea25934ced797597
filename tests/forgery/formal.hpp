// Talks to the formal checker's batch program, which checks one certificate after another.
#pragma once

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cstdio>
#include <optional>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

#include "knaphull/verifier.hpp"

namespace knaphull::test {

class FormalChecker {
 public:
  explicit FormalChecker(std::vector<std::string> command) {
    std::array<int, 2> requests{};
    std::array<int, 2> answers{};
    if (pipe(requests.data()) != 0 || pipe(answers.data()) != 0) fail();
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, requests[0], STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, answers[1], STDOUT_FILENO);
    posix_spawn_file_actions_addclose(&actions, requests[1]);
    std::vector<char*> words(command.size() + 1);
    for (std::size_t i = 0; i < command.size(); ++i) words[i] = command[i].data();
    const int error = posix_spawn(&child_, words[0], &actions, nullptr, words.data(), environ);
    posix_spawn_file_actions_destroy(&actions);
    if (error != 0) fail();
    close(requests[0]);
    close(answers[1]);
    to_ = fdopen(requests[1], "w");
    from_ = fdopen(answers[0], "r");
  }
  FormalChecker(const FormalChecker&) = delete;
  FormalChecker& operator=(const FormalChecker&) = delete;
  ~FormalChecker() {
    std::fclose(to_);
    std::fclose(from_);
    waitpid(child_, nullptr, 0);
  }

  /// What it proves, without the `problem`; or nothing if it is rejected.
  std::optional<certs::Proved> check(const std::string& certificate) {
    const std::string request = std::to_string(certificate.size()) + "\n" + certificate;
    std::fwrite(request.data(), 1, request.size(), to_);
    std::fflush(to_);
    std::string heading;
    while (!heading.ends_with('\n')) heading += read(1);
    if (heading.starts_with("REJECTED")) return std::nullopt;
    std::string verdict;
    std::size_t result_bytes = 0;
    std::size_t statement_bytes = 0;
    if (!(std::istringstream(heading) >> verdict >> result_bytes >> statement_bytes)) fail();
    certs::Proved proved;
    proved.result = read(result_bytes);
    proved.statement = read(statement_bytes);
    return proved;
  }

 private:
  [[noreturn]] static void fail() { throw std::runtime_error("the formal checker did not answer"); }

  std::string read(std::size_t bytes) {
    std::string text(bytes, '\0');
    if (std::fread(text.data(), 1, bytes, from_) != bytes) fail();
    return text;
  }

  pid_t child_ = 0;
  std::FILE* to_ = nullptr;
  std::FILE* from_ = nullptr;
};

}  // namespace knaphull::test
