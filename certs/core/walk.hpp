// Walks one subtree of a cover, step by step.
#pragma once

#include <cstddef>
#include <memory>
#include <string_view>
#include <vector>

#include "core/problem.hpp"
#include "core/sweep.hpp"
#include "core/zone.hpp"

namespace knaphull::certs {

/// All that a subtree inherits.
struct Subtree {
  Rows rows;
  Box box;
  bool must_be_empty = false;                 // it lies below a `best` step
  std::size_t depth = 0;                      // boxes postponed outside it
  std::size_t long_words = 0;                 // of the long ends of all postponed boxes
  std::size_t unit_lines = 0;                 // its length, if it is a unit
  std::shared_ptr<const Problem> local = {};  // below a `local` step
};

class Walk {
 public:
  /// `target` is as in `check_cover`.
  Walk(Reader& in, const Problem& problem, const Target* target, Subtree root);

  /// Checks steps until the subtree is closed, and returns false; or up to a `unit` line, and
  /// returns true. The caller must then check `unit`, which this walk regards as closed.
  bool run(Subtree& unit);

  /// Those named so far. The caller may take them.
  std::vector<Sparse> candidates;

  // What the steps in other folders work with.
  [[nodiscard]] Reader& in() const { return in_; }
  [[nodiscard]] const Problem& problem() const { return current_.local ? *current_.local : whole_; }
  [[nodiscard]] const Target* target() const { return target_; }
  Subtree& current() { return current_; }
  void close();
  /// Reads a direction, and returns its zone.
  const Zone& read_zone(bool both_ways);
  /// Keeps the part of the box that is beyond the zone, or with `closes` requires that none is.
  void cut(const Zone& zone, bool closes);
  /// Goes on in a smaller problem, for the subtree of the box. No form may be current.
  void enter(Problem local);

 private:
  struct Postponed {
    Box box;
    bool must_be_empty = false;
    std::size_t long_words = 0;
  };
  /// What a `local` step replaced, and how many boxes were then postponed.
  struct Outer {
    std::shared_ptr<const Problem> local;
    std::size_t postponed = 0;
  };

  void step(std::string_view keyword);
  void split();
  void tighten(bool closes);
  void limit_growth();
  void form();
  void sweep();

  Reader& in_;
  const Problem& whole_;
  const Target* target_;
  Subtree current_;
  std::size_t problem_words_;  // the length of its longest number
  bool is_finite_;
  bool is_closed_ = false;
  std::vector<Postponed> postponed_;
  std::vector<Outer> outer_;
  Sweep sweep_;
  Zone zone_;
  Sparse vector_;
  Dense values_;
};

}  // namespace knaphull::certs
