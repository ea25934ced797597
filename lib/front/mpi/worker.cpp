#include <optional>
#include <utility>

#include "files/read/flags.hpp"
#include "front/cli/console.hpp"
#include "front/cli/request.hpp"
#include "front/cli/watchdog.hpp"
#include "front/mpi/ranks.hpp"
#include "knaphull/errors.hpp"
#include "questions/choice/names.hpp"
#include "questions/vertices/prove_hull.hpp"

namespace knaphull::mpi {

namespace {

// A transfer must not be abandoned here, since a worker goes on using MPI after a failure. If one
// hangs after a signal, the watchdog ends the process.
void patiently() {}

void serve_stage(const Link& link, const Link::Poll& poll, const detail::Stage& stage,
                 const detail::UnitConsumer& consume) {
  if (link.receive(poll).parts.at(0) != fingerprint(stage)) {
    throw CheckFailed("its " + stage.name + " differs from that of rank 0; every rank must run " +
                      "the same build of knaphull-mpi");
  }
  Message order = link.receive(poll);
  for (; order.tag == Tag::unit; order = link.receive(poll)) {
    const std::string& unit = order.parts.at(0);
    const detail::UnitOutput output = stage.compute(std::stoull(unit));
    link.send(0, Tag::output, {unit, output.proof, output.data}, patiently);
  }
  std::string packed(std::stoull(order.parts.at(0)), '\0');
  link.broadcast(packed, patiently);
  std::size_t unit = 0;
  for (std::string& data : unpack(packed)) consume(unit++, {.proof = {}, .data = std::move(data)});
}

void serve_job(const Link& link, const Link::Poll& poll, const Message& job, std::stop_token stop) {
  const Problem problem = parse_problem(job.parts.at(0), {.format = FileFormat::rows}).problem;
  Options options{.verify = false, .threads = 1, .stop = std::move(stop)};
  options.method = detail::choose<Method>("method", detail::method_names, job.parts.at(1));
  options.arithmetic =
      detail::choose<Arithmetic>("arithmetic", detail::arithmetic_names, job.parts.at(2));
  if (const std::string& epsilon = job.parts.at(3); !epsilon.empty()) {
    options.epsilon = detail::number_from_flag("epsilon", epsilon);
  }
  const auto scheduler = [&](const auto& stage, const auto& consume) {
    serve_stage(link, poll, stage, consume);
  };
  if (job.parts.at(4) == "generators") {
    detail::scheduled_generators(problem, options, scheduler);
  } else {
    detail::scheduled_vertices(problem, options, scheduler);
  }
}

}  // namespace

void work(const Link& link) {
  cli::Console console(cli::name_of(cli::Program::knaphull_mpi));
  cli::Watchdog watchdog(console, std::nullopt);
  const std::stop_token stop = watchdog.token();
  const Link::Poll poll = [&] {
    if (stop.stop_requested()) throw Interrupted(watchdog.reason());
  };
  try {
    for (Message order = link.receive(poll); order.tag == Tag::job; order = link.receive(poll)) {
      serve_job(link, poll, order, stop);
    }
  } catch (...) {
    // Rank 0 reports the failure once, removes its unfinished files, and ends every rank.
    const cli::Failure failure = cli::explain(std::current_exception());
    link.send(0, Tag::failure, {std::to_string(failure.status), failure.message}, patiently);
    while (link.receive(patiently).tag != Tag::quit) {
    }
  }
}

}  // namespace knaphull::mpi
