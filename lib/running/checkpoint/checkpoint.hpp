// Keeps finished units on disk, so that a run that was cut short can resume.
#pragma once

#include <string>

#include "running/units/scheduler.hpp"

namespace knaphull::detail {

/// A scheduler that takes from `directory` each unit that is there intact, lets `inner` compute the
/// rest, and saves those as soon as they finish. `run_identity` names the problem, the method,
/// epsilon and the arithmetic. Throws InputError if the directory holds another run's checkpoint.
/// It and the scheduler throw IoError if they cannot write there.
Scheduler with_checkpoint(const std::string& directory, const std::string& run_identity,
                          Scheduler inner);

}  // namespace knaphull::detail
