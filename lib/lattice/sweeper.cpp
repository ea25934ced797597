#include "lattice/sweeper.hpp"

#include <algorithm>

namespace knaphull::detail {

namespace {

// Gram-Schmidt shares are rounded to multiples of 2^-8, which widens a level by about 1%.
constexpr int share_bits = 8;

}  // namespace

Sweeper::Sweeper(const Rows& rows, Arithmetic arithmetic, const std::function<void()>& poll)
    : rows_(rows),
      reducer_(rows, arithmetic, poll),
      widths_(rows.size()),
      scales_(rows.size()),
      corner_(rows.forms.size()),
      levels_(rows.variables),
      pivots_(rows.variables),
      bounds_(rows.variables),
      loops_(rows.variables),
      offsets_((rows.variables + 1) * rows.size()) {
  if (rows.forms.size() > 1) simplex_.emplace(rows, poll);
  for (std::size_t level = 0; level < levels_.size(); ++level) {
    levels_[level].denominator = 1 << share_bits;
    levels_[level].mix.resize(level);
  }
}

bool Sweeper::looks_small(Lattice& lattice, const Box& box, std::size_t nodes) {
  for (std::size_t r = 0; r < widths_.size(); ++r) {
    widths_[r] = box.high[r] - box.low[r];
    scales_[r] = 4 * widths_[r] + 1;
  }
  reducer_.reduce(lattice, scales_);
  bool small = false;
  reducer_.inspect(lattice, scales_, [&](const auto& gram) { small = plan_levels(gram, nodes); });
  return small;
}

// A level's form is the product with a Gram-Schmidt vector over its squared length, so that vector
// tells how many values the level takes. The outermost level belongs to the last basis vector.
template <class Real>
bool Sweeper::plan_levels(const GramSchmidt<Real>& gram, std::size_t nodes) {
  const std::size_t n = rows_.variables;
  const std::size_t size = rows_.size();
  auto& buffer = std::get<std::vector<Real>>(buffers_);
  buffer.assign(3 * size, Real(0));
  const std::span<Real> extent(buffer.data(), size);
  const std::span<Real> normal(buffer.data() + size, size);
  const std::span<Real> shares(buffer.data() + 2 * size, size);
  for (std::size_t r = 0; r < size; ++r) {
    const Real width = to_real<Real>(widths_[r]);
    extent[r] = width * gram.weights[r];
    if (rows_.forms.size() != 1) continue;
    normal[r] = r < n ? to_real<Real>(rows_.forms[0].coefficients[r]) * width : -width;
  }

  Real reached = 1;
  Real total = 0;
  for (std::size_t level = 0; level < n; ++level) {
    const std::size_t j = n - 1 - level;
    for (std::size_t r = 0; r < size; ++r) shares[r] = gram.orthogonal(j)[r] * extent[r];
    reached = reached * spread<Real>(shares, normal, pivots_[level]) / gram.norm(j);
    total += reached;
    if (!(total < to_real<Real>(nodes))) return false;
  }
  for (std::size_t level = 1; level < n; ++level) {
    for (std::size_t outer = 0; outer < level; ++outer) {
      levels_[level].mix[outer] =
          nearest(gram.mu(n - 1 - outer, n - 1 - level) * Real(1 << share_bits));
    }
  }
  return true;
}

// The least sum of absolute values after subtracting a multiple of `normal`, and the row that the
// best multiple cancels.
template <class Real>
Real Sweeper::spread(std::span<const Real> shares, std::span<const Real> normal,
                     std::size_t& pivot) const {
  using std::abs;
  const auto sum_after = [&](const Real& multiple) {
    Real sum = 0;
    for (std::size_t r = 0; r < shares.size(); ++r) sum += abs(shares[r] - multiple * normal[r]);
    return sum;
  };
  pivot = shares.size();
  Real best = 0;
  for (std::size_t r = 0; r < shares.size(); ++r) {
    if (!(Real(0) < abs(normal[r]))) continue;
    const Real sum = sum_after(shares[r] / normal[r]);
    if (pivot == shares.size() || sum < best) {
      best = sum;
      pivot = r;
    }
  }
  return pivot == shares.size() ? sum_after(Real(0)) : best;
}

bool Sweeper::sweep(const Lattice& lattice, const Box& box, std::size_t most_nodes) {
  const std::size_t n = rows_.variables;
  for (std::size_t f = 0; f < corner_.size(); ++f) {
    corner_[f] = rows_.forms[f].constant + dot(rows_.forms[f].coefficients, box.low);
  }
  if (simplex_) {
    // Over a box centred on the origin, the best bound on a form is also its narrowest range.
    for (std::size_t r = 0; r < widths_.size(); ++r) {
      const Integer centre = r < n ? Integer() : rows_.forms[r - n].constant;
      simplex_->set_range(r, centre - widths_[r], centre + widths_[r]);
    }
  }
  for (std::size_t level = 0; level < n; ++level) build_level(level, lattice, box);
  return enumerate(lattice, box, most_nodes);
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
  for (std::size_t f = 0; f < corner_.size(); ++f) {
    const Integer& multiplier = line.multipliers[f];
    subtract_multiple(form_, multiplier, rows_.forms[f].coefficients);
    const bool positive = multiplier.sign() > 0;
    least.add_product(multiplier, (positive ? box.low : box.high)[n + f] - corner_[f]);
    most.add_product(multiplier, (positive ? box.high : box.low)[n + f] - corner_[f]);
  }
  for (std::size_t i = 0; i < n; ++i) {
    (form_[i].sign() > 0 ? most : least).add_product(form_[i], widths_[i]);
  }
  bounds_[level] = {ceil_div(least, line.scale), floor_div(most, line.scale)};
}

void Sweeper::choose_multipliers(std::size_t level) {
  Level& line = levels_[level];
  if (simplex_) {
    LpResult best = simplex_->maximize(form_);
    best.multipliers.push_back(std::move(best.denominator));
    make_primitive(best.multipliers);
    line.scale = std::move(best.multipliers.back());
    best.multipliers.pop_back();
    line.multipliers = std::move(best.multipliers);
    return;
  }
  line.scale = 1;
  line.multipliers.assign(rows_.forms.size(), Integer());
  if (const std::size_t pivot = pivots_[level]; pivot < rows_.variables) {
    const Integer& coefficient = rows_.forms[0].coefficients[pivot];
    line.scale = abs(coefficient);
    line.multipliers[0] = form_[pivot] * coefficient.sign();
  }
}

// Level `k` holds its current value in loops_[k].low, and block `k + 1` of offsets_ holds the rows'
// distances from their low ends at the point that the levels up to `k` make.
bool Sweeper::enumerate(const Lattice& lattice, const Box& box, std::size_t most_nodes) {
  const std::size_t n = rows_.variables;
  const std::size_t size = rows_.size();
  const auto offsets = [&](std::size_t block) { return std::span(&offsets_[block * size], size); };
  for (std::size_t f = 0; f < corner_.size(); ++f) offsets_[n + f] = corner_[f] - box.low[n + f];
  points_ = 0;
  Integer budget = most_nodes;

  for (std::size_t depth = 0;;) {
    if (depth == n) {
      list_if_inside(offsets(n), box);
    } else {
      Integer outer;
      for (std::size_t k = 0; k < depth; ++k)
        outer.add_product(levels_[depth].mix[k], loops_[k].low);
      Range& loop = loops_[depth];
      loop.low = -shifted(outer - bounds_[depth].low, -share_bits);
      loop.high = shifted(bounds_[depth].high - outer, -share_bits);
      if (loop.low <= loop.high) {
        budget -= loop.high - loop.low + 1;
        if (budget.sign() < 0) return false;
        std::ranges::copy(offsets(depth), offsets(depth + 1).begin());
        subtract_multiple(offsets(depth + 1), -loop.low, lattice.vector(n - 1 - depth));
        ++depth;
        continue;
      }
    }
    while (depth > 0 && loops_[depth - 1].low == loops_[depth - 1].high) --depth;
    if (depth == 0) return true;
    loops_[depth - 1].low += 1;
    const std::span<const Integer> step = lattice.vector(n - depth);
    for (std::size_t r = 0; r < size; ++r) offsets(depth)[r] += step[r];
  }
}

void Sweeper::list_if_inside(std::span<const Integer> offsets, const Box& box) {
  const std::size_t size = offsets.size();
  for (std::size_t r = 0; r < size; ++r) {
    if (offsets[r].sign() < 0 || offsets[r] > widths_[r]) return;
  }
  listed_.resize(std::max(listed_.size(), (points_ + 1) * size));
  for (std::size_t r = 0; r < size; ++r) listed_[points_ * size + r] = box.low[r] + offsets[r];
  ++points_;
}

}  // namespace knaphull::detail
