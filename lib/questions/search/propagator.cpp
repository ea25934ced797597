#include "questions/search/propagator.hpp"

#include <algorithm>

namespace knaphull::detail {

Propagator::Propagator(const Rows& rows, const SearchSettings& settings)
    : rows_(rows), is_sparing_(!settings.as_in_checkpoint_1 && rows.forms.size() > rows.variables) {
  for (std::size_t f = 0; f < rows.forms.size(); ++f)
    constraints_.push_back(Identity::of_form(rows, f));
  if (rows.forms.size() > 1) {
    program_.emplace(rows, settings.as_in_checkpoint_1 ? Arithmetic::exact : settings.arithmetic,
                     settings.poll);
  }
}

bool Propagator::propagate(Box& box, Steps& steps) {
  // One round only: rounding can shave a unit a round off a range of any length.
  for (const Identity& constraint : constraints_) {
    const Tightened outcome =
        is_sparing_ ? tighten_if_useful(constraint, box) : tighten(constraint, box);
    if (!write(outcome, constraint, steps)) return false;
  }
  return true;
}

bool Propagator::write(Tightened outcome, const Identity& identity, Steps& steps) const {
  if (outcome != Tightened::unchanged) {
    steps.combine(outcome == Tightened::empty ? "empty" : "tighten", identity, rows_);
  }
  return outcome != Tightened::empty;
}

// Mirrors and splits go by ratios of room, so a slack need only be known within a factor.
Tightened Propagator::tighten_if_useful(const Identity& constraint, Box& box) {
  const std::vector<Identity::Term>& terms = constraint.terms;
  if (const std::size_t own = terms.back().row;
      2 * box.high[own] <= 3 * box.low[own] && !box.low[own].is_zero()) {
    return Tightened::unchanged;
  }
  before_.low.resize(terms.size());
  before_.high.resize(terms.size());
  for (std::size_t k = 0; k < terms.size(); ++k) {
    before_.low[k] = box.low[terms[k].row];
    before_.high[k] = box.high[terms[k].row];
  }
  const Tightened outcome = tighten(constraint, box);
  if (outcome != Tightened::narrowed) return outcome;
  for (std::size_t k = 0; k < terms.size(); ++k) {
    const Integer& low = box.low[terms[k].row];
    const Integer& high = box.high[terms[k].row];
    const bool is_useful = terms[k].row < rows_.variables
                               ? 8 * (high - low) < 7 * (before_.high[k] - before_.low[k])
                               : 2 * low > 3 * before_.low[k] || 3 * high < 2 * before_.high[k];
    if (is_useful) return outcome;
  }
  for (std::size_t k = 0; k < terms.size(); ++k) {
    box.low[terms[k].row] = before_.low[k];
    box.high[terms[k].row] = before_.high[k];
  }
  return Tightened::unchanged;
}

bool Propagator::narrow(std::size_t row, Box& box, Steps& steps) {
  const std::size_t n = rows_.variables;
  BoxProgram& program = program_.value();
  program.set_box(box);
  for (const int sign : {1, -1}) {
    Point objective(n);
    if (row < n) {
      objective[row] = sign;
    } else {
      subtract_multiple(objective, -sign, rows_.forms[row - n].coefficients);
    }
    LpResult best = program.bound(objective, 4);
    if (best.status == LpResult::Status::optimal && row >= n) {
      best.multipliers[row - n].subtract_product(sign, best.denominator);
    }
    if (std::ranges::all_of(best.multipliers, &Integer::is_zero)) continue;
    make_primitive(best.multipliers);
    const Identity identity(rows_, best.multipliers);
    if (!write(tighten(identity, box), identity, steps)) return false;
  }
  return true;
}

}  // namespace knaphull::detail
