#include "foundation/model/restriction.hpp"

#include <utility>

namespace knaphull::detail {

namespace {

template <class Entry>
std::vector<Entry> picked(const std::vector<Entry>& entries, const std::vector<std::size_t>& kept) {
  std::vector<Entry> result;
  result.reserve(kept.size());
  for (const std::size_t index : kept) result.push_back(entries[index]);
  return result;
}

}  // namespace

Restriction::Restriction(const Rows& whole, const Box& box, std::vector<std::size_t> kept)
    : kept_(std::move(kept)),
      fixed_(box.low),
      rows_(Problem{picked(whole.lower, kept_), picked(whole.upper, kept_), {}}) {
  fixed_.resize(whole.variables);
  for (const std::size_t variable : kept_) fixed_[variable] = 0;
  for (std::size_t f = 0; f < whole.forms.size(); ++f) {
    const Form& form = whole.forms[f];
    rows_.add({form.constant + dot(fixed_, form.coefficients), picked(form.coefficients, kept_)},
              whole.lower[whole.variables + f], whole.upper[whole.variables + f]);
  }
}

Box Restriction::restrict(const Box& box) const {
  Box result;
  for (std::size_t r = 0; r < kept_.size() + box.low.size() - fixed_.size(); ++r) {
    result.low.push_back(box.low[whole_row(r)]);
    result.high.push_back(box.high[whole_row(r)]);
  }
  return result;
}

std::size_t Restriction::whole_row(std::size_t row) const {
  return row < kept_.size() ? kept_[row] : row - kept_.size() + fixed_.size();
}

Point Restriction::whole_point(std::span<const Integer> point) const {
  Point whole = fixed_;
  for (std::size_t i = 0; i < kept_.size(); ++i) whole[kept_[i]] = point[i];
  return whole;
}

Point Restriction::whole_values(std::span<const Integer> values) const {
  Point whole = whole_point(values);
  whole.insert(whole.end(), values.begin() + std::ssize(kept_), values.end());
  return whole;
}

}  // namespace knaphull::detail
