#include "files/read/knapsack/zero_one.hpp"

#include <utility>

#include "files/draft/draft.hpp"
#include "files/text/limits.hpp"
#include "files/text/words.hpp"

namespace knaphull::detail {

namespace {

Rational not_negative(Source& source, Place word, const std::string& what) {
  Rational value = source.number(word);
  if (value.sign() < 0) source.fail(word, "the " + what + " " + cited(word) + " is negative");
  return value;
}

// Such as `4.100`, as a spreadsheet in many countries saves 4100.
bool could_be_thousands(std::string_view word) {
  const std::string_view whole = take_while(word, is_digit);
  return !whole.empty() && whole.size() <= 3 && whole.front() != '0' && skip_prefix(word, ".") &&
         word.size() == 3 && is_digits(word);
}

void warn_of_thousands(Source& source, const ZeroOneKnapsack& knapsack) {
  std::optional<Place> doubtful;
  for (const auto* words : {&knapsack.capacities, &knapsack.profits, &knapsack.weights}) {
    for (const Place word : *words) {
      if (!has(word, ".")) continue;
      if (!could_be_thousands(word)) return;
      if (!doubtful) doubtful = word;
    }
  }
  if (!doubtful) return;
  source.note("thousands", *doubtful,
              "warning: the point in " + cited(*doubtful) +
                  " is taken as a decimal point; if it separates thousands, remove it");
}

}  // namespace

ProblemFile to_problem_file(Source& source, const ZeroOneKnapsack& knapsack) {
  warn_of_thousands(source, knapsack);
  const std::size_t count = knapsack.profits.size();
  Draft draft{std::vector<DraftBounds>(count, {.lower = 0, .upper = 1}), {}};
  auto weight = knapsack.weights.begin();
  for (const Place capacity : knapsack.capacities) {
    DraftRow row{{}, Relation::at_most, not_negative(source, capacity, "capacity"), capacity};
    for (std::size_t i = 0; i < count; ++i) {
      row.terms.push_back({i, not_negative(source, *weight++, "weight")});
    }
    draft.rows.push_back(std::move(row));
  }
  Terms profits;
  for (const Place word : knapsack.profits)
    profits.push_back({profits.size(), source.number(word)});
  return {.problem = to_problem(source, draft),
          .objective = to_objective(source, knapsack.heading, profits, 0, count),
          .sense = ProblemFile::Sense::maximize};
}

std::size_t item_count(Source& source, Place word) {
  const std::size_t count = source.count(word, "items", max_variables);
  if (count == 0) source.fail(word, "a knapsack needs at least one item");
  return count;
}

Place numeric(Source& source, Place word, std::string_view wanted) {
  if (!starts_number(word)) source.fail_expecting(wanted, word);
  return word;
}

std::string of_item(std::string_view what, std::size_t item, std::size_t count) {
  return "the " + std::string(what) + " of item " + std::to_string(item + 1) + " of " +
         std::to_string(count);
}

void require_index(Source& source, Place word, Place first, std::size_t item, std::size_t count) {
  const std::string index = std::to_string(first == "0" ? item : item + 1);
  if (word == index) return;
  source.fail_expecting((item == 0 ? "0 or 1" : index) + " as " + of_item("index", item, count),
                        word);
}

void InstanceChoice::offer(ZeroOneKnapsack knapsack) {
  if (++offered_ == wanted_.value_or(1)) kept_ = std::move(knapsack);
}

ProblemFile InstanceChoice::chosen(Source& source) const {
  require_instance(source, wanted_, offered_);
  return to_problem_file(source, kept_);
}

void require_instance(Source& source, std::optional<std::size_t> wanted, std::size_t count) {
  if (wanted ? *wanted >= 1 && *wanted <= count : count == 1) return;
  source.fail({},
              "the file holds " + counted(count, "problem") +
                  (wanted ? ", counted from 1, so --instance cannot be " + std::to_string(*wanted)
                          : "; --instance picks one, counted from 1"));
}

}  // namespace knaphull::detail
