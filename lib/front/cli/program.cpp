#include "front/cli/program.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <new>
#include <optional>
#include <system_error>

#include "front/cli/console.hpp"
#include "front/cli/watchdog.hpp"
#include "knaphull/errors.hpp"
#include "running/checkpoint/whole_file.hpp"

// FLINT comes last, because of its macros.
#include <flint/flint.h>
#include <gmp.h>

namespace knaphull::cli {

namespace {

using detail::WholeFile;

// GMP and FLINT cannot pass an exception on, and by themselves would abort.
void* or_exit(void* memory, std::size_t size) {
  if (memory != nullptr || size == 0) return memory;
  std::fputs("knaphull: out of memory\n", stderr);
  std::_Exit(stopped);
}

void catch_lack_of_memory() {
  constexpr auto allocate = [](std::size_t size) { return or_exit(std::malloc(size), size); };
  mp_set_memory_functions(
      allocate,
      [](void* old, std::size_t, std::size_t size) {
        return or_exit(std::realloc(old, size), size);
      },
      [](void* memory, std::size_t) { std::free(memory); });
  __flint_set_memory_functions(
      allocate,
      [](std::size_t count, std::size_t size) {
        return or_exit(std::calloc(count, size), count * size);
      },
      [](void* old, std::size_t size) { return or_exit(std::realloc(old, size), size); },
      std::free);
}

ProblemFile load_problem(const Request& request) {
  if (request.knapsack) return detail::problem_from_flags(*request.knapsack);
  if (!request.file) return {};
  ProblemFile file = detail::problem_from_file(*request.file, request.read, request.capacity);
  const std::string objective = request.profits.value_or(request.objective.value_or(""));
  if (request.read.decimal_mark == DecimalMark::comma && objective.find('.') != std::string::npos) {
    file.notes.emplace_back(
        "a point in --profits or --objective is a decimal point, whatever --decimal-mark says");
  }
  return file;
}

void refuse_overwriting(const Request& request, const WholeFile& output, const std::string& name) {
  for (const auto& input : {request.file, request.claimed}) {
    if (input && output.overwrites(*input == "-" ? "/dev/stdin" : *input)) {
      throw InputError(name + " would overwrite the input " + *input);
    }
  }
}

// Both files are opened before the work starts, so that a bad path costs no time.
class Outputs {
 public:
  explicit Outputs(const Request& request) : answer_(request.output) {
    refuse_overwriting(request, answer_, request.output == "-" ? "standard output" : "--output");
    if (!request.certificate) return;
    certificate_.emplace(*request.certificate);
    refuse_overwriting(request, *certificate_, "--certificate");
    if (certificate_->collides_with(answer_)) {
      throw InputError("--certificate " + *request.certificate +
                       " is the same file as the answer; send that elsewhere with --output");
    }
  }

  std::ostream* certificate() { return certificate_ ? &certificate_->stream() : nullptr; }

  // A full disk leaves both old files as they were, and whoever sees the answer finds its proof.
  void deliver(std::string_view text) {
    if (!answer_.is_direct()) {
      answer_.write(text);
      answer_.make_durable();
    }
    if (certificate_) {
      certificate_->make_durable();
      certificate_->publish();
    }
    if (answer_.is_direct()) answer_.write(text);
    answer_.publish();
  }

 private:
  WholeFile answer_;
  std::optional<WholeFile> certificate_;
};

std::string summary(const Answer& answer, const std::string& time) {
  std::string line = answer.headline + " in " + time;
  if (answer.verified) line += *answer.verified ? ", verified" : ", not verified";
  return line + answer.details;
}

ExitStatus serve(const Request& request, const Solver& solve, Console& console,
                 Watchdog& watchdog) {
  const ProblemFile file = load_problem(request);
  for (const std::string& note : file.notes) console.print(note);
  Outputs outputs(request);

  Options options = request.options;
  options.certificate = outputs.certificate();
  options.stop = watchdog.token();
  if (!request.quiet && Console::is_terminal()) {
    options.progress = [&](const Progress& progress) { console.show(progress); };
  }
  const Answer answer = solve(request, file, options);

  watchdog.lift_time_limit();
  console.erase_progress();
  outputs.deliver(answer.text);
  for (const std::string& note : answer.notes) console.print(note);
  if (!request.quiet) console.print(summary(answer, console.elapsed()));
  return answer.found_faults ? check_failed : answered;
}

ExitStatus serve_watched(const Request& request, const Solver& solve, Console& console) {
  Watchdog watchdog(console, request.time_limit);
  try {
    return serve(request, solve, console, watchdog);
  } catch (const Interrupted& interrupted) {
    const std::string reason = watchdog.reason().empty() ? interrupted.what() : watchdog.reason();
    const bool resumable = !request.options.checkpoint.empty();
    throw Interrupted(reason + (resumable ? "; the same command resumes" : ""));
  }
}

}  // namespace

Failure explain(const std::exception_ptr& exception) {
  try {
    std::rethrow_exception(exception);
  } catch (const Failure& failure) {
    return failure;
  } catch (const InputError& error) {
    return {bad_input, error.what()};
  } catch (const IoError& error) {
    return {bad_input, error.what()};
  } catch (const CheckFailed& error) {
    return {check_failed, error.what()};
  } catch (const Error& error) {
    return {stopped, error.what()};
  } catch (const std::bad_alloc&) {
    return {stopped, "out of memory"};
  } catch (const std::system_error& error) {
    return {stopped, std::string("the system refused a thread or a pipe: ") + error.what()};
  } catch (const std::exception& error) {
    return {check_failed, std::string("internal error: ") + error.what()};
  }
}

void prepare_process() {
  // Otherwise the next file would take a closed standard stream's place, and get its text.
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(stream, F_GETFD) < 0) open("/dev/null", O_RDONLY);
  }
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  catch_lack_of_memory();
}

ExitStatus run_program(Program program, std::span<const std::string> arguments,
                       const Solver& solve) {
  Console console(name_of(program));
  try {
    const Request request = parse_command_line(program, arguments);
    if (request.help.empty()) return serve_watched(request, solve, console);
    Outputs(request).deliver(request.help);
    return answered;
  } catch (...) {
    const Failure failure = explain(std::current_exception());
    console.complain(failure.message);
    return failure.status;
  }
}

}  // namespace knaphull::cli
