// The layouts of bare numbers with an item on each line: `pairs` and `jooken`.
#include "files/read/knapsack/readers.hpp"
#include "files/read/knapsack/zero_one.hpp"
#include "files/text/statements.hpp"

namespace knaphull::detail {

namespace {

// Only the lines tell these layouts from others with as many numbers, so their ends are checked.
void read_item(Source& source, std::string_view line, std::size_t count,
               ZeroOneKnapsack& knapsack) {
  const std::size_t item = knapsack.profits.size();
  knapsack.profits.push_back(numeric(source, take_word(line), of_item("profit", item, count)));
  knapsack.weights.push_back(numeric(source, take_word(line), of_item("weight", item, count)));
  expect_line_end(source, line);
}

void read_capacity(Source& source, std::string_view line, ZeroOneKnapsack& knapsack) {
  knapsack.capacities.push_back(numeric(source, take_word(line), "the capacity"));
  expect_line_end(source, line);
}

bool is_solution(std::string_view line, std::size_t count) {
  for (; count > 0; --count) {
    if (!is_one_of(take_word(line), {"0", "1"})) return false;
  }
  return line.empty();
}

void expect_end(Source& source, std::string_view line, std::size_t count) {
  if (line.empty()) return;
  source.fail_expecting("the end of a file of " + counted(count, "item"), line);
}

}  // namespace

ProblemFile read_pairs(Source& source) {
  std::string_view text = source.text();
  std::string_view line = take_statement(text);
  ZeroOneKnapsack knapsack{take_word(line)};
  const std::size_t count = item_count(source, knapsack.heading);
  read_capacity(source, line.empty() ? take_statement(text) : line, knapsack);
  while (knapsack.profits.size() < count) read_item(source, take_statement(text), count, knapsack);
  line = take_statement(text);
  if (is_solution(line, count)) {
    if (count == 2) {
      source.note("solution", line, "this line is taken for a solution, not for a third item");
    }
    line = take_statement(text);
  }
  expect_end(source, line, count);
  return to_problem_file(source, knapsack);
}

ProblemFile read_jooken(Source& source) {
  std::string_view text = source.text();
  std::string_view line = take_statement(text);
  ZeroOneKnapsack knapsack{take_word(line)};
  const std::size_t count = item_count(source, knapsack.heading);
  expect_line_end(source, line);
  Place first;
  for (std::size_t item = 0; item < count; ++item) {
    line = take_statement(text);
    if (item == 0) first = first_word(line);
    require_index(source, take_word(line), first, item, count);
    read_item(source, line, count, knapsack);
  }
  read_capacity(source, take_statement(text), knapsack);
  expect_end(source, take_statement(text), count);
  return to_problem_file(source, knapsack);
}

}  // namespace knaphull::detail
