// A run of knaphull or knaphull-mpi, from its arguments to its exit status.
#pragma once

#include <functional>
#include <span>
#include <string>

#include "front/cli/answer.hpp"
#include "front/cli/exit_status.hpp"
#include "front/cli/request.hpp"

namespace knaphull::cli {

using Solver = std::function<Answer(const Request&, const ProblemFile&, const Options&)>;

/// Call first in main(). It makes a closed pipe, a file size limit and a lack of memory end in a
/// message instead of a signal.
void prepare_process();

/// Reads the problem, opens the outputs, calls `solve`, and reports the answer or the failure.
ExitStatus run_program(Program program, std::span<const std::string> arguments,
                       const Solver& solve);

}  // namespace knaphull::cli
