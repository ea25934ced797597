// Units of work, cut in a way that does not depend on who runs them.
#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <string>
#include <vector>

namespace knaphull::detail {

struct UnitOutput {
  /// Lines of the certificate.
  std::string proof;
  /// What later stages need: small, and enough to go on without `proof`.
  std::string data;
  /// Whether another rank verifies the proof, which may then be missing.
  bool is_verified_elsewhere = false;
};

struct Stage {
  /// One lower-case word, which may end in digits, different for each stage of a run.
  std::string name;
  /// Text that, with the problem, fixes what each unit has to prove. It can be long, so it is
  /// built only for a checkpoint or a cluster.
  std::function<std::string()> identity;
  std::size_t units = 0;
  /// Deterministic, and safe to call from several threads at once.
  std::function<UnitOutput(std::size_t unit)> compute;
  /// Whether it is one unit, which reports its own progress and runs where the run began.
  bool is_local = false;
};

/// Cuts a list of small jobs into units: one job each if they are few, and never many units.
class Chunks {
 public:
  explicit Chunks(std::size_t jobs) : jobs_(jobs), size_(1 + jobs / 128) {}
  [[nodiscard]] std::size_t units() const { return (jobs_ + size_ - 1) / size_; }
  [[nodiscard]] std::size_t first(std::size_t unit) const { return std::min(unit * size_, jobs_); }

 private:
  std::size_t jobs_;
  std::size_t size_;
};

using UnitConsumer = std::function<void(std::size_t unit, UnitOutput&& output)>;

/// Gets each unit's output, by whatever means, and hands them to `consume` one at a time, in order.
using Scheduler = std::function<void(const Stage& stage, const UnitConsumer& consume)>;

/// Ranks that divide the units of a run among them, and its verification too.
struct Cluster {
  Scheduler scheduler;
  /// Is told which parts of the certificate this rank has verified. On the rank that answers, it
  /// must throw unless every rank has passed and some rank has verified each part.
  std::function<void(const std::vector<bool>& has_checked)> settle;
};

/// The scheduler that uses the threads of the enclosing with_threads().
void run_on_threads(const Stage& stage, const UnitConsumer& consume);

}  // namespace knaphull::detail
