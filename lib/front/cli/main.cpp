// The program knaphull: what each command does.
#include <string>
#include <utility>
#include <vector>

#include "front/cli/input.hpp"
#include "front/cli/program.hpp"
#include "front/cli/shadow_answer.hpp"
#include "knaphull/errors.hpp"
#include "questions/choice/solve.hpp"

namespace knaphull::cli {

namespace {

Answer optimize(const Request& request, const ProblemFile& file, const Options& options) {
  const bool is_maximum = request.command == Command::maximize;
  const detail::Goal goal = is_maximum ? detail::Goal::maximum : detail::Goal::minimum;
  const detail::Objective objective = objective_of(file);
  if (request.save_best && (options.method != Method::adaptive || request.cross_check)) {
    throw InputError("--save-best needs the default method and no cross-check");
  }
  const Optimum optimum =
      detail::solve_optimum(file.problem, objective, goal, options, request.cross_check);
  Answer answer = optimum_answer(request, file, optimum);

  const auto opposite = is_maximum ? ProblemFile::Sense::minimize : ProblemFile::Sense::maximize;
  if (file.sense == opposite) {
    answer.notes.emplace_back(
        is_maximum ? "note: the file asks to minimize its objective, but this is the maximum"
                   : "note: the file asks to maximize its objective, but this is the minimum");
  }
  return answer;
}

Answer audit(const Request& request, const ProblemFile& file, const Options& options) {
  std::vector<std::string> notes;
  const auto claims = detail::read_claims(*request.claimed, file, notes);
  const Generators hull = detail::solve_hull(file.problem, options, request.cross_check);
  Answer answer =
      audit_answer(request, file, hull, claims, detail::audit(file, hull, claims, options.stop));
  answer.notes = std::move(notes);
  return answer;
}

Answer solve(const Request& request, const ProblemFile& file, const Options& options) {
  if (!file.onto.empty() && request.command != Command::convert) {
    return shadow_answer(request, file, options);
  }
  switch (request.command) {
    case Command::vertices:
      break;
    case Command::generators:
      return generators_answer(request, file, generators(file.problem, options));
    case Command::facets:
      return facets_answer(request, file,
                           detail::solve_facets(file.problem, options, request.cross_check));
    case Command::maximize:
    case Command::minimize:
      return optimize(request, file, options);
    case Command::bounds:
      return bounds_answer(request, bounds(file.problem, options));
    case Command::generate:
      if (request.corner)
        return corner_answer(corner_polyhedron(*request.corner, request.corner_rhs));
      return generate_answer(request, generate(request.dimension, request.vertex_count));
    case Command::audit:
      return audit(request, file, options);
    case Command::convert:
      return convert_answer(request, file);
    case Command::plot:
      return plot_answer(request, detail::plot(file.problem, file.names, request.axes, options));
  }
  return vertices_answer(request, file,
                         detail::solve_vertices(file.problem, options, request.cross_check));
}

}  // namespace

}  // namespace knaphull::cli

int main(int argc, char** argv) {
  using namespace knaphull::cli;
  prepare_process();
  return run_program(Program::knaphull, std::vector<std::string>(argv + 1, argv + argc), solve);
}
