// The search that settles which variables are at a bound. A vertex has few others, and the lattice
// search, which gets the boxes that are left, is far cheaper in few dimensions.
#pragma once

#include "questions/search/branching.hpp"
#include "questions/search/margins.hpp"
#include "questions/search/propagator.hpp"
#include "questions/search/subsums.hpp"
#include "questions/search/sum_bits.hpp"
#include "questions/search/walk.hpp"

namespace knaphull::detail {

class SparseSearch {
 public:
  struct Node {
    Box box;
  };

  SparseSearch(const Rows& rows, const Box& root, const SearchSettings& settings);

  /// Whether this search should start on the problem at all.
  static bool suits(const Rows& rows, const Box& root, const SearchSettings& settings);

  /// Works on a box until it closes, splits or is deferred. `node` then becomes the lower part.
  Outcome advance(Node& node, Node& upper, Steps& steps);
  [[nodiscard]] std::uint64_t work() const { return work_ + propagator_.work(); }

 private:
  [[nodiscard]] Sides sides(const Box& box) const;
  [[nodiscard]] std::optional<std::size_t> choose_variable(const Box& box) const;
  [[nodiscard]] bool is_worth_listing_sums(const Box& box) const;
  [[nodiscard]] std::optional<Split> split_off_modulus(const Box& box) const;
  Fit apply_small_collisions(Box& box, Steps& steps);
  Fit apply_collisions(Box& box, Steps& steps);
  Fit cut_variable(std::size_t variable, Box& box, Steps& steps);
  Fit apply_direction(std::size_t row, const Integer& change, Box& box, Steps& steps);

  const Rows& rows_;
  bool is_as_in_checkpoint_1_;
  Margins margins_;
  Propagator propagator_;
  /// With one constraint: for small weights, and otherwise.
  std::optional<SumBits> sum_bits_;
  Subsums subsums_;
  /// The largest weight in size, where there is one constraint.
  Integer heaviest_;
  /// The room for which collisions were last applied. More of them need more room.
  Point searched_room_;
  Point direction_;
  std::uint64_t work_ = 0;
};

}  // namespace knaphull::detail
