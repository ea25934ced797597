// What the searches for a convex optimum share: their problem, the best point so far, their shape.
#pragma once

#include <cstdint>
#include <optional>
#include <utility>

#include "foundation/proof/steps.hpp"
#include "questions/bounding/gain.hpp"
#include "questions/linear/task.hpp"

namespace knaphull::detail {

/// To find the point of the box with the greatest gain, and of those the first.
struct Quest {
  Rows rows;
  /// The steps that lead to the box.
  Steps opening;
  Box box;
  Environment environment;
};

struct Leader {
  /// Takes a feasible point if it is better, or as good and earlier. Returns whether it did.
  bool offer(const Point& other, const Integer& other_value) {
    if (other_value < value || (other_value == value && other >= point)) return false;
    point = other;
    value = other_value;
    return true;
  }

  Point point;
  Integer value;
};

/// A search that runs in short steps, so that several can take turns.
class Seeker {
 public:
  virtual ~Seeker() = default;
  /// Returns false once the leader is known to be the answer.
  virtual bool advance() = 0;
  /// A gain that no point which it has yet to find can pass.
  [[nodiscard]] virtual std::optional<Integer> ceiling() const = 0;
  /// In steps of about a nanosecond. The greatest number gives up.
  [[nodiscard]] virtual std::uint64_t work() const = 0;
};

/// Lets a computation of unknown length take turns: each attempt may last twice as long.
class Attempts {
 public:
  /// Returns whether `compute(environment)` has finished. Its effort is added to `work`.
  template <class Compute>
  bool run(const Quest& quest, std::uint64_t& work, const Compute& compute) {
    struct OutOfPolls {};
    const std::uint64_t poll_work =
        1000 + 10 * quest.rows.variables * (quest.rows.forms.size() + 2);
    std::uint64_t left = polls_;
    const auto poll = [&] {
      quest.environment.poll();
      work += poll_work;
      if (left-- == 0) throw OutOfPolls();
    };
    try {
      compute(Environment{quest.environment.arithmetic, poll});
      return true;
    } catch (const OutOfPolls&) {
      polls_ *= 2;
      return false;
    }
  }

 private:
  std::uint64_t polls_ = 128;
};

}  // namespace knaphull::detail
