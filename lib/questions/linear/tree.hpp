// A walk through a tree of boxes that keeps exactly the ranges that the verifier will have.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "foundation/proof/tighten.hpp"
#include "questions/linear/relaxation.hpp"

namespace knaphull::detail {

/// Each step goes to the transcript, if there is one. A method that returns false, or nothing, has
/// closed the current box.
class Tree {
 public:
  enum class Side { low, high };

  explicit Tree(const Setting& setting);
  Tree(const Tree&) = delete;
  Tree& operator=(const Tree&) = delete;

  [[nodiscard]] const Rows& rows() const { return rows_; }
  [[nodiscard]] const Box& box() const { return box_; }
  [[nodiscard]] Integer width(std::size_t row) const { return box_.high[row] - box_.low[row]; }
  [[nodiscard]] bool is_fixed(std::size_t row) const { return box_.low[row] == box_.high[row]; }
  [[nodiscard]] std::size_t work() const { return work_ + relaxation_.work(); }
  void count_work(std::size_t work) { work_ += work; }
  /// The greatest value that the target row has in an open box.
  [[nodiscard]] std::optional<Integer> ceiling() const;
  /// Its programs take no step.
  Relaxation& relaxation() { return relaxation_; }

  /// Drops the part of the box that is no better than the incumbent.
  bool admit();
  /// Missing multipliers at the end are zero.
  bool tighten(Point multipliers);
  /// Tightens with each of the task's forms that narrows some variable.
  bool propagate();
  /// Solves the relaxation, and narrows every range by its reduced cost. An integer solution goes
  /// to the incumbent.
  std::optional<LpResult> relax();
  /// Rounding every coordinate down keeps a packing feasible, and rounding up a covering. Returns
  /// whether either gave the incumbent a better point. There must be a target.
  bool offer_rounded(const LpResult& relaxed);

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
    /// The greatest value of the target in the later box, or in any before it.
    Integer ceiling;
  };

  bool tighten(const Identity& identity);
  bool tighten_by(const LpResult& relaxed);
  /// Whether it is in the task's box, if not in the current one.
  bool is_feasible(const Point& x);
  void postpone(const Box& box);

  Setting setting_;
  Rows rows_;
  Box box_;
  Relaxation relaxation_;
  /// Those of the task's forms, once they are needed.
  std::vector<Identity> constraints_;
  Box last_postponed_;
  std::vector<Difference> earlier_;
  Box scratch_;
  std::size_t work_ = 0;
};

}  // namespace knaphull::detail
