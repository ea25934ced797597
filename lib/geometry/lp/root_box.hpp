// The opening steps of a cover, which prove that every row has a finite range.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "foundation/model/rows.hpp"
#include "foundation/proof/steps.hpp"
#include "knaphull/errors.hpp"

namespace knaphull::detail {

/// The relaxation has no end in some direction.
class Unbounded : public InputError {
 public:
  explicit Unbounded(Point ray);
  [[nodiscard]] const Point& direction() const { return *direction_; }

 private:
  // Shared, since copying an exception must not throw.
  std::shared_ptr<const Point> direction_;
};

/// Finding out takes an exact linear program, which a search that solves its own can do without.
enum class EmptyRelaxation { closes, may_stay_open };

/// Writes `tighten` steps and returns the finite box that they leave. Returns nothing if it closed
/// the root with `empty`. The variables start from their domains, or from `reach` if that is given.
/// Throws Unbounded if there is no such box.
std::optional<Box> prove_root_box(const Rows& rows, Steps& steps, const std::function<void()>& poll,
                                  const Box& reach = {},
                                  EmptyRelaxation empty = EmptyRelaxation::closes);

/// A direction as error messages spell it: `(1, 0, -2)`, or its non-zero entries if it is long.
std::string direction_text(const Point& direction);

}  // namespace knaphull::detail
