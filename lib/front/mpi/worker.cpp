#include <map>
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
#include "running/run/spool.hpp"

namespace knaphull::mpi {

namespace {

// A transfer must not be abandoned here, since a worker goes on using MPI after a failure. If one
// hangs after a signal, the watchdog ends the process.
void patiently() {}

void serve_stage(const Link& link, const Link::Poll& poll, const detail::Stage& stage,
                 const detail::UnitConsumer& consume, bool verifies) {
  if (link.receive(poll).parts.at(0) != fingerprint(stage)) {
    throw CheckFailed("its " + stage.name + " differs from that of rank 0; every rank must run " +
                      "the same build of knaphull-mpi");
  }
  // The proofs that this rank is to verify, which come in order.
  detail::Spool proofs;
  std::map<std::size_t, std::size_t> sizes;
  Message order = link.receive(poll);
  for (; order.tag != Tag::stage_end; order = link.receive(poll)) {
    const std::size_t unit = std::stoull(order.parts.at(0));
    const detail::UnitOutput output = order.tag == Tag::saved_unit
                                          ? detail::UnitOutput{std::move(order.parts.at(1)), {}}
                                          : stage.compute(unit);
    if (order.tag == Tag::unit)
      link.send(0, Tag::output, {order.parts[0], output.proof, output.data}, patiently);
    if (!verifies) continue;
    proofs.append(output.proof);
    sizes[unit] = output.proof.size();
  }
  std::string packed(std::stoull(order.parts.at(0)), '\0');
  link.broadcast(packed, patiently);
  std::size_t unit = 0;
  for (std::string& data : unpack(packed)) {
    const auto own = sizes.find(unit);
    std::string proof(own == sizes.end() ? 0 : own->second, '\0');
    proofs.sgetn(proof.data(), std::ssize(proof));
    consume(unit++, {std::move(proof), std::move(data), own == sizes.end()});
  }
}

void serve_job(const Link& link, const Link::Poll& poll, const Message& job, std::stop_token stop) {
  const Problem problem = parse_problem(job.parts.at(0), {.format = FileFormat::rows}).problem;
  Options options{.verify = !job.parts.at(5).empty(), .threads = 1, .stop = std::move(stop)};
  options.method = detail::choose<Method>("method", detail::method_names, job.parts.at(1));
  options.arithmetic =
      detail::choose<Arithmetic>("arithmetic", detail::arithmetic_names, job.parts.at(2));
  if (const std::string& epsilon = job.parts.at(3); !epsilon.empty()) {
    options.epsilon = detail::number_from_flag("epsilon", epsilon);
  }
  const auto scheduler = [&](const auto& stage, const auto& consume) {
    serve_stage(link, poll, stage, consume, options.verify);
  };
  const auto settle = [&](const std::vector<bool>& has_checked) {
    std::vector<std::string> parts;
    for (std::size_t part = 0; part < has_checked.size(); ++part) {
      if (has_checked[part]) parts.push_back(std::to_string(part));
    }
    link.send(0, Tag::verified, {parts.begin(), parts.end()}, patiently);
  };
  if (job.parts.at(4) == "generators") {
    detail::scheduled_generators(problem, options, {scheduler, settle});
  } else {
    detail::scheduled_vertices(problem, options, {scheduler, settle});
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
