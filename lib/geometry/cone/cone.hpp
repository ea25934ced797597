// The double description method: the lines and extreme rays of `{y : row . y >= 0 for each row}`.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

#include "geometry/cone/incidence.hpp"
#include "geometry/cone/row_table.hpp"

namespace knaphull::detail {

struct ConeSettings {
  /// Called often, from any thread. It may throw to stop the computation.
  std::function<void()> poll = [] {};
  /// Runs `task(0) ... task(count - 1)` on any threads. When empty, the calling thread does.
  std::function<void(std::size_t count, const std::function<void(std::size_t)>& task)>
      parallel_for = nullptr;
  Instructions instructions = best_instructions();
  /// Fewer make Cone::advance() return sooner, and leave threads less to share.
  std::size_t tasks_per_advance = 64;
};

/// How a new ray learns which row will cut it off.
enum class Lookahead {
  /// It tries the later rows in turn.
  scan,
  /// It keeps all the later rows that are not positive on it, and its offspring try only those.
  /// In a random order they are few, and large hulls take nearly linear time.
  lists
};

/// Takes the rows in their order, a piece at a time, so that several orders can take turns.
/// Nothing that it computes or counts depends on the threads or the instructions.
class Cone {
 public:
  /// The whole space. `settings` must outlive the cone.
  Cone(std::size_t dimension, Lookahead lookahead, const ConeSettings& settings);

  /// Queues further rows. Requires is_finished().
  void append(std::vector<Point> rows);
  [[nodiscard]] bool is_finished() const { return taken_ == rows_.size(); }
  /// Does some of the work on the next row. Requires that there is one.
  void advance();

  [[nodiscard]] std::size_t rows_taken() const { return taken_; }
  [[nodiscard]] std::size_t row_count() const { return rows_.size(); }
  [[nodiscard]] std::size_t ray_count() const { return live_rays_; }
  /// Counts steps of about a nanosecond.
  [[nodiscard]] std::uint64_t work() const { return work_; }
  [[nodiscard]] std::size_t bytes() const;

  /// A basis of the space on which the rows so far are zero.
  [[nodiscard]] const std::vector<Point>& lines() const { return lines_; }
  /// One for each extreme ray modulo the lines, in coprime integers.
  [[nodiscard]] std::vector<Point> rays() const;
  /// For each row, the places in rays() of those that it is zero on. Requires is_finished().
  [[nodiscard]] std::vector<std::vector<std::uint32_t>> rays_on_rows() const;

 private:
  struct Ray {
    Point direction;
    /// The first row that is negative on it, or the number of rows.
    std::size_t cut = 0;
    /// For Lookahead::lists: the rows that were still to come and are not positive on it.
    std::vector<std::uint32_t> conflicts = {};
  };
  /// Rays that have no slot yet. A tight set holds every row before the ray's cut that is zero.
  struct Brood {
    void add(Ray ray, RowSet tight);

    std::vector<Ray> rays;
    std::vector<RowWord> words;
    std::vector<std::size_t> ends;
    std::uint64_t work = 0;
  };

  bool turn_line_into_ray();
  void breed(std::size_t first, std::size_t end, Brood& brood) const;
  void look_ahead(Ray& ray, std::vector<RowWord>& tight, std::size_t first,
                  std::uint64_t& work) const;
  void keep_conflicts(Ray& ray, std::vector<RowWord>& tight,
                      std::span<const std::uint32_t> suspects, std::uint64_t& work) const;
  void finish_row();
  void run_tasks(std::size_t count, const std::function<void(std::size_t)>& task) const;
  /// The live rays with their tight rows before `first`, looked ahead again from there.
  std::vector<Brood> renewed(std::size_t first,
                             const std::function<void(Ray&, std::vector<RowWord>&)>& change);
  void clear_slots(std::size_t expected_rays);
  void enter(Ray ray, RowSet tight);
  void enter(Brood& brood);

  const ConeSettings* settings_;
  std::size_t dimension_;
  Lookahead lookahead_;
  RowTable rows_;
  std::size_t taken_ = 0;
  std::uint64_t work_ = 0;

  std::vector<Point> lines_;
  /// By slot, as in `incidence_`.
  std::vector<Ray> rays_;
  std::size_t live_rays_ = 0;
  Incidence incidence_;
  /// For each row, the slots of the rays that it is the first to cut off.
  std::vector<std::vector<std::uint32_t>> cut_by_;

  // The row in progress.
  std::size_t cut_rays_done_ = 0;
  std::vector<RayBlock> positive_;
  std::vector<Brood> broods_;
};

}  // namespace knaphull::detail
