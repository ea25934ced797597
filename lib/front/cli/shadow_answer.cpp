#include "front/cli/shadow_answer.hpp"

#include <utility>

#include "files/draft/forms.hpp"
#include "files/text/words.hpp"
#include "questions/shadow/as_hull.hpp"
#include "questions/shadow/prove_shadow.hpp"

namespace knaphull::cli {

namespace {

using detail::ShadowClaim;

json::Object json_members(const Request& request, const ProblemFile& file, const Shadow& shadow) {
  json::Object members;
  if (request.format != Format::json) return members;
  const auto vectors = [](const auto& points) {
    return json::column(points, json::numbers<Integer>);
  };
  if (request.command == Command::facets || request.command == Command::audit) {
    members.add("vertices", vectors(shadow.vertices));
  }
  const auto names = json::spelled(variable_names(file), detail::json_string);
  return members.add("witness_variables", "[" + json::join(names, ", ") + "]")
      .add("witnesses", vectors(shadow.witnesses))
      .add("onto", vectors(file.onto))
      .add("pareto", request.pareto == Pareto::none  ? "null"
                     : request.pareto == Pareto::max ? R"("max")"
                                                     : R"("min")");
}

Answer answer_command(const Request& request, const ProblemFile& file, const Options& options) {
  const Projection projection{file.onto, request.pareto};
  const ProblemFile space = detail::image_space(file);
  const auto prove = [&](ShadowClaim claim) {
    Shadow shadow = detail::prove_shadow(file.problem, projection, claim, options);
    json::Object members = json_members(request, file, shadow);
    return std::pair(std::move(shadow), std::move(members));
  };
  switch (request.command) {
    case Command::generators: {
      const auto [shadow, more] = prove(ShadowClaim::generators);
      return generators_answer(request, space, detail::generators_of(shadow), more);
    }
    case Command::facets: {
      const auto [shadow, more] = prove(ShadowClaim::facets);
      return facets_answer(request, space, detail::facets_of(shadow), more);
    }
    case Command::audit: {
      std::vector<std::string> notes;
      const auto claims = detail::read_claims(*request.claimed, space, notes);
      const auto [shadow, more] = prove(ShadowClaim::either);
      Answer answer = audit_answer(request, space, detail::generators_of(shadow), claims,
                                   detail::audit_shadow(space, shadow, claims, options.stop), more);
      answer.notes = std::move(notes);
      return answer;
    }
    case Command::plot:
      return plot_answer(
          request, detail::plot(file.problem, projection, space.names, request.axes, options));
    default: {
      const auto [shadow, more] = prove(ShadowClaim::vertices);
      return vertices_answer(request, space, {shadow.vertices, shadow.verified, shadow.statistics},
                             more);
    }
  }
}

}  // namespace

Answer shadow_answer(const Request& request, const ProblemFile& file, const Options& options) {
  Answer answer = answer_command(request, file, options);
  answer.details += "; a shadow on " + detail::counted(file.onto.size(), "form");
  return answer;
}

}  // namespace knaphull::cli
