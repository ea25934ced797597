#include "questions/search/propagator.hpp"

namespace knaphull::detail {

namespace {

Tightened apply(const Identity& identity, Box& box, Steps& steps) {
  const Tightened outcome = tighten(identity, box);
  if (outcome != Tightened::unchanged) {
    steps.step(outcome == Tightened::empty ? "empty" : "tighten", identity.multipliers);
  }
  return outcome;
}

}  // namespace

Propagator::Propagator(const Rows& rows, const std::function<void()>& poll) : rows_(rows) {
  for (std::size_t f = 0; f < rows.forms.size(); ++f) {
    Point multipliers(rows.forms.size());
    multipliers[f] = 1;
    constraints_.emplace_back(rows, multipliers);
  }
  if (rows.forms.size() > 1) simplex_.emplace(rows, poll);
}

bool Propagator::propagate(Box& box, Steps& steps) {
  // One round only: rounding can shave a unit a round off a range of any length.
  for (const Identity& constraint : constraints_) {
    if (apply(constraint, box, steps) == Tightened::empty) return false;
  }
  return true;
}

bool Propagator::narrow(std::size_t row, Box& box, Steps& steps) {
  const std::size_t n = rows_.variables;
  for (const int sign : {1, -1}) {
    Point objective(n);
    if (row < n) {
      objective[row] = sign;
    } else {
      subtract_multiple(objective, -sign, rows_.forms[row - n].coefficients);
    }
    simplex_->set_box(box);
    LpResult best = simplex_->maximize(objective);
    if (best.status == LpResult::Status::optimal && row >= n) {
      best.multipliers[row - n].subtract_product(sign, best.denominator);
    }
    make_primitive(best.multipliers);
    if (apply(Identity(rows_, best.multipliers), box, steps) == Tightened::empty) return false;
  }
  return true;
}

}  // namespace knaphull::detail
