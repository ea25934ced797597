// Branch and bound for a gain, with a linear program under its chords in each box.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "geometry/lp/simplex.hpp"
#include "questions/bounding/chords.hpp"
#include "questions/bounding/quest.hpp"

namespace knaphull::detail {

/// What a tree may split besides variables: with `forms`, the functions under its powers.
enum class Splits { variables, forms };

class ChordTree final : public Seeker {
 public:
  /// With `proof` it writes the steps which show that no point beats the leader, and throws
  /// CheckFailed if one does. The quest, the leader and the steps must outlive it.
  ChordTree(const Quest& quest, Gain gain, Splits splits, Leader& leader, Steps* proof);
  ChordTree(const ChordTree&) = delete;
  ChordTree& operator=(const ChordTree&) = delete;
  ~ChordTree() override = default;

  bool advance() override;
  [[nodiscard]] std::optional<Integer> ceiling() const override;
  [[nodiscard]] std::uint64_t work() const override { return work_; }
  [[nodiscard]] bool has_split() const { return has_split_; }

 private:
  struct Open {
    /// Its last range is that of the latest chords.
    Box box;
    /// The certificate's forms, among which are all earlier chords.
    std::size_t forms = 0;
    std::optional<Integer> ceiling = std::nullopt;
    /// Whether an earlier tie has been looked for just below the leader.
    bool halves = false;
  };
  struct Split {
    std::size_t row;
    Integer threshold;
    bool prefers_high = false;
  };

  // Those that return a bool return false once they have closed the current box.
  bool visit();
  bool tighten(Point multipliers);
  bool draw_chords(const Integer& needed);
  std::optional<LpResult> relax();
  bool solve_linear();
  std::size_t keep_earlier_ties();
  void split_at_leader(std::size_t variable);
  void offer(const Point& x, const Integer& value);
  [[nodiscard]] bool has_shrunk() const;
  Split choose_split(const LpResult& relaxed);
  [[nodiscard]] std::optional<Split> split_of_form(const LpResult& relaxed) const;
  [[nodiscard]] Split split_near(std::size_t row, const Integer& scaled,
                                 const Integer& denominator) const;
  void split(const Split& split);

  const Quest& quest_;
  Gain gain_;
  Chords chords_;
  Leader& leader_;
  Steps* proof_;
  /// The constraints, the forms and the latest chords, which are its target.
  Task program_;
  std::string listed_rows_;
  /// For each piece and each of its variables, the sum of the sizes of its coefficients.
  std::vector<Point> influence_;

  Open current_;
  std::vector<Open> postponed_;
  /// A search that finds goes on with the most promising of these, while memory allows.
  std::vector<Open> heap_;
  Box before_;
  Point gaps_;
  Point stack_;
  Attempts attempts_;
  bool has_split_ = false;
  std::uint64_t work_ = 0;
};

}  // namespace knaphull::detail
