// Results in each output format, with what the summary line says about them.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "files/audit/audit.hpp"
#include "front/cli/json.hpp"
#include "front/cli/request.hpp"
#include "knaphull/facets.hpp"
#include "knaphull/generators.hpp"
#include "knaphull/hull.hpp"
#include "knaphull/optimize.hpp"
#include "knaphull/paper.hpp"

namespace knaphull::cli {

struct Answer {
  /// For standard output.
  std::string text;
  /// The start of the summary, such as `5 vertices`.
  std::string headline;
  /// Empty for a command that proves nothing.
  std::optional<bool> verified = std::nullopt;
  /// The end of the summary.
  std::string details = {};
  std::vector<std::string> notes = {};
  bool found_faults = false;
};

std::vector<std::string> variable_names(const ProblemFile& file);

/// JSON output ends with the members of `more`.
Answer vertices_answer(const Request& request, const ProblemFile& file, const Hull& hull,
                       const json::Object& more = {});
Answer generators_answer(const Request& request, const ProblemFile& file, const Generators& hull,
                         const json::Object& more = {});
Answer facets_answer(const Request& request, const ProblemFile& file, const Facets& facets,
                     const json::Object& more = {});
Answer optimum_answer(const Request& request, const ProblemFile& file, const Optimum& optimum);
Answer bounds_answer(const Request& request, const std::vector<VertexBound>& bounds);
Answer audit_answer(const Request& request, const ProblemFile& file, const Generators& hull,
                    const std::vector<detail::Claim>& claims,
                    const std::vector<detail::Fault>& faults, const json::Object& more = {});
Answer plot_answer(const Request& request, detail::Plot plot);
Answer generate_answer(const Request& request, const Problem& knapsack);
Answer corner_answer(const Problem& corner);
Answer convert_answer(const Request& request, const ProblemFile& file);

}  // namespace knaphull::cli
