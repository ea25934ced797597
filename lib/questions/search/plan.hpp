// The adaptive method's cover: a top that is made in one piece, and a unit for each box left open.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>

#include "questions/search/halving.hpp"
#include "questions/search/walk.hpp"

namespace knaphull::detail {

class AdaptiveCover {
 public:
  /// `rows` must outlive this. The variables start from `reach` if that is given. Throws Unbounded
  /// if they have no finite box.
  AdaptiveCover(const Rows& rows, SearchSettings settings, const Box& reach = {});

  using Report = std::function<void(std::size_t open, std::size_t wanted)>;
  [[nodiscard]] TreeTop top(bool as_in_checkpoint_1, const Report& report) const;

  /// Writes the whole subtree of an open box of any top. Deterministic, and safe on several threads
  /// at once.
  void expand(const Box& box, Steps& steps) const { expand(box, settings_, steps); }

 private:
  enum class Kind { lattice, sparse, modular, halving };

  [[nodiscard]] Kind kind(const SearchSettings& settings) const;
  void expand(const Box& box, const SearchSettings& settings, Steps& steps) const;
  [[nodiscard]] TreeTop top_of_useful_size(const Report& report) const;
  [[nodiscard]] std::size_t useful_units(const std::vector<Box>& open) const;
  /// Opens at most so many units. `rival_wins` is told the work so far, and may end the top early.
  TreeTop search_top(const SearchSettings& settings, std::size_t units, const Report& report,
                     const std::function<bool(std::uint64_t)>& rival_wins) const;
  [[nodiscard]] std::uint64_t estimate_work(const std::vector<Box>& open) const;

  const Rows& rows_;
  SearchSettings settings_;
  Steps opening_;
  std::optional<Box> root_;
  Kind kind_ = Kind::lattice;
  std::shared_ptr<const Halving::Part> whole_;
};

}  // namespace knaphull::detail
