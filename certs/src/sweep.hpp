// The `sweep` step, which accounts for every integer point of a box.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "problem.hpp"
#include "sieve.hpp"
#include "zone.hpp"

namespace knaphull::certs {

/// Checks sweeps of the current box, one after another, in the same memory.
class Sweep {
 public:
  Sweep(Reader& in, const Problem& problem, const Rows& rows, const Box& box)
      : in_(in), problem_(problem), rows_(rows), box_(box), sieve_(in, box) {}

  /// Reads the lines after the heading, and appends the `point` lines to `candidates`.
  void check(std::size_t levels, std::size_t skips, std::size_t points,
             std::vector<Sparse>& candidates);

 private:
  void start_at_origin();
  void start_line(std::string_view keyword, std::size_t number);
  void read_level(std::size_t k);
  void bound_form(Level& level, const Integer& scale);
  void check_basis();
  void run_loops();
  bool start_loop(std::size_t k);
  bool is_accounted_for(const Dense& z);

  Reader& in_;
  const Problem& problem_;
  const Rows& rows_;
  const Box& box_;
  Sieve sieve_;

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
