// The problem, the objective and the forms that a command line and its files state together.
#pragma once

#include "front/cli/console.hpp"
#include "front/cli/request.hpp"

namespace knaphull::cli {

/// Flags override the file. Only a command that uses the forms gets them. Prints the notes.
ProblemFile load_problem(const Request& request, Console& console);

/// Throws InputError if there is none.
detail::Objective objective_of(const ProblemFile& file);

}  // namespace knaphull::cli
