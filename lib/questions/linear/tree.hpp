// A walk through a tree of boxes that keeps exactly the ranges that the verifier will have.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <vector>

#include "geometry/lp/simplex.hpp"
#include "questions/linear/task.hpp"

namespace knaphull::detail {

/// Each step goes to the transcript, if there is one. A method that returns false, or nothing, has
/// closed the current box.
class Tree {
 public:
  enum class Side { low, high };

  explicit Tree(const Setting& setting);

  [[nodiscard]] const Rows& rows() const { return rows_; }
  [[nodiscard]] const Box& box() const { return box_; }
  [[nodiscard]] Integer width(std::size_t row) const { return box_.high[row] - box_.low[row]; }
  [[nodiscard]] bool is_fixed(std::size_t row) const { return box_.low[row] == box_.high[row]; }
  [[nodiscard]] std::size_t work() const { return work_ + simplex_.work(); }

  /// Drops the part of the box that is no better than the incumbent.
  bool admit();
  /// Missing multipliers at the end are zero.
  bool tighten(Point multipliers);
  /// Tightens with each of the task's forms that narrows some variable.
  bool propagate();
  /// Solves the relaxation, and narrows every range by its reduced cost. An integer solution goes
  /// to the incumbent.
  std::optional<LpResult> relax();
  /// Maximises the gain on the low and on the high side of a split, and takes no step.
  std::array<LpResult, 2> probe(std::size_t row, const Integer& threshold);
  /// The same for a form that is not a row.
  std::array<LpResult, 2> probe(const Point& coefficients, const Integer& threshold);
  /// Maximises over the box, and takes no step.
  LpResult maximize(std::span<const Integer> objective);

  /// Returns the new row.
  std::size_t add_form(Point coefficients);
  /// Continues with one side, and postpones the other. A proof must take the low side first.
  void split(std::size_t row, const Integer& threshold, Side first = Side::low);
  /// Drops the points from which an improving direction stays feasible. The direction must not
  /// lower a form, and at most one variable's range may reach below its zone.
  bool prefer(const Point& direction);
  /// Makes the most recently postponed box current. Returns false if none is left.
  bool next();

 private:
  struct Range {
    std::size_t row;
    Integer low;
    Integer high;
  };
  /// How the box that was postponed before another one differs from it.
  struct Difference {
    std::size_t rows;
    std::vector<Range> ranges;
  };

  void load_without_target();
  void postpone(const Box& box);

  Setting setting_;
  Rows rows_;
  Box box_;
  Simplex simplex_;
  Box last_postponed_;
  std::vector<Difference> earlier_;
  Box scratch_;
  std::size_t work_ = 0;
};

}  // namespace knaphull::detail
