// The opening steps of a cover, which prove that every row has a finite range.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "foundation/model/rows.hpp"
#include "foundation/proof/steps.hpp"

namespace knaphull::detail {

/// Writes `tighten` steps and returns the finite box that they leave. Returns nothing if it closed
/// the root with `empty`. Throws InputError, naming a direction, if the relaxation is unbounded.
std::optional<Box> prove_root_box(const Rows& rows, Steps& steps,
                                  const std::function<void()>& poll);

/// A direction as error messages spell it: `(1, 0, -2)`, or its non-zero entries if it is long.
std::string direction_text(const Point& direction);

}  // namespace knaphull::detail
