// The hot loop of the double description method: the neighbours of a ray that a row cuts off.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "foundation/number/lanes.hpp"
#include "geometry/cone/incidence.hpp"

namespace knaphull::detail {

/// Two extreme rays are neighbours when no third is tight on every row that both are tight on.
/// Neighbours share at least `least_shared` rows, and so does such a third with either of them.
class PartnerFinder {
 public:
  /// Partners are the neighbours among `wanted`, which has a RayBlock for each block of slots.
  PartnerFinder(const Incidence& incidence, std::span<const RayBlock> wanted,
                std::size_t least_shared, Instructions instructions)
      : incidence_(incidence),
        wanted_(wanted),
        least_shared_(least_shared),
        instructions_(instructions) {}

  /// The slots, rising. They are valid until the next call.
  std::span<const std::uint32_t> partners(std::size_t slot);
  /// Counts steps of about a nanosecond, the same on every machine.
  [[nodiscard]] std::uint64_t work() const { return work_; }

 private:
  void choose_blocks();
  template <class Lanes, std::size_t Planes>
  void count_misses(std::size_t planes);
  void list_near(std::size_t slot);
  void gather_shared(RowSet tight);
  template <class Lanes>
  bool has_witness(std::size_t candidate);

  const Incidence& incidence_;
  std::span<const RayBlock> wanted_;
  std::size_t least_shared_;
  Instructions instructions_;
  std::uint64_t work_ = 0;

  std::vector<const std::uint32_t*> columns_;
  std::vector<std::uint32_t> present_;
  std::vector<std::uint32_t> blocks_;
  std::vector<RayBlock> hits_;
  /// The rays that share enough rows, and the places among them of the wanted ones.
  std::vector<std::uint32_t> near_;
  std::vector<std::uint32_t> candidates_;
  /// For each near ray, `width_` words: its rows among those of the ray in question.
  std::vector<std::uint64_t> shared_;
  std::size_t width_ = 0;
  /// The same folded into one word, which keeps inclusions.
  std::vector<std::uint64_t> folded_;
  std::vector<std::uint32_t> place_of_word_;
  std::vector<std::uint32_t> partners_;
};

}  // namespace knaphull::detail
