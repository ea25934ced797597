// Takes the `max` nodes of several variables one operand at a time, each case with a tree of its
// own.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "questions/bounding/chord_tree.hpp"

namespace knaphull::detail {

/// Whether cases or forms would make a search differ from one that splits only variables.
bool has_wide_nodes(const Gain& gain);

/// All three must outlive it.
std::unique_ptr<Seeker> seek_by_cases(const Quest& quest, const Gain& gain, Leader& leader);

/// The `CASES` of a proof: a gain that needs a bound follows each text but the last.
struct CasePlan {
  std::vector<std::string> texts;
  std::vector<Gain> gains;
};
CasePlan plan_cases(const Quest& quest, const Gain& gain, Leader leader);

}  // namespace knaphull::detail
