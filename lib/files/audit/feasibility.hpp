// Whether a point meets a problem as it was stated, and if not, why.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "files/audit/combinations.hpp"
#include "knaphull/read.hpp"

namespace knaphull::detail {

class Feasibility {
 public:
  /// `file` must outlive this. Objections call each of its constraints `row_noun`.
  Feasibility(const ProblemFile& file, std::function<void()> poll,
              std::string row_noun = "constraint");

  /// The first condition that the point breaks, in words; nothing if it is feasible.
  std::optional<std::string> objection(const std::vector<Rational>& coordinates);

 private:
  const ProblemFile& file_;
  std::string row_noun_;
  std::optional<Combinations> polyhedron_;
};

}  // namespace knaphull::detail
