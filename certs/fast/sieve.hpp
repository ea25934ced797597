// A fast path for the loops of a sweep. It only ever accepts: on any doubt the plain loops decide.
//
// It tracks each row modulo a machine word, counted from the low end of its range. At a point in
// the box that is the row's true distance from that end. So a point whose words are outside the
// box, or inside a zone, is truly outside the box or truly in the zone, whatever has overflowed.
// The forms of the levels get words too, after a proof that those cannot overflow.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "core/level.hpp"
#include "core/zone.hpp"
#include "fast/word_sweep.hpp"

namespace knaphull::certs {

class Sieve final : public SweepShortcut {
 public:
  Sieve(const Reader& in, const Box& box) : in_(in), box_(box) {}

  bool accepts(std::span<const Level> levels, std::span<const Zone> zones, const Dense& origin,
               const Judge& judge) override;

 private:
  bool bound_counters();
  void choose_rows();
  template <class Word>
  void fill_tables(WordSweep<Word>& words, std::span<const Zone> zones) const;
  template <class Word>
  const Dense& counters_at(const Word* leaf);
  template <class Word>
  bool run(WordSweep<Word>& words, std::span<const Zone> zones, const Judge& judge);

  const Reader& in_;
  const Box& box_;
  std::span<const Level> levels_;
  std::size_t bits_ = 0;            // of the widest lane
  std::vector<Range> counters_;     // the root has their low ends
  Dense root_;                      // each level's form there, and then each row
  std::vector<std::size_t> lanes_;  // of each row, after those of the levels; 0 for none
  std::size_t lane_count_ = 0;
  WordSweep<std::uint32_t> narrow_;
  WordSweep<std::uint64_t> wide_;
  Dense z_;
};

}  // namespace knaphull::certs
