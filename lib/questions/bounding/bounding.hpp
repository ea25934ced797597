// A convex optimum without the vertices: searches that take turns, and then the winner's proof.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "knaphull/best_so_far.hpp"
#include "questions/bounding/quest.hpp"
#include "running/run/run.hpp"

namespace knaphull::detail {

enum class Approach { variables, cases, table };

struct Finding {
  /// The first best point of the rows, if they have one.
  std::optional<Point> point;
  Approach approach = Approach::variables;
};

class Bounding {
 public:
  /// The relaxation of the rows must be bounded. The run and the gain must outlive this. Tests may
  /// allow `only` one approach, where that applies.
  Bounding(Run& run, Rows rows, const WholeGain& gain, std::optional<Approach> only = std::nullopt);
  Bounding(const Bounding&) = delete;
  Bounding& operator=(const Bounding&) = delete;
  ~Bounding() = default;

  /// Null if the box is empty.
  [[nodiscard]] const Box* box() const { return is_empty_ ? nullptr : &quest_.box; }
  /// Takes one short step. Requires that there is no finding yet.
  void advance();
  [[nodiscard]] const std::optional<Finding>& finding() const { return finding_; }
  /// In steps of about a nanosecond.
  [[nodiscard]] std::uint64_t work() const { return work_; }
  [[nodiscard]] BestSoFar best() const;

  /// Writes the `CASES`, with each bound a unit. `identity` tells this objective from others.
  /// Returns the number of leaves.
  std::size_t prove(const Finding& finding, const std::string& identity);

 private:
  struct Runner {
    Approach approach;
    std::unique_ptr<Seeker> seeker;
    std::uint64_t handicap;
  };

  void start();

  Run& run_;
  const WholeGain& gain_;
  std::optional<Approach> only_;
  Quest quest_;
  bool is_empty_ = false;
  Attempts attempts_;
  Leader leader_;
  std::vector<Runner> runners_;
  std::optional<Finding> finding_;
  std::uint64_t work_ = 0;
};

}  // namespace knaphull::detail
