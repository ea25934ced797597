#include "linear/transcript.hpp"

#include <utility>
#include <vector>

namespace knaphull::detail {

Transcript::Transcript(const Core& core)
    : rows_(core.task.rows),
      whole_variables_(core.whole_variables),
      hidden_forms_(core.hidden_forms) {
  steps_.restriction = &core.restriction;
}

void Transcript::split(std::size_t row, const Integer& threshold) {
  steps_.split(row < rows_.size() ? row : row + hidden_forms_, threshold);
  ++lines_;
}

void Transcript::tighten(std::span<const Integer> multipliers) {
  write("tighten", with_hidden(multipliers));
}

void Transcript::empty(std::span<const Integer> multipliers) {
  write("empty", with_hidden(multipliers));
  ++steps_.boxes;
}

void Transcript::form(std::span<const Integer> coefficients) { write("form", coefficients); }

void Transcript::prefer(std::span<const Integer> direction) { write("prefer", direction); }

void Transcript::dominated(std::span<const Integer> direction) {
  write("dominated", direction);
  ++steps_.boxes;
}

void Transcript::sweep(std::span<const Level> levels) {
  std::vector<Level> whole(levels.begin(), levels.end());
  for (Level& level : whole) level.multipliers = with_hidden(level.multipliers);
  steps_.sweep(whole, 0, 0);
  lines_ += whole.size() * whole.size();
  ++steps_.boxes;
}

Steps Transcript::take() {
  Steps taken = std::exchange(steps_, {});
  std::swap(steps_.restriction, taken.restriction);
  return taken;
}

void Transcript::write(std::string_view keyword, std::span<const Integer> vector) {
  steps_.step(keyword, vector);
  ++lines_;
}

Point Transcript::with_hidden(std::span<const Integer> multipliers) const {
  Point whole(multipliers.begin(), multipliers.end());
  whole.insert(whole.begin() + std::ssize(rows_.forms), hidden_forms_, 0);
  return whole;
}

}  // namespace knaphull::detail
