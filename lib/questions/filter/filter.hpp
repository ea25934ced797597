// Decides which candidates are vertices, and writes the verdict that proves it for each.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "knaphull/options.hpp"
#include "questions/filter/midpoints.hpp"
#include "questions/filter/slack_index.hpp"

namespace knaphull::detail {

/// The candidates must be distinct and feasible, include every vertex, and outlive the filter.
class Filter {
 public:
  Filter(const Rows& rows, const PointList& candidates, const Midpoints& midpoints,
         Arithmetic arithmetic);

  /// Appends the verdicts of candidates `begin..end` to `text`, and returns which are vertices.
  /// Safe on several threads at once.
  std::vector<bool> judge(std::size_t begin, std::size_t end, std::string& text,
                          const std::function<void()>& poll) const;

 private:
  class Judge;

  const Rows& rows_;
  const PointList& candidates_;
  const Midpoints& midpoints_;
  Arithmetic arithmetic_;
  /// The candidate of each line of the index, rising.
  std::vector<std::size_t> indexed_;
  SlackIndex index_;
};

}  // namespace knaphull::detail
