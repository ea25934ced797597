#include "questions/search/lattice_part.hpp"

#include <utility>
#include <vector>

namespace knaphull::detail {

namespace {

Restriction without_idle_variables(const Rows& rows, const Box& box) {
  std::vector<std::size_t> kept;
  for (std::size_t i = 0; i < rows.variables; ++i) {
    if (box.high[i] != rows.lower[i] && box.low[i] != rows.upper[i]) kept.push_back(i);
  }
  if (kept.empty()) kept.push_back(0);
  return {rows, box, std::move(kept)};
}

// A smaller box takes milliseconds, so its parts would lose more by starting cold than they gain.
bool is_large(const Box& box, std::size_t variables) {
  constexpr std::size_t least_bits = 36;
  std::size_t bits = 0;
  for (std::size_t i = 0; i < variables; ++i) bits += (box.high[i] - box.low[i]).bit_length();
  return bits >= least_bits;
}

}  // namespace

LatticePart::LatticePart(const Rows& rows, const Box& root, const Box& box,
                         const SearchSettings& settings)
    : part(without_idle_variables(rows, box)),
      search(part.rows(), part.restrict(root), settings),
      node(part.rows(), part.restrict(box)) {}

const Restriction* LatticePart::for_steps() const {
  return part.rows().variables < part.whole_variables() ? &part : nullptr;
}

Box LatticePart::whole_box(const Box& box) const {
  return {part.whole_values(box.low), part.whole_values(box.high)};
}

Outcome SparseThenLattice::advance(Node& node, Node& upper, Steps& steps) {
  if (node.is_deferred) return advance_lattice(node, upper, steps);
  SparseSearch::Node lower_part{std::move(node.box)};
  SparseSearch::Node upper_part;
  const Outcome outcome = sparse_.advance(lower_part, upper_part, steps);
  node.box = std::move(lower_part.box);
  upper.box = std::move(upper_part.box);
  node.is_deferred = outcome == Outcome::deferred && is_large(node.box, rows_.variables);
  return node.is_deferred ? Outcome::narrowed : outcome;
}

Outcome SparseThenLattice::advance_lattice(Node& node, Node& upper, Steps& steps) {
  if (!node.lattice) {
    node.lattice = std::make_shared<LatticePart>(rows_, root_, node.box, settings_);
    node.inner = std::move(node.lattice->node);
  }
  LatticePart& lattice = *node.lattice;
  const std::uint64_t before = lattice.search.work();
  steps.restriction = lattice.for_steps();
  const Outcome outcome = lattice.search.advance(node.inner, upper.inner, steps);
  steps.restriction = nullptr;
  lattice_work_ += lattice.search.work() - before;
  if (outcome == Outcome::closed) return outcome;
  node.box = lattice.whole_box(node.inner.box);
  upper.box = lattice.whole_box(upper.inner.box);
  upper.is_deferred = true;
  upper.lattice = node.lattice;
  return outcome;
}

}  // namespace knaphull::detail
