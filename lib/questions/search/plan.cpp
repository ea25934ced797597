#include "questions/search/plan.hpp"

#include <algorithm>
#include <memory>

#include "geometry/lp/root_box.hpp"
#include "questions/search/lattice_search.hpp"
#include "questions/search/modular_search.hpp"
#include "questions/search/sparse_search.hpp"

namespace knaphull::detail {

namespace {

// The tree grows about fourfold with each variable, and the top is the part that stays serial.
std::size_t units_wanted(std::size_t variables) {
  return std::size_t{4} << std::clamp<std::size_t>(variables, 3, 10);
}

// Roughly the logarithm of the number of boxes under this one.
std::size_t weight(const Margins& margins, const Box& box) {
  // A short or fixed side still leaves a face with many vertices, so it counts as eight doublings.
  constexpr std::int64_t least_span = 128;
  std::size_t total = 0;
  for (std::size_t r = 0; r < box.low.size(); ++r) {
    const std::int64_t span = box.low[r] == box.high[r] ? 0 : margins.span_in_scales(r);
    total += static_cast<std::size_t>(logarithm(span + least_span));
  }
  return total;
}

template <class Search>
auto plan_top(const Rows& rows, typename Search::Node root, const SearchSettings& settings,
              Steps start) {
  Search search(rows, root.box, settings);
  Margins margins(rows, root.box);
  const auto weigh = [&](const Box& box) {
    margins.measure(box);
    return weight(margins, box);
  };
  return std::make_shared<const TreeTop<typename Search::Node>>(walk_top(
      search, std::move(root), settings, std::move(start), units_wanted(rows.variables), weigh));
}

// A variable that is fixed at one of its bounds takes part in no mirror and no sweep.
std::shared_ptr<const Restriction> without_idle_variables(const Rows& rows, const Box& box) {
  std::vector<std::size_t> kept;
  for (std::size_t i = 0; i < rows.variables; ++i) {
    if (box.high[i] != rows.lower[i] && box.low[i] != rows.upper[i]) kept.push_back(i);
  }
  if (kept.empty()) kept.push_back(0);
  return std::make_shared<const Restriction>(rows, box, std::move(kept));
}

// The restriction to write steps through: none when it changes nothing.
const Restriction* if_proper(const Restriction& part, const Rows& whole) {
  return part.rows().variables < whole.variables ? &part : nullptr;
}

void walk_lattice(const Rows& rows, const Box& root, LatticeSearch::Node node,
                  const SearchSettings& settings, Steps& steps) {
  LatticeSearch search(rows, root, settings);
  walk(search, std::move(node), settings, steps, [](const auto&) {});
  steps.restriction = nullptr;
}

CoverPlan plan_lattice(const Rows& rows, const Box& whole_root, const SearchSettings& settings,
                       Steps start) {
  const auto part = without_idle_variables(rows, whole_root);
  const Box root = part->restrict(whole_root);
  start.restriction = if_proper(*part, rows);
  const auto top =
      plan_top<LatticeSearch>(part->rows(), {part->rows(), root}, settings, std::move(start));
  return {top->pieces, [&rows, part, root, top, settings](std::size_t unit, Steps& steps) {
            steps.restriction = if_proper(*part, rows);
            walk_lattice(part->rows(), root, top->open[unit], settings, steps);
          }};
}

CoverPlan plan_sparse(const Rows& rows, const Box& root, const SearchSettings& settings,
                      Steps start) {
  const auto top = plan_top<SparseSearch>(rows, {root}, settings, std::move(start));
  return {top->pieces, [&rows, root, top, settings](std::size_t unit, Steps& steps) {
            SparseSearch search(rows, root, settings);
            walk(search, top->open[unit], settings, steps, [&](const SparseSearch::Node& node) {
              const auto part = without_idle_variables(rows, node.box);
              const Box box = part->restrict(node.box);
              steps.restriction = if_proper(*part, rows);
              walk_lattice(part->rows(), box, {part->rows(), box}, settings, steps);
            });
          }};
}

CoverPlan plan_modular(const Rows& rows, const Box& root, const SearchSettings& settings,
                       Steps start) {
  const auto top = plan_top<ModularSearch>(rows, {root}, settings, std::move(start));
  return {top->pieces, [&rows, root, top, settings](std::size_t unit, Steps& steps) {
            ModularSearch search(rows, root, settings);
            walk(search, top->open[unit], settings, steps, [](const auto&) {});
          }};
}

}  // namespace

CoverPlan plan_adaptive_cover(const Rows& rows, const SearchSettings& settings, const Box& reach) {
  Steps start;
  const std::optional<Box> root = prove_root_box(rows, start, settings.poll, reach);
  if (!root) return {{std::move(start)}, nullptr};
  if (ModularSearch::suits(rows, *root))
    return plan_modular(rows, *root, settings, std::move(start));
  return (SparseSearch::suits(rows, *root) ? plan_sparse : plan_lattice)(rows, *root, settings,
                                                                         std::move(start));
}

}  // namespace knaphull::detail
