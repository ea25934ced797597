#include "questions/linear/relaxation.hpp"

#include "foundation/model/range.hpp"
#include "foundation/number/arithmetic.hpp"

namespace knaphull::detail {

namespace {

constexpr std::size_t most_probe_pivots = 20;

}  // namespace

DualSimplex* Relaxation::rough() {
  const Task& task = setting_.task;
  if (!suits_doubles_) {
    suits_doubles_ = setting_.environment.arithmetic == Arithmetic::filtered &&
                     DualSimplex::suits(rows_, task.box, task.gain);
    if (*suits_doubles_) rough_.emplace(rows_, task.box, task.gain);
  }
  return rough_ ? &*rough_ : nullptr;
}

Simplex& Relaxation::exact() {
  if (!exact_) exact_.emplace(rows_, setting_.environment.poll);
  exact_->set_box(box_);
  return *exact_;
}

void Relaxation::push_form() {
  if (rough_) rough_->push_form(rows_.forms.back());
  if (exact_) exact_->push_form(rows_.forms.back(), {}, {});
}

void Relaxation::pop_form() {
  if (rough_) rough_->pop_form();
  if (exact_) exact_->pop_form();
}

std::optional<Integer> Relaxation::needed_gain() const {
  const Task& task = setting_.task;
  if (!task.target) return std::nullopt;
  return box_.low[*task.target] - task.rows.forms.back().constant;
}

std::optional<LpResult> Relaxation::propose() {
  DualSimplex* const simplex = rough();
  if (simplex == nullptr) return std::nullopt;
  simplex->set_box(box_, setting_.task.target);
  // A large program takes many short runs, so that it can be stopped between them.
  auto status = DualSimplex::Status::stalled;
  for (std::size_t run = 0;
       run <= 2 + rows_.forms.size() / 8 && status == DualSimplex::Status::stalled; ++run) {
    setting_.environment.poll();
    status = simplex->maximize(needed_gain(), 100);
  }
  work_ += simplex->take_work() + 10 * rows_.size();
  std::optional<LpResult> result = simplex->multipliers();
  if (!result || status == DualSimplex::Status::stalled) return std::nullopt;
  if (status != DualSimplex::Status::optimal) return result;
  // The point and the value must have the multipliers' denominator.
  const auto bits = static_cast<std::int64_t>(result->denominator.bit_length() - 1);
  const std::int64_t more = std::max<std::int64_t>(bound_bits - bits, 0);
  for (Integer& multiplier : result->multipliers) multiplier = shifted(multiplier, more);
  result->denominator = shifted(result->denominator, more);
  const Integer factor = shifted(result->denominator, -bound_bits);
  result->point = simplex->point(bound_bits);
  for (Integer& entry : result->point) entry *= factor;
  result->value = simplex->value(bound_bits) * factor;
  return result;
}

LpResult Relaxation::solve() {
  Simplex& simplex = exact();
  if (const auto target = setting_.task.target) simplex.set_range(*target, {}, {});
  return simplex.maximize(setting_.task.gain);
}

LpResult Relaxation::maximize(std::span<const Integer> objective) {
  return exact().maximize(objective);
}

Relaxation::Sides Relaxation::probe(std::size_t row, const Integer& threshold) {
  return probe(row, nullptr, {box_.low[row], threshold, box_.high[row]});
}

Relaxation::Sides Relaxation::probe(const Point& coefficients, const Integer& threshold) {
  const auto [low, high] = range_over(box_, coefficients);
  const Form form{0, coefficients};
  return probe(rows_.size(), &form, {low, threshold, high});
}

// `ends` are the row's low end, the threshold and its high end.
Relaxation::Sides Relaxation::probe(std::size_t row, const Form* added,
                                    const std::array<Integer, 3>& ends) {
  const std::optional<Integer> needed = needed_gain();
  Sides sides;
  for (std::size_t side = 0; side < 2; ++side) {
    const Integer low = ends.at(side) + side;
    const Integer& high = ends.at(side + 1);
    if (const DualSimplex* simplex = rough()) {
      trial_ = *simplex;
      if (added != nullptr) trial_.push_form(*added);
      trial_.set_range(row, low, high);
      const DualSimplex::Status status = trial_.maximize(needed, most_probe_pivots);
      if (status == DualSimplex::Status::optimal || status == DualSimplex::Status::stalled) {
        sides.at(side) = trial_.value(bound_bits);
      }
      work_ += trial_.take_work() + rows_.variables * (rows_.forms.size() + 8) / 4 +
               10 * rows_.forms.size();
      continue;
    }
    Simplex& simplex = exact();
    if (const auto target = setting_.task.target) simplex.set_range(*target, {}, {});
    if (added != nullptr) simplex.push_form(*added, {}, {});
    simplex.set_range(row, low, high);
    const LpResult result = simplex.maximize(setting_.task.gain);
    if (added != nullptr) simplex.pop_form();
    if (result.status == LpResult::Status::optimal &&
        (!needed || result.value >= *needed * result.denominator)) {
      sides.at(side) = floor_div(shifted(result.value, bound_bits), result.denominator);
    }
  }
  return sides;
}

}  // namespace knaphull::detail
