#include "front/cli/input.hpp"

#include <optional>
#include <string>

#include "files/draft/forms.hpp"
#include "knaphull/errors.hpp"

namespace knaphull::cli {

namespace {

ProblemFile read_with_forms(const Request& request) {
  std::optional<detail::LocatedText> onto;
  if (request.onto) onto = detail::text_from_flag("--onto", *request.onto, request.read.encoding);
  if (request.file) {
    return detail::problem_from_file(*request.file, request.read, request.capacity, onto);
  }
  if (!request.knapsack) return {};
  ProblemFile file = detail::problem_from_flags(*request.knapsack);
  if (onto) detail::set_forms(file, *onto);
  return file;
}

void settle_forms(const Request& request, ProblemFile& file) {
  if (file.onto.empty()) {
    if (request.pareto == Pareto::none) return;
    throw InputError("--pareto needs the forms that are traded off; give them with --onto");
  }
  if (request.command == Command::maximize || request.command == Command::minimize ||
      request.command == Command::bounds) {
    file.notes.emplace_back(
        "note: the file's 'onto' is for vertices, generators, facets, audit and plot; this answer "
        "is about the problem's own variables");
    file.onto.clear();
  } else if (request.cross_check) {
    throw InputError("--cross-check needs the vertices of the whole hull, which a shadow skips");
  }
}

void override_objective(const Request& request, ProblemFile& file, Console& console) {
  if (!request.profits && !request.objective) return;
  const detail::LocatedText located =
      request.objective
          ? detail::text_from_flag("objective", *request.objective, request.read.encoding)
          : detail::LocatedText{*request.profits, nullptr};
  if (request.read.decimal_mark == DecimalMark::comma &&
      located.text.find('.') != std::string::npos) {
    console.print(
        "a point in --profits or --objective is a decimal point, whatever --decimal-mark says");
  }
  const std::size_t variables = file.problem.lower.size();
  file.objective.reset();
  file.expression.reset();
  file.sense = ProblemFile::Sense::unstated;
  if (request.profits) {
    file.objective = detail::objective_from_flag(located.text, variables);
    return;
  }
  file.expression = detail::Syntax::expression(located, file.names);
  for (const std::string& warning : file.expression->warnings()) console.print(warning);
  detail::Syntax::of(*file.expression).require_variables(variables);
}

}  // namespace

ProblemFile load_problem(const Request& request, Console& console) {
  ProblemFile file = read_with_forms(request);
  // `bounds` refuses any generators, so notes on their reading would only bury its message.
  if (request.command == Command::bounds && file.problem.polyhedron) file.notes.clear();
  settle_forms(request, file);
  for (const std::string& note : file.notes) console.print(note);
  override_objective(request, file, console);
  return file;
}

detail::Objective objective_of(const ProblemFile& file) {
  if (file.expression) return *file.expression;
  if (file.objective) return *file.objective;
  throw InputError("the problem has no objective; give --profits or --objective");
}

}  // namespace knaphull::cli
