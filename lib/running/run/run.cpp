#include "running/run/run.hpp"

#include <chrono>
#include <istream>
#include <mutex>
#include <ostream>
#include <utility>

#include "foundation/model/shape.hpp"
#include "foundation/proof/text.hpp"
#include "knaphull/errors.hpp"
#include "knaphull/share.hpp"
#include "knaphull/verifier.hpp"
#include "running/checkpoint/checkpoint.hpp"
#include "running/checkpoint/unit_store.hpp"
#include "running/run/checker_flags.hpp"
#include "running/run/own_parts.hpp"
#include "running/run/spool.hpp"
#include "running/units/threads.hpp"

namespace knaphull::detail {

namespace {

using Clock = std::chrono::steady_clock;

// The caller's stream may report a failure by its state or by an exception.
template <class Write>
void write_to(std::ostream* certificate, Write write) {
  if (certificate == nullptr) return;
  try {
    if (write(*certificate)) return;
  } catch (const std::ios_base::failure& failure) {
    throw IoError(std::string("cannot write the certificate: ") + failure.what());
  }
  throw IoError("cannot write the certificate");
}

void append_to(std::ostream* certificate, std::string_view lines) {
  write_to(certificate, [&](std::ostream& out) -> std::ostream& {
    return out.write(lines.data(), static_cast<std::streamsize>(lines.size()));
  });
}

// The limits guard against other people's certificates. Ours is as large as its problem needs.
certs::Limits no_limits() {
  constexpr std::size_t huge = std::size_t{1} << 48;
  return {.rows = huge,
          .digits = huge,
          .depth = huge,
          .cells = huge,
          .coordinates = huge,
          .words = huge,
          .growth = huge};
}

}  // namespace

struct Run::State {
  const Problem& problem;
  const Options& options;
  Rows rows;
  std::string claim;
  Cluster cluster;
  Clock::time_point start = Clock::now();
  Spool spool = Spool();
  // In a cluster the spool holds only the frame of the certificate, which every rank has alike.
  certs::Parts parts = {};
  OwnParts own_parts = {};
  std::mutex progress_mutex = {};
  std::function<void()> listener = nullptr;
  Spool* draft = nullptr;
};

std::string run_identity(const Problem& problem, const Options& options) {
  const char* method = options.method == Method::adaptive  ? "adaptive"
                       : options.method == Method::brimkov ? "brimkov"
                                                           : "hayes-larman";
  return rows_text(problem) + "method " + method + "\nepsilon " +
         (options.epsilon ? options.epsilon->to_string() : "default") + "\narithmetic " +
         (options.arithmetic == Arithmetic::exact ? "exact" : "filtered") + "\n";
}

Run::Run(const Problem& problem, const Options& options, std::string_view claim, Cluster cluster,
         Version version)
    : state_(new State{problem, options, Rows(linear_part(problem)), std::string(claim),
                       std::move(cluster)}) {
  require_well_formed(problem);
  if (options.epsilon && options.method != Method::brimkov) {
    throw InputError("epsilon applies to the method brimkov only");
  }
  if (Scheduler& scheduler = state_->cluster.scheduler; !scheduler) {
    scheduler = run_on_threads;
    if (!options.checkpoint.empty()) {
      scheduler =
          with_checkpoint(options.checkpoint, run_identity(problem, options), run_on_threads);
    }
  }
  poll();
  if (version != Version::undecided) write_heading(version);
}

Run::~Run() = default;

const Problem& Run::problem() const { return state_->problem; }
const Rows& Run::rows() const { return state_->rows; }
void Run::set_rows(Rows rows) { state_->rows = std::move(rows); }
const Options& Run::options() const { return state_->options; }

bool Run::has_checkpoint_1() const {
  return !options().checkpoint.empty() && is_checkpoint_1(options().checkpoint);
}

void Run::poll() const {
  check_limits();
  if (state_->listener) state_->listener();
}

Run::Listener::Listener(Run& run, std::function<void()> on_poll) : run_(run) {
  run.state_->listener = std::move(on_poll);
}

Run::Listener::~Listener() { run_.state_->listener = nullptr; }

void Run::check_limits() const {
  if (options().stop.stop_requested()) throw Interrupted("interrupted");
  if (options().time_limit && Clock::now() - state_->start >= *options().time_limit) {
    throw LimitReached("the time limit was reached");
  }
}

void Run::report(const Progress& progress) const {
  if (!options().progress) return;
  const std::lock_guard lock(state_->progress_mutex);
  options().progress(progress);
}

void Run::write_heading(Version version) {
  write("knaphull-certificate " + std::to_string(static_cast<int>(version)) + '\n' +
        problem_lines(problem()));
}

void Run::divert(Spool& draft, const std::function<void()>& write_lines) {
  struct Restore {
    Spool*& current;
    Spool* outer;
    ~Restore() { current = outer; }
  };
  const Restore restore{state_->draft, std::exchange(state_->draft, &draft)};
  write_lines();
}

void Run::write(Spool& draft) {
  for (std::string_view block = draft.take(); !block.empty(); block = draft.take()) write(block);
}

void Run::write(std::string_view lines) {
  if (state_->draft != nullptr) {
    if (options().verify || options().certificate != nullptr) state_->draft->append(lines);
    return;
  }
  append_to(options().certificate, lines);
  if (options().verify) state_->spool.append(lines);
}

void Run::write_subtree(const UnitOutput& unit, const std::vector<Point>& candidates) {
  if (!state_->cluster.settle || !options().verify) return write(unit.proof);
  append_to(options().certificate, unit.proof);
  std::string stand_in = "unit 1\ncandidates " + std::to_string(candidates.size());
  for (const Point& candidate : candidates) append_vector(stand_in += "\npoint", candidate);
  state_->spool.append(stand_in + '\n');
  ++state_->parts.units;
  state_->own_parts.add(unit);
}

void Run::write_verdicts(const UnitOutput& unit) {
  if (!state_->cluster.settle || !options().verify) return write(unit.proof);
  append_to(options().certificate, unit.proof);
  state_->parts.outcomes.push_back(unit.data);
  state_->own_parts.add(unit);
}

void Run::write_claim() { write("claim " + state_->claim + "\n"); }
void Run::set_claim(std::string_view claim) { state_->claim = claim; }

void Run::schedule(const Stage& stage, const UnitConsumer& consume) {
  if (!stage.is_local) report({stage.name, 0, stage.units});
  with_threads(options().threads, [&] {
    state_->cluster.scheduler(stage, [&](std::size_t unit, UnitOutput&& output) {
      poll();
      consume(unit, std::move(output));
      if (!stage.is_local) report({stage.name, unit + 1, stage.units});
    });
  });
}

bool Run::finish(std::string_view result) {
  if (state_->cluster.settle) state_->spool.append("verdicts\n");
  write("end\n");
  write_to(options().certificate, [](std::ostream& out) -> std::ostream& { return out.flush(); });
  if (!options().verify) return false;

  const std::size_t blocks = state_->spool.blocks();
  report({"verify", 0, blocks});
  state_->spool.on_block = [&](std::size_t done) { report({"verify", done, blocks}); };
  certs::Settings settings;
  settings.limits = no_limits();
  settings.parallel_for = parallel_for;
  settings.poll = [this] { poll(); };
  std::istream certificate(&state_->spool);
  certificate.exceptions(std::ios::badbit);
  certs::Share share;
  certs::Limits peaks;
  try {
    with_threads(options().threads, [&] {
      if (!state_->cluster.settle) {
        share.proved = certs::verify_with_peaks(certificate, settings, peaks);
        return;
      }
      const auto own_part = [this](std::size_t part) { return state_->own_parts.take(part); };
      share = certs::verify_share(certificate, state_->parts, own_part, settings, &peaks);
    });
  } catch (const certs::Rejected& rejection) {
    throw CheckFailed(std::string("the verifier rejected the certificate at ") + rejection.what());
  }
  if (share.proved.problem != rows_text(problem())) {
    throw CheckFailed("the certificate is about another problem");
  }
  if (share.proved.result != result) throw CheckFailed("the certificate proves another answer");
  if (state_->cluster.settle) state_->cluster.settle(share.has_checked);
  if (options().certificate != nullptr) attach_limits(*options().certificate, peaks);
  return true;
}

}  // namespace knaphull::detail
