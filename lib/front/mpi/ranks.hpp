// The two roles in knaphull-mpi. Every rank runs the same computation up to each stage of units.
// Rank 0 then hands the units out, and gives every rank their data, so all go on from one state.
#pragma once

#include <functional>
#include <string>

#include "front/cli/exit_status.hpp"
#include "front/mpi/link.hpp"
#include "knaphull/hull.hpp"
#include "running/units/scheduler.hpp"

namespace knaphull::mpi {

/// What vertices() does, on rank 0. A worker's failure is thrown here, as a cli::Failure.
Hull coordinate(const Link& link, const Problem& problem, const Options& options);

/// Serves rank 0 until it says `quit`.
void work(const Link& link);

/// Ranks that disagree on this would compute units that do not fit together.
inline std::string fingerprint(const detail::Stage& stage) {
  return stage.name + " " + std::to_string(stage.units) + " " +
         std::to_string(std::hash<std::string>()(stage.identity()));
}

}  // namespace knaphull::mpi
