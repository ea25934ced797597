#include "geometry/lp/root_box.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "foundation/proof/tighten.hpp"
#include "geometry/lp/simplex.hpp"
#include "knaphull/errors.hpp"

namespace knaphull::detail {

namespace {

// The ranges as the verifier holds them. Each method returns false once it has closed the root.
class RootProver {
 public:
  RootProver(const Rows& rows, Steps& steps, const std::function<void()>& poll)
      : rows_(rows),
        steps_(steps),
        poll_(poll),
        low_(rows.lower),
        high_(rows.upper),
        simplex_(rows, poll) {}

  std::optional<Box> prove(const Box& reach, EmptyRelaxation empty) {
    std::ranges::copy(reach.low, low_.begin());
    std::ranges::copy(reach.high, high_.begin());
    const bool open = apply(Point(rows_.forms.size())) && propagate() && bound_variables() &&
                      (infinite_ends() == 0 || propagate()) &&
                      (empty == EmptyRelaxation::may_stay_open || optimize(Point(rows_.variables)));
    if (!open) return std::nullopt;
    Box box;
    for (const auto& end : low_) box.low.push_back(*end);
    for (const auto& end : high_) box.high.push_back(*end);
    return box;
  }

 private:
  [[nodiscard]] std::ptrdiff_t infinite_ends() const {
    const auto infinite = [](const std::optional<Integer>& end) { return !end; };
    return std::ranges::count_if(low_, infinite) + std::ranges::count_if(high_, infinite);
  }

  bool apply(Point multipliers) {
    if (poll_) poll_();
    make_primitive(multipliers);
    const Tightened outcome = tighten(Identity(rows_, multipliers), low_, high_);
    if (outcome == Tightened::unchanged) return true;
    steps_.step(outcome == Tightened::empty ? "empty" : "tighten", multipliers);
    return outcome != Tightened::empty;
  }

  // Tightens with each constraint, for as long as that makes further ends finite.
  bool propagate() {
    for (;;) {
      const std::ptrdiff_t before = infinite_ends();
      for (std::size_t f = 0; f < rows_.forms.size(); ++f) {
        Point multipliers(rows_.forms.size());
        multipliers[f] = 1;
        if (!apply(std::move(multipliers))) return false;
      }
      const std::ptrdiff_t after = infinite_ends();
      if (after == 0 || after == before) return true;
    }
  }

  bool bound_variables() {
    for (std::size_t i = 0; i < rows_.variables; ++i) {
      for (const int direction : {1, -1}) {
        if (direction > 0 ? high_[i] : low_[i]) continue;
        Point objective(rows_.variables);
        objective[i] = direction;
        if (!optimize(objective)) return false;
      }
    }
    return true;
  }

  bool optimize(const Point& objective) {
    for (std::size_t r = 0; r < rows_.size(); ++r) simplex_.set_range(r, low_[r], high_[r]);
    LpResult result = simplex_.maximize(objective);
    if (result.status == LpResult::Status::unbounded) throw Unbounded(std::move(result.point));
    return apply(std::move(result.multipliers));
  }

  const Rows& rows_;
  Steps& steps_;
  const std::function<void()>& poll_;
  std::vector<std::optional<Integer>> low_;
  std::vector<std::optional<Integer>> high_;
  Simplex simplex_;
};

}  // namespace

Unbounded::Unbounded(Point ray)
    : InputError("the relaxation is unbounded in the direction " + direction_text(ray)),
      direction_(std::make_shared<const Point>(std::move(ray))) {}

std::optional<Box> prove_root_box(const Rows& rows, Steps& steps, const std::function<void()>& poll,
                                  const Box& reach, EmptyRelaxation empty) {
  return RootProver(rows, steps, poll).prove(reach, empty);
}

std::string direction_text(const Point& direction) {
  constexpr std::size_t longest_dense = 20;
  const bool dense = direction.size() <= longest_dense;
  std::string text;
  for (std::size_t i = 0; i < direction.size(); ++i) {
    if (!dense && direction[i].is_zero()) continue;
    if (!text.empty()) text += ", ";
    if (!dense) text += "x" + std::to_string(i + 1) + " = ";
    text += direction[i].to_string();
  }
  return "(" + text + (dense ? ")" : ", the rest 0)");
}

}  // namespace knaphull::detail
