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
#include "front/cli/input.hpp"
#include "front/cli/watchdog.hpp"
#include "knaphull/errors.hpp"
#include "running/checkpoint/whole_file.hpp"
#include "running/run/checker_flags.hpp"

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

void refuse_overwriting(const Request& request, const WholeFile& output, const std::string& name) {
  const std::string refusal = name + " would overwrite the input ";
  for (const std::string& input : inputs_of(request)) {
    if (output.overwrites(input == "-" ? "/dev/stdin" : input)) {
      throw InputError(refusal + input);
    }
  }
}

// The files are opened before the work starts, so that a bad path costs no time.
class Outputs {
 public:
  explicit Outputs(const Request& request) : answer_(request.output) {
    refuse_overwriting(request, answer_, request.output == "-" ? "standard output" : "--output");
    open(certificate_, request, request.certificate, "--certificate");
    open(best_, request, request.save_best, "--save-best");
    if (best_ && certificate_ && best_->collides_with(*certificate_)) {
      throw InputError("--save-best " + *request.save_best +
                       " is the same file as the certificate");
    }
  }

  // Returns whether a file was asked for.
  bool save_best(std::string_view text) {
    if (!best_) return false;
    best_->write(text);
    best_->make_durable();
    best_->publish();
    return true;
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
  void open(std::optional<WholeFile>& file, const Request& request,
            const std::optional<std::string>& path, const std::string& flag) {
    if (!path) return;
    file.emplace(*path);
    refuse_overwriting(request, *file, flag);
    if (file->collides_with(answer_)) {
      throw InputError(flag + " " + *path +
                       " is the same file as the answer; send that elsewhere with --output");
    }
  }

  WholeFile answer_;
  std::optional<WholeFile> best_;
  std::optional<WholeFile> certificate_;
};

std::string summary(const Answer& answer, const std::string& time) {
  std::string line = answer.headline + " in " + time;
  if (answer.verified) line += *answer.verified ? ", verified" : ", not verified";
  return line + answer.details;
}

std::string reason_for(const Interrupted& interrupted, const Watchdog& watchdog) {
  return watchdog.reason().empty() ? interrupted.what() : watchdog.reason();
}

// Saves the point if that is asked for, and says what is known.
std::string report_best(const Request& request, const ProblemFile& file, const BestSoFar& best,
                        Outputs& outputs) {
  std::string text = best.value ? "; unproved: the best value found is " + best.value->to_string()
                                : "; no feasible point was found";
  if (best.bound) {
    text += best.value ? ", and the " : "; unproved: the ";
    text += request.command == Command::maximize ? "maximum is at most " : "minimum is at least ";
    text += best.bound->to_string();
  }
  if (!best.value) return text;
  const Optimum unproved{
      .feasible = true, .value = *best.value, .point = best.point, .statistics = {}};
  try {
    if (!outputs.save_best(optimum_answer(request, file, unproved).text))
      return text + "; --save-best keeps the point";
  } catch (const IoError& error) {
    return text + "; " + error.what();
  }
  return text + "; the point is in " + request.save_best.value_or("");
}

ExitStatus serve(const Request& request, const Solver& solve, Console& console,
                 Watchdog& watchdog) {
  const ProblemFile file = load_problem(request, console);
  Outputs outputs(request);

  Options options = request.options;
  options.certificate = outputs.certificate();
  options.stop = watchdog.token();
  if (!request.quiet && Console::is_terminal()) {
    options.progress = [&](const Progress& progress) { console.show(progress); };
  }
  // Unlike the exception's, this is still known if the time runs out just after the search.
  std::optional<BestSoFar> best;
  options.on_best = [&](const BestSoFar& latest) { console.note(*(best = latest)); };
  Answer answer;
  try {
    answer = solve(request, file, options);
    watchdog.lift_time_limit();
  } catch (const Interrupted& interrupted) {
    if (!best) throw;
    throw Failure{stopped,
                  reason_for(interrupted, watchdog) + report_best(request, file, *best, outputs)};
  }
  outputs.save_best(answer.text);
  console.erase_progress();
  outputs.deliver(answer.text);
  for (const std::string& note : answer.notes) console.print(note);
  if (options.certificate != nullptr) {
    const std::string flags = detail::checker_flags(*options.certificate);
    if (!flags.empty()) console.print("to check this certificate, give the checker" + flags);
  }
  if (!request.quiet) console.print(summary(answer, console.elapsed()));
  return answer.found_faults ? check_failed : answered;
}

ExitStatus serve_watched(const Request& request, const Solver& solve, Console& console) {
  Watchdog watchdog(console, request.time_limit);
  try {
    return serve(request, solve, console, watchdog);
  } catch (const Interrupted& interrupted) {
    const bool resumable = !request.options.checkpoint.empty();
    throw Interrupted(reason_for(interrupted, watchdog) +
                      (resumable ? "; the same command resumes" : ""));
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
