#include "geometry/lattice/sweeper.hpp"

#include <algorithm>

namespace knaphull::detail {

Sweeper::Sweeper(const Rows& rows, Arithmetic arithmetic, const std::function<void()>& poll,
                 Instructions instructions)
    : rows_(rows),
      reducer_(rows, arithmetic, poll),
      widths_(rows.size()),
      scales_(rows.size()),
      corner_(rows.size()),
      levels_(rows.variables),
      pivots_(rows.variables),
      bounds_(rows.variables),
      enumerator_(instructions) {
  if (rows.forms.size() > 1) program_.emplace(rows, arithmetic, poll);
  for (std::size_t level = 0; level < levels_.size(); ++level) {
    levels_[level].denominator = 1 << share_bits;
    levels_[level].mix.resize(level);
  }
}

void Sweeper::solve_programs_exactly(const std::function<void()>& poll) {
  if (program_) program_.emplace(rows_, Arithmetic::exact, poll);
}

bool Sweeper::looks_small(Lattice& lattice, const Box& box, std::size_t nodes) {
  for (std::size_t r = 0; r < widths_.size(); ++r) {
    widths_[r] = box.high[r] - box.low[r];
    scales_[r] = 4 * widths_[r] + 1;
  }
  reducer_.reduce(lattice, scales_);
  return reducer_.with_weights([&]<class Real>(const std::vector<Real>& weights) {
    LevelPlan<Real>& plan = std::get<LevelPlan<Real>>(plans_);
    if (!plan.estimate(rows_, lattice, widths_, weights, nodes)) return false;
    plan.write(levels_, pivots_);
    return true;
  });
}

bool Sweeper::sweep(const Lattice& lattice, const Box& box, std::size_t most_nodes) {
  listed_.clear();
  prepare(lattice, box);
  return run(Loops::nested, most_nodes, [&](std::span<const Integer> values) {
    listed_.insert(listed_.end(), values.begin(), values.end());
  });
}

bool Sweeper::sweep(const Lattice& lattice, const Box& box, std::size_t most_nodes,
                    const PointVisitor& visit) {
  prepare(lattice, box);
  return !enumerator_.looks_larger(most_nodes) && run(Loops::meeting, most_nodes, visit);
}

void Sweeper::prepare(const Lattice& lattice, const Box& box) {
  const std::size_t n = rows_.variables;
  std::copy_n(box.low.begin(), n, corner_.begin());
  for (std::size_t f = 0; f < rows_.forms.size(); ++f) {
    corner_[n + f] = rows_.forms[f].constant + dot(rows_.forms[f].coefficients, box.low);
  }
  if (program_) {
    centred_ = box;
    // Over a box centred on the origin, the best bound on a form is also its narrowest range.
    for (std::size_t r = 0; r < widths_.size(); ++r) {
      const Integer centre = r < n ? Integer() : rows_.forms[r - n].constant;
      centred_.low[r] = centre - widths_[r];
      centred_.high[r] = centre + widths_[r];
    }
    program_->set_box(centred_);
  }
  for (std::size_t level = 0; level < n; ++level) build_level(level, lattice, box);
  enumerator_.prepare(lattice, levels_, bounds_, corner_, box);
}

bool Sweeper::run(Loops loops, std::size_t most_nodes, const PointVisitor& visit) {
  const bool finished = enumerator_.run(loops, most_nodes, visit);
  loop_work_ += enumerator_.work();
  return finished;
}

void Sweeper::build_level(std::size_t level, const Lattice& lattice, const Box& box) {
  const std::size_t n = rows_.variables;
  Level& line = levels_[level];
  const std::span<const Integer> direction = lattice.vector(n - 1 - level).first(n);
  const std::span<const Integer> coordinate = lattice.dual(n - 1 - level);
  line.direction.assign(direction.begin(), direction.end());
  line.coordinate.assign(coordinate.begin(), coordinate.end());

  form_.assign(n, Integer());
  subtract_multiple(form_, -line.denominator, coordinate);
  for (std::size_t outer = 0; outer < level; ++outer) {
    subtract_multiple(form_, -line.mix[outer], levels_[outer].coordinate);
  }
  choose_multipliers(level);

  Integer least;
  Integer most;
  for (Integer& entry : form_) entry *= line.scale;
  for (std::size_t f = 0; f < rows_.forms.size(); ++f) {
    const Integer& multiplier = line.multipliers[f];
    subtract_multiple(form_, multiplier, rows_.forms[f].coefficients);
    const bool positive = multiplier.sign() > 0;
    least.add_product(multiplier, (positive ? box.low : box.high)[n + f] - corner_[n + f]);
    most.add_product(multiplier, (positive ? box.high : box.low)[n + f] - corner_[n + f]);
  }
  for (std::size_t i = 0; i < n; ++i) {
    (form_[i].sign() > 0 ? most : least).add_product(form_[i], widths_[i]);
  }
  bounds_[level] = {ceil_div(least, line.scale), floor_div(most, line.scale)};
}

void Sweeper::choose_multipliers(std::size_t level) {
  Level& line = levels_[level];
  if (program_) {
    LpResult best = program_->bound(form_, 0);
    best.multipliers.push_back(std::move(best.denominator));
    make_primitive(best.multipliers);
    line.scale = std::move(best.multipliers.back());
    best.multipliers.pop_back();
    line.multipliers = std::move(best.multipliers);
    return;
  }
  line.scale = 1;
  line.cancelled.reset();
  line.multipliers.assign(rows_.forms.size(), Integer());
  if (const std::size_t pivot = pivots_[level]; pivot < rows_.variables) {
    const Integer& coefficient = rows_.forms[0].coefficients[pivot];
    line.cancelled = pivot;
    line.scale = abs(coefficient);
    line.multipliers[0] = form_[pivot] * coefficient.sign();
  }
}

}  // namespace knaphull::detail
