// The `sweep` step, which accounts for every integer point of a box.
#pragma once

#include <array>
#include <cstddef>
#include <memory>
#include <vector>

#include "core/axes.hpp"
#include "core/problem.hpp"
#include "core/zone.hpp"

namespace knaphull::certs {

/// Checks sweeps of the current box, one after another, in the same memory.
class Sweep {
 public:
  Sweep(Reader& in, const Rows& rows, const Box& box)
      : in_(in),
        rows_(rows),
        box_(box),
        shortcut_(in.fast ? in.fast->shortcut(in, box) : nullptr) {}

  /// Reads the lines after the heading, and appends the `point` lines to `candidates`.
  void check(const Problem& problem, std::size_t levels, std::size_t skips, std::size_t points,
             std::vector<Sparse>& candidates);

 private:
  void start_at_origin();
  void make_room(std::size_t number);
  void read_levels(std::size_t count);
  void read_axis(std::size_t k);
  void complete_axes();
  void read_level(std::size_t k);
  void bound_form(Level& level, const Dense& form, const Integer& scale);
  void check_basis();
  void run_loops();
  bool start_loop(std::size_t k);
  bool is_accounted_for(const Dense& z);

  Reader& in_;
  const Rows& rows_;
  const Box& box_;
  std::unique_ptr<SweepShortcut> shortcut_;
  Axes axes_;
  std::array<std::size_t, most_axes> cancelled_ = {};

  // These two lists only grow; the counts say how much of them this sweep uses.
  std::vector<Level> levels_;
  std::vector<Zone> skips_;
  std::size_t level_count_ = 0;
  std::size_t skip_count_ = 0;
  std::vector<Sparse> points_;  // sorted

  Place heading_;
  std::vector<std::size_t> free_variables_;  // those with l < u
  Dense z_;
  Dense last_;     // where each running loop stops
  Dense applied_;  // the z that `values_` reflects
  Dense values_;   // of every row: at the origin, and later at the point last reached
  Integer nodes_;
  std::size_t useful_skip_ = 0;
  Sparse sparse_scratch_;
  Dense dense_scratch_;
};

}  // namespace knaphull::certs
