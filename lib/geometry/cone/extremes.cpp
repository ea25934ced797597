#include "geometry/cone/extremes.hpp"

#include <algorithm>

namespace knaphull::detail {

// A generator on every facet lies along the lines. Another is needed unless a third lies on all its
// facets and more.
std::vector<std::size_t> extreme_generators(const FacetsAt& at, std::size_t facets,
                                            const std::function<void()>& poll) {
  std::vector<std::size_t> pointed;
  std::vector<std::vector<std::size_t>> on(facets);
  for (std::size_t g = 0; g < at.size(); ++g) {
    if (at[g].size() == facets) continue;
    for (const std::size_t f : at[g]) on[f].push_back(g);
    pointed.push_back(g);
  }
  std::vector<std::size_t> extreme;
  for (const std::size_t g : pointed) {
    poll();
    const auto* rivals = &pointed;
    for (const std::size_t f : at[g]) rivals = on[f].size() < rivals->size() ? &on[f] : rivals;
    const auto outdoes = [&](std::size_t h) {
      return (h < g || at[h].size() > at[g].size()) && std::ranges::includes(at[h], at[g]);
    };
    if (std::ranges::none_of(*rivals, outdoes)) extreme.push_back(g);
  }
  return extreme;
}

}  // namespace knaphull::detail
