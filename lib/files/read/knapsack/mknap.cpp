// OR-Library's 0/1 knapsacks with several rows, in the layout of mknap1 and mknapcb.
#include "files/draft/draft.hpp"
#include "files/read/knapsack/readers.hpp"
#include "files/read/knapsack/zero_one.hpp"
#include "files/text/limits.hpp"
#include "files/text/statements.hpp"
#include "knaphull/errors.hpp"

namespace knaphull::detail {

namespace {

class MknapReader {
 public:
  explicit MknapReader(Source& source) : source_(source), rest_(source.text()) {}

  InstanceChoice read(bool has_count, std::optional<std::size_t> instance) {
    std::size_t count = 1;
    if (has_count) {
      const Place word = next();
      count = source_.count(word, "problems", max_matrix_entries);
      if (count == 0) source_.fail(word, "the file holds no problem");
    }
    InstanceChoice choice(instance);
    for (std::size_t i = 0; i < count; ++i) choice.offer(take_problem());
    if (const Place word = next(); !word.empty()) {
      source_.fail_expecting("the end of a file of " + counted(count, "problem"), word);
    }
    return choice;
  }

 private:
  Place next() {
    if (line_.empty()) line_ = take_statement(rest_);
    const Place word = take_word(line_);
    ends_line_.push_back(line_.empty());
    return word;
  }

  std::vector<Place> take_numbers(std::size_t count, const std::string& wanted) {
    std::vector<Place> words;
    while (words.size() < count) words.push_back(numeric(source_, next(), wanted));
    return words;
  }

  ZeroOneKnapsack take_problem() {
    ends_line_.clear();
    ZeroOneKnapsack knapsack{next()};
    const std::size_t items = item_count(source_, knapsack.heading);
    const Place height = next();
    const std::size_t rows = source_.count(height, "rows", max_constraints);
    if (rows == 0) source_.fail(height, "a knapsack needs at least one row");
    require_matrix_size(source_, height, rows, items);
    numeric(source_, next(), "the optimum, or 0");
    knapsack.profits = take_numbers(items, counted(items, "profit"));
    knapsack.weights =
        take_numbers(rows * items, counted(rows, "row") + " of " + counted(items, "weight"));
    knapsack.capacities = take_numbers(rows, "a capacity for each row");
    check_lines(knapsack.heading, items, rows);
    return knapsack;
  }

  // A problem of mknap2 has as many numbers: `m n`, the profits, the capacities, the weights and
  // the optimum. Only the line breaks tell the two apart.
  void check_lines(Place heading, std::size_t first, std::size_t second) {
    const auto breaks_after = [&](std::size_t count) -> bool { return ends_line_[count - 1]; };
    const bool has_own_lines =
        breaks_after(3) && breaks_after(3 + first) && breaks_after(3 + first + first * second);
    const bool has_other_lines =
        breaks_after(2) && breaks_after(2 + second) &&
        (breaks_after(2 + second + first) || breaks_after(ends_line_.size() - 1));
    if (has_other_lines && !has_own_lines) {
      source_.fail(
          heading,
          "the lines are those of OR-Library's mknap2 ('rows items', profits, capacities, "
          "weights, optimum), which is not supported; mknap1 opens with 'items rows optimum'");
    }
    if (!breaks_after(2)) return;
    source_.note("mknap2", heading,
                 "warning: these numbers are read as 'items rows', and the next as the optimum, as "
                 "in mknap1; the layout of mknap2 is not supported");
  }

  Source& source_;
  std::string_view rest_;
  std::string_view line_;
  /// For each number of the current problem.
  std::vector<bool> ends_line_;
};

// A problem that was cut out of a collection has no count above it. Only its first line, of three
// numbers, tells it from one of mknap2, which has as many numbers in another order.
bool is_lone_problem(Source& source) {
  std::string_view text = source.text();
  std::string_view line = take_statement(text);
  take_word(line);
  take_word(line);
  if (take_word(line).empty() || !line.empty()) return false;
  try {
    MknapReader(source).read(false, 1);
    return true;
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace

ProblemFile read_mknap(Source& source, std::optional<std::size_t> instance) {
  const bool is_lone = is_lone_problem(source);
  if (is_lone) {
    source.note("lone", {},
                "no count of problems comes first, so the file is read as one: 'items rows "
                "optimum', the profits, the rows of weights, and the capacities");
  }
  return MknapReader(source).read(!is_lone, instance).chosen(source);
}

}  // namespace knaphull::detail
