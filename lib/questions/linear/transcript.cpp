#include "questions/linear/transcript.hpp"

#include <numeric>
#include <utility>

#include "foundation/proof/text.hpp"

namespace knaphull::detail {

Transcript::Transcript(const Rows& rows)
    : variables_(rows.variables),
      form_places_(rows.forms.size()),
      whole_forms_(rows.forms.size()),
      whole_variables_(rows.variables) {
  std::iota(form_places_.begin(), form_places_.end(), 0);
}

Transcript::Transcript(const Core& core)
    : variables_(core.task.rows.variables),
      form_places_(core.form_places),
      whole_forms_(core.whole_forms),
      whole_variables_(core.whole_variables) {
  steps_.restriction = &core.restriction;
}

void Transcript::split(std::size_t row, const Integer& threshold) {
  steps_.split(row < variables_ ? row : variables_ + place_of(row - variables_), threshold);
  ++lines_;
}

void Transcript::tighten(std::span<const Integer> multipliers) {
  write("tighten", whole_multipliers(multipliers));
}

void Transcript::empty(std::span<const Integer> multipliers) {
  write("empty", whole_multipliers(multipliers));
  ++steps_.boxes;
}

void Transcript::form(std::span<const Integer> coefficients) { write("form", coefficients); }

void Transcript::prefer(std::span<const Integer> direction) { write("prefer", direction); }

void Transcript::dominated(std::span<const Integer> direction) {
  write("dominated", direction);
  ++steps_.boxes;
}

void Transcript::fillings(std::span<const Integer> first, std::span<const Integer> second,
                          std::span<const Integer> price, std::span<const Integer> ranks) {
  std::string heading = "fillings";
  for (const auto multipliers : {first, second}) {
    append_vector(heading, whole_multipliers(multipliers));
    heading += " |";
  }
  append_dense(heading, price);
  write(heading + " |", ranks);
  ++steps_.boxes;
}

void Transcript::sweep(std::span<const Level> levels) {
  std::vector<Level> whole(levels.begin(), levels.end());
  for (Level& level : whole) level.multipliers = whole_multipliers(level.multipliers);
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

// The forms that a search adds follow all others.
std::size_t Transcript::place_of(std::size_t form) const {
  return form < form_places_.size() ? form_places_[form]
                                    : whole_forms_ + form - form_places_.size();
}

Point Transcript::whole_multipliers(std::span<const Integer> multipliers) const {
  Point whole(place_of(multipliers.size()));
  for (std::size_t f = 0; f < multipliers.size(); ++f) whole[place_of(f)] = multipliers[f];
  return whole;
}

}  // namespace knaphull::detail
