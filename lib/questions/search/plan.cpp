#include "questions/search/plan.hpp"

#include <algorithm>
#include <random>
#include <utility>

#include "foundation/number/arithmetic.hpp"
#include "geometry/lp/root_box.hpp"
#include "questions/search/halving.hpp"
#include "questions/search/lattice_part.hpp"
#include "questions/search/modular_search.hpp"
#include "questions/search/outline.hpp"
#include "questions/search/sparse_search.hpp"

namespace knaphull::detail {

namespace {

// The tree grows about fourfold with each variable, and the top is the part that stays serial.
std::size_t most_units(std::size_t variables, const SearchSettings& settings) {
  // In the plane, a unit's first reduction is most of its work.
  if (variables <= 2 && !settings.as_in_checkpoint_1) return 8;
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

// Mirrors abound once the product of all rooms but the largest nears the longest mirror. The rows
// share what is left of that logarithm, so the boxes fall with a power of it.
std::size_t weight_of_rooms(const Margins& margins) {
  const auto size = [](const Integer& room) { return logarithm(2 * room + 1) - logarithm(1); };
  const std::int64_t whole = size(margins.longest_mirror());
  std::int64_t left = whole + size(std::ranges::max(margins.room()));
  for (const Integer& room : margins.room()) left -= size(room);
  return margins.room().size() *
         static_cast<std::size_t>(logarithm(std::max(left, whole / 8) + 1)) / 2;
}

// Each point of such a box is a vertex, so the search wastes little on it.
bool is_binary(const Rows& rows, const Box& box) {
  for (std::size_t i = 0; i < rows.variables; ++i) {
    if (box.high[i] - box.low[i] > 1) return false;
  }
  return true;
}

// No rival ends the top early.
bool alone(std::uint64_t /*search_work*/) { return false; }

// The outline runs on one thread, so past a second only the square root of a search counts for it.
std::uint64_t serial_share(std::uint64_t search_work) {
  return std::min(search_work, low_word(floor_sqrt(Integer(search_work) * 1'000'000'000)));
}

}  // namespace

AdaptiveCover::AdaptiveCover(const Rows& rows, SearchSettings settings, const Box& reach)
    : rows_(rows),
      settings_(std::move(settings)),
      root_(prove_root_box(rows, opening_, settings_.poll, reach)) {
  if (root_) kind_ = kind(settings_);
  if (kind_ == Kind::halving)
    whole_ = std::make_shared<Halving::Part>(Halving::Part{rows, root_.value()});
}

AdaptiveCover::Kind AdaptiveCover::kind(const SearchSettings& settings) const {
  if (ModularSearch::suits(rows_, *root_)) return Kind::modular;
  if (!settings.as_in_checkpoint_1 && Halving::suits(rows_, *root_)) return Kind::halving;
  return SparseSearch::suits(rows_, *root_, settings) ? Kind::sparse : Kind::lattice;
}

TreeTop AdaptiveCover::top(bool as_in_checkpoint_1, const Report& report) const {
  if (!root_) return {{opening_}, {}};
  SearchSettings settings = settings_;
  settings.as_in_checkpoint_1 = as_in_checkpoint_1;
  if (as_in_checkpoint_1) return search_top(settings, SIZE_MAX, report, alone);
  if (rows_.forms.size() < 2) return top_of_useful_size(report);
  if (is_binary(rows_, *root_)) return search_top(settings, SIZE_MAX, report, alone);

  Outline outline(rows_, *root_, settings);
  std::uint64_t work = 0;
  TreeTop top = search_top(settings, SIZE_MAX, report, [&](std::uint64_t search_work) {
    work = search_work;
    return outline.advance(work);
  });
  if (!outline.is_closed() && !top.open.empty()) {
    outline.advance(work + serial_share(estimate_work(top.open)));
  }
  if (!outline.is_closed()) return top;
  top = {{opening_}, {}};
  top.pieces.front().append(outline.steps());
  return top;
}

// Each unit starts cold, so a small tree is not worth cutting into many.
TreeTop AdaptiveCover::top_of_useful_size(const Report& report) const {
  constexpr std::size_t least = 256;
  if (kind_ != Kind::sparse || most_units(rows_.variables, settings_) <= 4 * least)
    return search_top(settings_, SIZE_MAX, report, alone);
  TreeTop top = search_top(
      settings_, least, [](std::size_t, std::size_t) {}, alone);
  const std::size_t wanted = top.open.size() < least ? 0 : useful_units(top.open);
  if (wanted < 2 * least) return top;
  return search_top(settings_, wanted, report, alone);
}

// The start of a few subtrees shows the size of the tree.
std::size_t AdaptiveCover::useful_units(const std::vector<Box>& open) const {
  constexpr std::size_t samples = 6;
  constexpr std::size_t unit_bytes = 16384;
  struct LongEnough {};
  Steps steps;
  SearchSettings settings = settings_;
  settings.poll = [&] {
    settings_.poll();
    if (steps.text.size() > 4 * samples * unit_bytes) throw LongEnough();
  };
  try {
    for (std::size_t k = 0; k < samples; ++k)
      expand(open[(2 * k + 1) * open.size() / (2 * samples)], settings, steps);
  } catch (const LongEnough&) {
    return SIZE_MAX;
  }
  return open.size() + open.size() * steps.text.size() / (samples * unit_bytes);
}

TreeTop AdaptiveCover::search_top(const SearchSettings& settings, std::size_t units,
                                  const Report& report,
                                  const std::function<bool(std::uint64_t)>& rival_wins) const {
  const auto top_by = [&](auto&& search, auto node, const Rows& rows, Steps start) {
    Margins margins(rows, node.box);
    const std::size_t wanted = std::min(units, most_units(rows.variables, settings));
    const auto weigh = [&](const Box& box) {
      margins.measure(box);
      const bool counts_rooms = !settings.as_in_checkpoint_1 && rows.forms.size() == 1;
      return weight(margins, box) + (counts_rooms ? weight_of_rooms(margins) : 0);
    };
    const auto goes_on = [&](std::size_t open) {
      report(open, wanted);
      return open < wanted && !rival_wins(search.work());
    };
    return walk_top(search, std::move(node), settings, std::move(start), weigh, goes_on);
  };
  const Box& root = *root_;
  const Kind chosen = settings.as_in_checkpoint_1 ? kind(settings) : kind_;
  if (chosen == Kind::modular) {
    return top_by(ModularSearch(rows_, settings), ModularSearch::Node{root}, rows_, opening_);
  }
  if (chosen == Kind::sparse && !settings.as_in_checkpoint_1) {
    return top_by(SparseThenLattice(rows_, root, settings), SparseThenLattice::Node{root}, rows_,
                  opening_);
  }
  if (chosen == Kind::sparse) {
    return top_by(SparseSearch(rows_, root, settings), SparseSearch::Node{root}, rows_, opening_);
  }
  if (chosen == Kind::halving) {
    return top_by(Halving(Halving::FarRows::keep), Halving::Node{root, whole_}, rows_, opening_);
  }
  LatticePart lattice(rows_, root, root, settings);
  Steps start = opening_;
  start.restriction = lattice.for_steps();
  TreeTop top =
      top_by(lattice.search, std::move(lattice.node), lattice.part.rows(), std::move(start));
  for (Box& open : top.open) open = lattice.whole_box(open);
  return top;
}

std::uint64_t AdaptiveCover::estimate_work(const std::vector<Box>& open) const {
  std::mt19937_64 random(open.size());
  const auto dive_lattice = [&](const Rows& rows, const Box& root, const Box& box) {
    LatticePart lattice(rows, root, box, settings_);
    return dive(lattice.search, std::move(lattice.node), settings_, random(),
                [](const auto&) { return std::uint64_t{0}; });
  };
  const std::size_t dives = 4 + open.size() / 128;
  std::uint64_t mean = 0;
  for (std::size_t count = 0; count < dives; ++count) {
    const Box& box = open[random() % open.size()];
    if (kind_ == Kind::sparse) {
      SparseSearch search(rows_, *root_, settings_);
      const auto finish = [&](const SparseSearch::Node& node) {
        return dive_lattice(rows_, *root_, node.box);
      };
      mean += dive(search, {box}, settings_, random(), finish) / dives;
    } else if (kind_ == Kind::halving) {
      Halving search(Halving::FarRows::drop);
      const auto finish = [&](const Halving::Node& node) {
        return dive_lattice(node.part->rows, node.part->root, node.box);
      };
      mean += dive(search, {box, whole_}, settings_, random(), finish) / dives;
    } else if (kind_ == Kind::lattice) {
      mean += dive_lattice(rows_, *root_, box) / dives;
    }
  }
  return std::min(mean, UINT64_MAX / open.size()) * open.size();
}

void AdaptiveCover::expand(const Box& box, const SearchSettings& settings, Steps& steps) const {
  const auto nothing = [](const auto&) {};
  const auto walk_lattice = [&](const Rows& rows, const Box& root, const Box& start) {
    LatticePart lattice(rows, root, start, settings);
    steps.restriction = lattice.for_steps();
    walk(lattice.search, std::move(lattice.node), settings, steps, nothing);
    steps.restriction = nullptr;
  };
  if (kind_ == Kind::modular) {
    ModularSearch search(rows_, settings);
    walk(search, {box}, settings, steps, nothing);
  } else if (kind_ == Kind::sparse) {
    SparseSearch search(rows_, *root_, settings);
    walk(search, {box}, settings, steps,
         [&](const SparseSearch::Node& node) { walk_lattice(rows_, *root_, node.box); });
  } else if (kind_ == Kind::halving) {
    Halving search(Halving::FarRows::drop);
    walk(search, {box, whole_}, settings, steps, [&](const Halving::Node& node) {
      walk_lattice(node.part->rows, node.part->root, node.box);
    });
  } else {
    walk_lattice(rows_, *root_, box);
  }
}

}  // namespace knaphull::detail
