#include "questions/filter/midpoints.hpp"

#include <algorithm>

#include "geometry/lattice/reducer.hpp"

namespace knaphull::detail {

Midpoints find_midpoints(const Rows& rows, const std::vector<Point>& candidates,
                         Arithmetic arithmetic, const std::function<void()>& poll) {
  // Candidates come box by box, so a mirror that served lately is likely to serve again.
  constexpr std::size_t most_recent = 64;
  std::vector<std::size_t> recent;
  Midpoints found{Mirrors(rows), {}};
  Lattice lattice(rows, Lattice::Dual::skip);
  Reducer reducer(rows, arithmetic, poll);
  Mirrors basis(rows);
  Limits limits;
  Point scales(rows.size());
  for (const Point& candidate : candidates) {
    poll();
    const Point room = rows.values(candidate);
    limits.set(room);
    auto fitting = std::ranges::find_if(
        recent, [&](std::size_t mirror) { return found.mirrors.fits(mirror, limits); });
    if (fitting == recent.end()) {
      std::ranges::transform(room, scales.begin(), [](const Integer& y) { return 4 * y + 1; });
      reducer.reduce(lattice, scales);
      if (!found.mirrors.add_fitting(basis.set_to_basis(lattice), limits)) {
        found.mirror_of.emplace_back();
        continue;
      }
      if (recent.size() == most_recent) recent.pop_back();
      fitting = recent.insert(recent.end(), found.mirrors.size() - 1);
    }
    std::rotate(recent.begin(), fitting, fitting + 1);
    found.mirror_of.emplace_back(recent.front());
  }
  return found;
}

}  // namespace knaphull::detail
