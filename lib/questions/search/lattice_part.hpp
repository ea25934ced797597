// The lattice search on the variables that take part in a box.
#pragma once

#include <memory>

#include "foundation/model/restriction.hpp"
#include "questions/search/lattice_search.hpp"
#include "questions/search/sparse_search.hpp"

namespace knaphull::detail {

/// A variable that is fixed at one of its bounds takes part in no mirror and no sweep.
struct LatticePart {
  /// `rows` need not outlive this. The boxes are of all its rows.
  LatticePart(const Rows& rows, const Box& root, const Box& box, const SearchSettings& settings);

  /// The restriction to write steps through: none when it changes nothing.
  [[nodiscard]] const Restriction* for_steps() const;
  [[nodiscard]] Box whole_box(const Box& box) const;

  Restriction part;
  LatticeSearch search;
  /// The box that it started from.
  LatticeSearch::Node node;
};

/// For the top of a tree: the sparse search, which goes on into large boxes that it defers.
/// Otherwise each of them would be one unit, however large.
class SparseThenLattice {
 public:
  struct Node {
    Box box;
    bool is_deferred = false;
    std::shared_ptr<LatticePart> lattice{};
    LatticeSearch::Node inner{};
  };

  /// The arguments must outlive this.
  SparseThenLattice(const Rows& rows, const Box& root, const SearchSettings& settings)
      : rows_(rows), root_(root), settings_(settings), sparse_(rows, root, settings) {}

  /// Works on a box until it closes, narrows, splits or is deferred. `node` then becomes the lower
  /// part.
  Outcome advance(Node& node, Node& upper, Steps& steps);
  [[nodiscard]] std::uint64_t work() const { return sparse_.work() + lattice_work_; }

 private:
  Outcome advance_lattice(Node& node, Node& upper, Steps& steps);

  const Rows& rows_;
  const Box& root_;
  const SearchSettings& settings_;
  SparseSearch sparse_;
  std::uint64_t lattice_work_ = 0;
};

}  // namespace knaphull::detail
