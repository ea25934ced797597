// The search for corner polyhedra: variables with only a lower bound, and congruences. A vertex has
// no two sub-sums with the same residues, so it takes few items, and a table of the residues of its
// signed sub-sums gives every mirror.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "questions/search/propagator.hpp"
#include "questions/search/walk.hpp"

namespace knaphull::detail {

class ModularSearch {
 public:
  /// For each residue, the last step of one signed sub-sum that has it.
  struct Sum {
    std::uint32_t rest = 0;
    /// The item, counted from 1, with the step's sign; 0 for a residue that no sub-sum has.
    std::int32_t step = 0;
  };
  struct Node {
    Box box;
    /// The items before this one are fixed.
    std::size_t item = 0;
    /// Of the copies that the low ends of the box take. Null at the root of a walk.
    std::shared_ptr<const std::vector<Sum>> sums = nullptr;
    /// Whether `item` has one more copy than `sums` knows of.
    bool took_one = false;
  };

  ModularSearch(const Rows& rows, const SearchSettings& settings);

  /// Whether the rows are congruences, as restate_as_rows() writes them, of a small group.
  static bool suits(const Rows& rows, const Box& root);

  /// Works on a box until it closes or splits. `node` then becomes the lower part.
  Outcome advance(Node& node, Node& upper, Steps& steps);
  [[nodiscard]] std::uint64_t work() const { return work_; }

 private:
  [[nodiscard]] std::uint32_t add(std::uint32_t a, std::uint32_t b) const;
  [[nodiscard]] std::vector<Sum> with_one_more(const std::vector<Sum>& sums,
                                               std::size_t item) const;
  [[nodiscard]] std::vector<Sum> sums_of(const Box& box) const;
  void cut(std::size_t item, const std::vector<Sum>& sums, Box& box, Steps& steps);

  const Rows& rows_;
  std::size_t items_;
  Propagator propagator_;
  std::vector<std::uint32_t> moduli_;
  /// A residue is a number with one digit for each modulus. These are the items', and their
  /// opposites.
  std::vector<std::uint32_t> residues_;
  std::vector<std::uint32_t> opposites_;
  Point direction_;
  std::uint64_t work_ = 0;
};

}  // namespace knaphull::detail
