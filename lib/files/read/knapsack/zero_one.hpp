// What the layouts of published 0/1 knapsacks share.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "files/text/source.hpp"
#include "knaphull/read.hpp"

namespace knaphull::detail {

/// Where a problem's numbers stand. They are converted only for the problem that is chosen.
struct ZeroOneKnapsack {
  Place heading;
  std::vector<Place> profits = {};
  /// Row after row, one for each capacity.
  std::vector<Place> weights = {};
  std::vector<Place> capacities = {};
};

/// The problem of maximising the profit. A weight may be zero, since every item is bounded.
ProblemFile to_problem_file(Source& source, const ZeroOneKnapsack& knapsack);

/// The number of items that a heading announces, which is at least 1.
std::size_t item_count(Source& source, Place word);
/// Returns `word` if it starts as a number does.
Place numeric(Source& source, Place word, std::string_view wanted);
/// `the profit of item 2 of 3`, for item 1 counted from 0.
std::string of_item(std::string_view what, std::size_t item, std::size_t count);
/// Items are numbered in turn from 0 or from 1, as `first` shows. Anything else is another layout.
void require_index(Source& source, Place word, Place first, std::size_t item, std::size_t count);

/// Keeps one of a file's problems.
class InstanceChoice {
 public:
  explicit InstanceChoice(std::optional<std::size_t> wanted) : wanted_(wanted) {}

  void offer(ZeroOneKnapsack knapsack);
  /// Fails unless the wanted problem was offered, or only one was.
  ProblemFile chosen(Source& source) const;

 private:
  std::optional<std::size_t> wanted_;
  std::size_t offered_ = 0;
  ZeroOneKnapsack kept_;
};

/// Fails unless `wanted` picks one of `count` problems.
void require_instance(Source& source, std::optional<std::size_t> wanted, std::size_t count);

}  // namespace knaphull::detail
