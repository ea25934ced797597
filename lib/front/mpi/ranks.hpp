// The two roles in knaphull-mpi. Every rank runs the same computation up to each stage of units.
// Rank 0 then hands the units out, and gives every rank their data, so all go on from one state.
#pragma once

#include <functional>
#include <string>

#include "front/cli/answer.hpp"
#include "front/cli/exit_status.hpp"
#include "front/mpi/link.hpp"
#include "running/units/scheduler.hpp"

namespace knaphull::mpi {

/// Answers `vertices` or `generators`, on rank 0. A worker's failure is thrown here, as a
/// cli::Failure.
cli::Answer coordinate(const Link& link, const cli::Request& request, const ProblemFile& file,
                       const Options& options);
/// The same answer, with the units handed to `cluster`, or without one to threads.
cli::Answer scheduled_answer(const cli::Request& request, const ProblemFile& file,
                             const Options& options, detail::Cluster cluster);

/// Serves rank 0 until it says `quit`.
void work(const Link& link);

/// Ranks that disagree on this would compute units that do not fit together.
inline std::string fingerprint(const detail::Stage& stage) {
  return stage.name + " " + std::to_string(stage.units) + " " +
         std::to_string(std::hash<std::string>()(stage.identity()));
}

}  // namespace knaphull::mpi
