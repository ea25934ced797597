// Pisinger's CSV files: blocks of a name, `n`, `c`, `z`, `time`, the items, and a line of dashes.
#include <algorithm>

#include "files/read/knapsack/readers.hpp"
#include "files/read/knapsack/zero_one.hpp"
#include "files/text/words.hpp"

namespace knaphull::detail {

namespace {

bool is_delimiter(char c) { return c == ',' || c == ';' || c == '|'; }
// A spreadsheet may quote the cells, and pads short rows with empty ones.
bool is_padding(char c) { return is_blank(c) || c == '"'; }
bool is_filler(char c) { return is_padding(c) || is_delimiter(c); }

std::string_view take_filled_line(std::string_view& text) {
  while (!text.empty()) {
    std::string_view line = take_line(text);
    while (!line.empty() && is_filler(line.back())) line.remove_suffix(1);
    if (!line.empty()) return line;
  }
  return text;
}

Place take_field(std::string_view& line) {
  take_while(line, is_padding);
  const Place field = take_while(line, [](char c) { return !is_filler(c); });
  take_while(line, is_padding);
  if (!line.empty() && is_delimiter(line.front())) take(line, 1);
  return field;
}

// Removes the next line if it is `key` and a number, and returns what follows the key.
std::optional<std::string_view> take_entry(std::string_view& text, std::string_view key) {
  std::string_view rest = text;
  std::string_view line = take_filled_line(rest);
  if (lowercase(take_field(line)) != key) return std::nullopt;
  take_while(line, is_padding);
  if (!starts_number(line)) return std::nullopt;
  text = rest;
  return line;
}

// Above it may stand a name, and what a spreadsheet adds. Rows of numbers are never passed over.
std::optional<Place> take_size(std::string_view& text) {
  constexpr int max_title_lines = 10;
  std::string_view rest = text;
  for (int skipped = 0; skipped <= max_title_lines; ++skipped) {
    if (const auto size = take_entry(rest, "n")) {
      text = rest;
      return size;
    }
    const std::string_view line = take_filled_line(rest);
    if (std::ranges::none_of(line, is_letter) && std::ranges::any_of(line, is_delimiter)) break;
  }
  return std::nullopt;
}

void read_items(Source& source, std::string_view& text, ZeroOneKnapsack& knapsack) {
  const std::size_t count = item_count(source, knapsack.heading);
  Place first;
  for (std::size_t item = 0; item < count; ++item) {
    std::string_view line = take_filled_line(text);
    const Place index = take_field(line);
    if (item == 0) first = index;
    require_index(source, index, first, item, count);
    knapsack.profits.push_back(numeric(source, take_field(line), of_item("profit", item, count)));
    knapsack.weights.push_back(numeric(source, take_field(line), of_item("weight", item, count)));
    take_while(line, is_padding);
    if (line != "0" && line != "1") {
      source.fail_expecting("0 or 1, to end the line index,profit,weight,x", line);
    }
  }
}

ZeroOneKnapsack take_block(Source& source, std::string_view& text) {
  const std::optional<Place> size = take_size(text);
  if (!size) source.fail_expecting("'n' and the number of items", take_filled_line(text));
  const std::optional<Place> capacity = take_entry(text, "c");
  if (!capacity) source.fail_expecting("'c' and the capacity", take_filled_line(text));
  take_entry(text, "z");
  take_entry(text, "time");
  ZeroOneKnapsack knapsack{.heading = *size, .capacities = {*capacity}};
  read_items(source, text, knapsack);
  const std::string_view end = take_filled_line(text);
  if (end.find_first_not_of("-\" \t") != std::string_view::npos) {
    source.fail_expecting("'-----' after " + counted(knapsack.profits.size(), "item"), end);
  }
  return knapsack;
}

}  // namespace

bool has_pisinger_block(std::string_view text) { return take_size(text) && take_entry(text, "c"); }

ProblemFile read_pisinger(Source& source, std::optional<std::size_t> instance) {
  InstanceChoice choice(instance);
  std::string_view text = source.text();
  do {
    choice.offer(take_block(source, text));
  } while (!std::ranges::all_of(text, is_filler));
  return choice.chosen(source);
}

}  // namespace knaphull::detail
