// Narrows a box with the constraints, and writes the steps that prove it.
#pragma once

#include <optional>
#include <vector>

#include "foundation/proof/steps.hpp"
#include "foundation/proof/tighten.hpp"
#include "geometry/lp/box_program.hpp"
#include "questions/search/walk.hpp"

namespace knaphull::detail {

/// Each method returns false if it closed the box.
class Propagator {
 public:
  Propagator(const Rows& rows, const SearchSettings& settings);

  /// Uses one constraint at a time. Of many, it leaves out those that would gain little.
  bool propagate(Box& box, Steps& steps);

  /// With one constraint, propagate() already finds what linear programming would.
  [[nodiscard]] bool needs_programs() const { return program_.has_value(); }
  /// Gives the row the range that it has over the real points of the box.
  bool narrow(std::size_t row, Box& box, Steps& steps);
  [[nodiscard]] std::uint64_t work() const { return program_ ? program_->work() : 0; }

 private:
  bool write(Tightened outcome, const Identity& identity, Steps& steps) const;
  Tightened tighten_if_useful(const Identity& constraint, Box& box);

  const Rows& rows_;
  std::vector<Identity> constraints_;
  std::optional<BoxProgram> program_;
  bool is_sparing_;
  Box before_;
};

}  // namespace knaphull::detail
