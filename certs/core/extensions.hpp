// All that the core asks of the other folders, none of which it includes.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "core/vectors.hpp"

namespace knaphull::certs {

class Reader;
class Walk;
class Zone;
struct Conclusion;
struct Level;
struct Problem;
struct Range;
struct Target;
struct Vertex;

/// The further kinds of proof. The core calls one only at a line that it has no rule for.
struct FurtherRules {
  /// Checks a step of a cover. Returns false if there is no such step.
  bool (*step)(Walk& walk, std::string_view keyword);
  /// Reads from the line after the problem, which has this keyword, to the keyword `end`.
  Conclusion (*claim)(Reader& in, const Problem& problem, std::string_view keyword);
  /// The same from the line after the verdicts of a vertex claim.
  void (*appendix)(Reader& in, std::vector<Sparse> vertices, std::size_t variables,
                   std::string_view keyword);
};

/// Spares the loops of sweeps, one after another, over the box that it was made for.
class SweepShortcut {
 public:
  /// Judges the point with these counters exactly.
  using Judge = std::function<bool(const Dense& z)>;

  virtual ~SweepShortcut() = default;
  /// True only if the loops are within the limits, and each point that they reach is outside the
  /// box, in a zone, or passed by `judge`. `origin` has the value of each row at `z = 0`.
  virtual bool accepts(std::span<const Level> levels, std::span<const Zone> zones,
                       const Dense& origin, const Judge& judge) = 0;
};

/// These only hand the plain code fewer cases. Whatever they leave in doubt, it decides.
struct FastPaths {
  std::unique_ptr<SweepShortcut> (*shortcut)(const Reader& in, const std::vector<Range>& box);
  /// Those of the first `count` vertices that may not be separated, in order.
  std::vector<std::size_t> (*doubtful)(const Reader& in, const std::vector<Vertex>& vertices,
                                       std::size_t count, const std::vector<Range>& domains);
  /// For the replay of a cone, which is not in the core.
  const struct NeighbourSearch* neighbours;
};

}  // namespace knaphull::certs
