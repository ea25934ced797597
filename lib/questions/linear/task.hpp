// What the searches for a linear optimum share: their task, the best point so far, and their shape.
#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <optional>

#include "foundation/model/rows.hpp"
#include "knaphull/options.hpp"

namespace knaphull::detail {

/// To find the integer point of the box with the greatest `gain . x`, or to show that it has none.
struct Task {
  Rows rows;
  Box box;
  Point gain;
  /// The last row, when it is `gain . x` plus a constant. A proof of infeasibility has none.
  std::optional<std::size_t> target;
  /// Whether constraints that hold throughout the box were left out. Dominance cannot then be
  /// shown.
  bool omits_constraints = false;
};

class Incumbent {
 public:
  explicit Incumbent(const Task& task) : task_(task) {
    if (task.target) needed_ = task.box.low[*task.target];
    for (const Integer& entry : task.gain) stride_ = gcd(stride_, entry);
    if (stride_.is_zero()) stride_ = 1;
  }

  /// Keeps a feasible point if it is the best so far.
  void offer(Point x) {
    if (task_.target) {
      const Integer value = task_.rows.forms.back().constant + dot(task_.gain, x);
      if (value < needed_) return;
      needed_ = value + stride_;
    }
    point = std::move(x);
  }
  void require(const Integer& needed) { needed_ = std::max(needed_, needed); }
  /// The least value of the target row that is still of interest.
  [[nodiscard]] const Integer& needed() const { return needed_; }

  std::optional<Point> point;

 private:
  const Task& task_;
  Integer needed_;
  Integer stride_;
};

struct Environment {
  Arithmetic arithmetic = Arithmetic::filtered;
  std::function<void()> poll;
};

class Transcript;

/// A search either finds, or proves. To prove it has a transcript, and its box must hold no point.
struct Setting {
  const Task& task;
  const Environment& environment;
  Incumbent& incumbent;
  Transcript* transcript = nullptr;
};

/// A search that runs in short steps, so that several can take turns.
class Strategy {
 public:
  virtual ~Strategy() = default;
  /// Returns false once the search is complete.
  virtual bool advance() = 0;
  /// Whether it holds some hundreds of megabytes, so that it should leave the task to the others.
  [[nodiscard]] virtual bool is_oversized() const { return false; }
  /// A value of the target row that no point which it has yet to find can pass.
  [[nodiscard]] virtual std::optional<Integer> ceiling() const { return std::nullopt; }
  /// The effort so far, in steps of about a nanosecond.
  [[nodiscard]] virtual std::size_t work() const = 0;
};

}  // namespace knaphull::detail
