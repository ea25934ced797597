#include <algorithm>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "foundation/proof/text.hpp"
#include "front/mpi/ranks.hpp"
#include "knaphull/errors.hpp"
#include "questions/choice/names.hpp"
#include "questions/vertices/prove_hull.hpp"
#include "running/checkpoint/unit_store.hpp"
#include "running/run/run.hpp"

namespace knaphull::mpi {

namespace {

using detail::Stage;
using detail::UnitOutput;

// Units are consumed in order. While this much waits for an earlier one, none is handed out.
constexpr std::size_t most_waiting_bytes = std::size_t{1} << 30;

[[noreturn]] void throw_failure(const Message& message) {
  throw cli::Failure{static_cast<cli::ExitStatus>(std::stoi(message.parts.at(0))),
                     "rank " + std::to_string(message.source) + ": " + message.parts.at(1)};
}

// One stage. It uses the checkpoint's store directly, so that a unit is saved when it arrives.
class Dispatch {
 public:
  Dispatch(const Link& link, const Link::Poll& poll, const Stage& stage,
           const std::optional<detail::Checkpoint>& checkpoint, bool verifies)
      : link_(link), poll_(poll), stage_(stage), shares_checks_(verifies && !stage.is_local) {
    if (checkpoint) store_.emplace(*checkpoint, stage);
    for (int rank = link.size() - 1; rank > 0; --rank) {
      link.send(rank, Tag::stage, {fingerprint(stage)}, poll);
      idle_.push_back(rank);
    }
  }

  UnitOutput await(std::size_t unit) {
    poll_();
    hand_out(unit);
    while (auto message = link_.try_receive()) {
      accept(std::move(*message));
      hand_out(unit);
    }
    while (!waiting_.contains(unit)) {
      accept(link_.receive(poll_));
      hand_out(unit);
    }
    UnitOutput output = std::move(waiting_.extract(unit).mapped());
    waiting_bytes_ -= output.proof.size();
    return output;
  }

 private:
  void hand_out(std::size_t awaited) {
    while (!idle_.empty() && next_ < stage_.units &&
           (next_ == awaited || waiting_bytes_ < most_waiting_bytes)) {
      const std::size_t unit = next_++;
      if (auto saved = store_ ? store_->load(unit) : std::nullopt) {
        if (shares_checks_) {
          link_.send(idle_.back(), Tag::saved_unit, {std::to_string(unit), saved->proof}, poll_);
          std::ranges::rotate(idle_, idle_.end() - 1);
        }
        keep(unit, std::move(*saved));
        continue;
      }
      if (stage_.is_local) {
        UnitOutput output = stage_.compute(unit);
        if (store_) store_->save(unit, output);
        keep(unit, std::move(output));
        continue;
      }
      link_.send(idle_.back(), Tag::unit, {std::to_string(unit)}, poll_);
      idle_.pop_back();
    }
  }

  void accept(Message message) {
    if (message.tag == Tag::failure) throw_failure(message);
    const std::size_t unit = std::stoull(message.parts.at(0));
    UnitOutput output{.proof = std::move(message.parts.at(1)),
                      .data = std::move(message.parts.at(2))};
    if (store_) store_->save(unit, output);
    keep(unit, std::move(output));
    idle_.push_back(message.source);
  }

  void keep(std::size_t unit, UnitOutput output) {
    output.is_verified_elsewhere = shares_checks_;
    waiting_bytes_ += output.proof.size();
    waiting_.emplace(unit, std::move(output));
  }

  const Link& link_;
  const Link::Poll& poll_;
  const Stage& stage_;
  bool shares_checks_;
  std::optional<detail::UnitStore> store_;
  std::vector<int> idle_;
  std::size_t next_ = 0;
  std::map<std::size_t, UnitOutput> waiting_;
  std::size_t waiting_bytes_ = 0;
};

void send_to_all(const Link& link, Tag tag, const std::vector<std::string_view>& parts,
                 const Link::Poll& poll) {
  for (int rank = 1; rank < link.size(); ++rank) link.send(rank, tag, parts, poll);
}

void send_job(const Link& link, cli::Command command, const Problem& problem,
              const Options& options, const Link::Poll& poll) {
  const auto arithmetic = static_cast<std::size_t>(options.arithmetic);
  send_to_all(link, Tag::job,
              {detail::rows_text(problem), detail::name_of(options.method),
               detail::name_at(detail::arithmetic_names, arithmetic),
               options.epsilon ? options.epsilon->to_string() : "",
               command == cli::Command::generators ? "generators" : "vertices",
               options.verify ? "verify" : ""},
              poll);
}

}  // namespace

cli::Answer scheduled_answer(const cli::Request& request, const ProblemFile& file,
                             const Options& options, detail::Cluster cluster) {
  if (request.command == cli::Command::generators) {
    return cli::generators_answer(
        request, file, detail::scheduled_generators(file.problem, options, std::move(cluster)));
  }
  return cli::vertices_answer(
      request, file, detail::scheduled_vertices(file.problem, options, std::move(cluster)));
}

cli::Answer coordinate(const Link& link, const cli::Request& request, const ProblemFile& file,
                       const Options& options) {
  const Problem& problem = file.problem;
  const Link::Poll poll = [&] {
    if (options.stop.stop_requested()) throw Interrupted("interrupted");
    if (const auto message = link.try_receive(Tag::failure)) throw_failure(*message);
  };
  std::optional<detail::Checkpoint> checkpoint;
  if (!options.checkpoint.empty()) {
    checkpoint.emplace(options.checkpoint, detail::run_identity(problem, options));
  }
  send_job(link, request.command, problem, options, poll);

  const auto scheduler = [&](const Stage& stage, const detail::UnitConsumer& consume) {
    Dispatch dispatch(link, poll, stage, checkpoint, options.verify);
    std::string data;
    for (std::size_t unit = 0; unit < stage.units; ++unit) {
      UnitOutput output = dispatch.await(unit);
      data += pack({output.data});
      consume(unit, std::move(output));
    }
    send_to_all(link, Tag::stage_end, {std::to_string(data.size())}, poll);
    link.broadcast(data, poll);
  };
  const auto settle = [&](std::vector<bool> is_checked) {
    for (int rank = 1; rank < link.size(); ++rank) {
      const Message message = link.receive(poll);
      if (message.tag != Tag::verified) throw_failure(message);
      for (const std::string& part : message.parts) is_checked.at(std::stoull(part)) = true;
    }
    if (std::ranges::count(is_checked, false) > 0) {
      throw CheckFailed("no rank has verified a part of the certificate");
    }
  };
  return scheduled_answer(request, file, options, {scheduler, settle});
}

}  // namespace knaphull::mpi
