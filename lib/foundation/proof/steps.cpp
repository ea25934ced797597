#include "foundation/proof/steps.hpp"

#include <algorithm>

#include "foundation/number/arithmetic.hpp"
#include "foundation/proof/text.hpp"

namespace knaphull::detail {

void Steps::split(std::size_t row, const Integer& threshold) {
  text += "split";
  append_dense(text, std::initializer_list<Integer>{number(row), threshold});
  text += '\n';
}

void Steps::step(std::string_view keyword, std::span<const Integer> vector) {
  text += keyword;
  if (keyword == "tighten" || keyword == "empty") {
    append_vector(text, vector);
  } else {
    append_direction(vector);
  }
  text += '\n';
}

void Steps::combine(std::string_view keyword, const Identity& identity, const Rows& rows) {
  const auto first =
      std::ranges::lower_bound(identity.terms, rows.variables, {}, &Identity::Term::row);
  const std::span<const Identity::Term> forms(first, identity.terms.end());
  text += keyword;
  if (is_shorter_dense(forms.size(), rows.forms.size())) {
    auto next = forms.begin();
    for (std::size_t row = rows.variables; row < rows.size(); ++row) {
      text += ' ';
      append_decimal(text, next != forms.end() && next->row == row ? (next++)->weight : Integer());
    }
  } else {
    for (const auto& [row, weight] : forms) {
      append_decimal(text += ' ', row - rows.variables + 1);
      append_decimal(text += ':', weight);
    }
  }
  text += '\n';
}

void Steps::sweep(std::span<const Level> levels, std::size_t skips, std::size_t points) {
  text += "sweep";
  append_dense(text, std::initializer_list<Integer>{levels.size(), skips, points});
  text += '\n';
  for (const Level& level : levels) {
    text += "level";
    append_direction(level.direction);
    text += " |";
    append_direction(level.coordinate);
    text += " |";
    append_dense(text, {&level.denominator, 1});
    text += " |";
    append_vector(text, level.mix);
    text += " |";
    append_dense(text, {&level.scale, 1});
    text += " |";
    append_vector(text, level.multipliers);
    text += '\n';
  }
}

void Steps::short_sweep(std::span<const Level> levels, std::size_t skips, std::size_t points) {
  const auto is_short = [](const Point& vector) {
    return std::ranges::all_of(vector,
                               [](const Integer& entry) { return entry.bit_length() <= 28; });
  };
  const auto fits_axis = [&](const Level& level) {
    return is_short(level.direction) && is_short(level.coordinate) && is_short(level.mix);
  };
  if (levels.size() > 16 || !std::ranges::all_of(levels, fits_axis)) {
    return sweep(levels, skips, points);
  }
  text += "sweep";
  append_dense(text, std::initializer_list<Integer>{levels.size(), skips, points});
  for (const Level& level : levels) {
    text += "\naxis";
    append_direction(level.direction);
    text += " |";
    append_vector(text, level.mix);
    text += " |";
    append_dense(text,
                 std::initializer_list<Integer>{level.cancelled ? number(*level.cancelled) : 0});
  }
  text += '\n';
}

void Steps::local(const Box& bounds, std::span<const std::size_t> rows) {
  text += "local";
  append_vector(text, bounds.low);
  text += " |";
  append_vector(text, bounds.high);
  text += " |";
  for (const std::size_t row : rows) append_decimal(text += ' ', row + 1);
  text += '\n';
}

void Steps::point(std::span<const Integer> candidate) {
  text += "point";
  append_candidate(candidate);
}

void Steps::best(std::size_t row, std::span<const Integer> candidate) {
  text += "best " + std::to_string(number(row)) + " |";
  append_candidate(candidate);
}

void Steps::append(const Steps& later) {
  text += later.text;
  candidates.insert(candidates.end(), later.candidates.begin(), later.candidates.end());
  boxes += later.boxes;
}

void Steps::append_direction(std::span<const Integer> direction) {
  if (restriction != nullptr) {
    append_vector(text, direction, restriction->kept(), restriction->whole_variables());
  } else {
    append_vector(text, direction);
  }
}

void Steps::append_candidate(std::span<const Integer> candidate) {
  candidates.push_back(restriction != nullptr ? restriction->whole_point(candidate)
                                              : Point(candidate.begin(), candidate.end()));
  append_vector(text, candidates.back());
  text += '\n';
}

std::size_t Steps::number(std::size_t row) const {
  return 1 + (restriction != nullptr ? restriction->whole_row(row) : row);
}

}  // namespace knaphull::detail
