// One certified computation: its threads, its limits and its certificate from heading to verdict.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "foundation/model/rows.hpp"
#include "knaphull/options.hpp"
#include "running/units/scheduler.hpp"

namespace knaphull::detail {

/// Text that differs between runs whose units differ. A checkpoint belongs to one such text.
std::string run_identity(const Problem& problem, const Options& options);

class Spool;

/// A certificate has the lowest version of the format that holds it.
enum class Version { undecided, two = 2, three = 3 };

class Run {
 public:
  /// Writes the certificate up to the end of the problem, if its version is decided. `problem` and
  /// `options` must outlive the run. Without a cluster, units run on threads, through the options'
  /// checkpoint.
  Run(const Problem& problem, const Options& options, std::string_view claim, Cluster cluster = {},
      Version version = Version::two);
  ~Run();

  [[nodiscard]] const Problem& problem() const;
  /// Those that the cover speaks of. At first they are the bounds and the constraints.
  [[nodiscard]] const Rows& rows() const;
  void set_rows(Rows rows);
  [[nodiscard]] const Options& options() const;
  /// Whether it resumes a checkpoint of version 1, which does not hold the top of the tree.
  [[nodiscard]] bool has_checkpoint_1() const;

  /// Throws Interrupted or LimitReached when it is time to stop. Safe on any thread.
  void poll() const;
  /// The same, but it does not call the listener.
  void check_limits() const;
  /// While it lives, poll() calls its function too, on whichever thread polls.
  class Listener {
   public:
    Listener(Run& run, std::function<void()> on_poll);
    Listener(const Listener&) = delete;
    Listener& operator=(const Listener&) = delete;
    ~Listener();

   private:
    Run& run_;
  };
  void report(const Progress& progress) const;
  /// Appends whole lines to the certificate.
  void write(std::string_view lines);
  /// Writes the start of a certificate whose version was undecided.
  void write_heading(Version version);
  /// Calls `write_lines`, and puts the lines that it writes into `draft` instead.
  void divert(Spool& draft, const std::function<void()>& write_lines);
  /// Appends the lines of a draft, which is then empty.
  void write(Spool& draft);
  /// Appends a unit of the cover, whose data names these candidates.
  void write_subtree(const UnitOutput& unit, const std::vector<Point>& candidates);
  /// Appends some verdicts, whose data has a letter for each: `v` for a vertex.
  void write_verdicts(const UnitOutput& unit);
  /// Appends the `claim` line.
  void write_claim();
  /// Changes the claim, before its line is written.
  void set_claim(std::string_view claim);
  /// Runs a stage through the scheduler and reports its progress.
  void schedule(const Stage& stage, const UnitConsumer& consume);

  /// Ends the certificate. Unless the options opt out, throws CheckFailed if the verifier does not
  /// find that it proves `result`, the text output, for this problem. Returns whether it checked.
  bool finish(std::string_view result);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace knaphull::detail
