// The search for many variables with short sides. A vertex then has few non-zero items, so it fixes
// one variable at a time, and leaves boxes with only long sides to the lattice search.
#pragma once

#include "questions/search/margins.hpp"
#include "questions/search/propagator.hpp"
#include "questions/search/subsums.hpp"
#include "questions/search/walk.hpp"

namespace knaphull::detail {

class SparseSearch {
 public:
  struct Node {
    Box box;
  };

  SparseSearch(const Rows& rows, const Box& root, const SearchSettings& settings);

  /// Whether this search should start on the problem at all.
  static bool suits(const Rows& rows, const Box& root);

  /// Works on a box until it closes, splits or is deferred. `node` then becomes the lower part.
  Outcome advance(Node& node, Node& upper, Steps& steps);

 private:
  Fit apply_collisions(Box& box, Steps& steps);
  Fit cut_variable(std::size_t variable, Box& box, Steps& steps);
  Fit apply_direction(std::size_t row, const Integer& change, Box& box, Steps& steps);

  const Rows& rows_;
  Margins margins_;
  Propagator propagator_;
  Subsums subsums_;
  /// The room for which collisions were last applied. More of them need more room.
  Point searched_room_;
  Point direction_;
};

}  // namespace knaphull::detail
