#include "questions/objective/names.hpp"

#include <algorithm>

namespace knaphull::detail {
namespace {

constexpr std::size_t max_position_digits = 9;
constexpr std::size_t max_quoted_bytes = 40;

bool is_numbered_x(std::string_view word) {
  return word.size() > 1 && word[0] == 'x' &&
         word.find_first_not_of("0123456789", 1) == std::string_view::npos;
}

std::string folded(std::string_view heading) {
  std::string text(heading);
  for (char& c : text) {
    if (c >= 'A' && c <= 'Z') c += 'a' - 'A';
  }
  return text;
}

}  // namespace

Names::Names(const std::vector<std::string>& variables) : variables_(variables) {
  for (std::size_t i = 0; i < variables.size(); ++i) by_name_.emplace(variables[i], i);
}

void Names::add_column(std::string_view heading, std::size_t index) {
  columns_.emplace(folded(heading), index);
}

std::vector<std::size_t> Names::meanings(std::string_view name) const {
  std::vector<std::size_t> found;
  const auto add = [&found](auto range) {
    for (; range.first != range.second; ++range.first) found.push_back(range.first->second);
  };
  add(by_name_.equal_range(name));
  if (!columns_.empty()) add(columns_.equal_range(folded(name)));
  std::ranges::sort(found);
  return found;
}

std::optional<std::string> Names::doubt(std::string_view word, std::size_t index) const {
  const bool is_named = is_variable(index);
  if (empty() || (is_named && variables_[index] == word)) return std::nullopt;
  const std::vector<std::size_t> others = meanings(word);
  if (others.empty() && !(is_named && is_numbered_x(variables_[index]))) return std::nullopt;
  std::string text = std::string(word) + " means variable " + std::to_string(index + 1);
  if (is_named) text += ", whose name is " + quoted_name(variables_[index]);
  if (others.empty()) return text;
  return text + "; write " + quoted_name(word) + " in quotes for " +
         (is_variable(others[0]) ? "variable " + std::to_string(others[0] + 1) : "the column") +
         ", which has that name";
}

std::optional<std::size_t> position_named(std::string_view word) {
  if (!is_numbered_x(word) || word[1] == '0' || word.size() > 1 + max_position_digits) {
    return std::nullopt;
  }
  return std::stoul(std::string(word.substr(1))) - 1;
}

std::string quoted_name(std::string_view name) {
  std::size_t size = std::min(name.size(), max_quoted_bytes);
  while (size < name.size() && (name[size] & 0xC0) == 0x80) ++size;
  std::string text(name.substr(0, size));
  std::ranges::replace_if(
      text, [](unsigned char c) { return c < ' '; }, ' ');
  return '"' + text + '"';
}

}  // namespace knaphull::detail
