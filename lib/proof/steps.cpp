#include "proof/steps.hpp"

#include "proof/text.hpp"

namespace knaphull::detail {

void Steps::split(std::size_t row, const Integer& threshold) {
  text += "split";
  append_dense(text, std::initializer_list<Integer>{row + 1, threshold});
  text += '\n';
}

void Steps::step(std::string_view keyword, std::span<const Integer> vector) {
  text += keyword;
  append_vector(text, vector);
  text += '\n';
}

void Steps::sweep(std::span<const Level> levels, std::size_t skips, std::size_t points) {
  text += "sweep";
  append_dense(text, std::initializer_list<Integer>{levels.size(), skips, points});
  text += '\n';
  for (const Level& level : levels) {
    text += "level";
    append_vector(text, level.direction);
    text += " |";
    append_vector(text, level.coordinate);
    text += " |";
    append_dense(text, {&level.denominator, 1});
    text += " |";
    append_vector(text, level.mix);
    text += " |";
    append_dense(text, {&level.scale, 1});
    step(" |", level.multipliers);
  }
}

void Steps::point(std::span<const Integer> candidate) {
  step("point", candidate);
  candidates.emplace_back(candidate.begin(), candidate.end());
}

void Steps::best(std::size_t row, std::span<const Integer> candidate) {
  step("best " + std::to_string(row + 1) + " |", candidate);
  candidates.emplace_back(candidate.begin(), candidate.end());
}

void Steps::append(const Steps& later) {
  text += later.text;
  candidates.insert(candidates.end(), later.candidates.begin(), later.candidates.end());
  boxes += later.boxes;
}

}  // namespace knaphull::detail
