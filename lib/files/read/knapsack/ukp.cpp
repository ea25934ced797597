// The `.ukp` files of the unbounded knapsack benchmarks.
#include "files/draft/items.hpp"
#include "files/read/knapsack/readers.hpp"
#include "files/text/limits.hpp"
#include "files/text/statements.hpp"

namespace knaphull::detail {

namespace {

struct UkpHeader {
  std::optional<Place> items;
  std::optional<Place> capacity;
};

UkpHeader take_ukp_header(Source& source, std::string_view& text) {
  UkpHeader header;
  std::string_view line = take_statement(text);
  for (; has(line, ":"); line = take_statement(text)) {
    const Place written = trimmed(take(line, line.find(':')));
    const std::string key = lowercase(written);
    if (!is_one_of(key, {"n", "m", "c"})) source.fail_expecting("'n:' or 'c:'", written);
    std::optional<Place>& value = key == "c" ? header.capacity : header.items;
    if (value) source.fail(written, cited(written) + " is given twice");
    value = trimmed(line.substr(1));
  }
  if (!header.items || !header.capacity) {
    source.fail_expecting(header.items ? "'c: CAPACITY'" : "'n: ITEMS'", line);
  }
  expect_word(source, line, "begin");
  expect_word(source, line, "data");
  expect_line_end(source, line);
  return header;
}

}  // namespace

ProblemFile read_ukp(Source& source) {
  std::string_view text = source.text();
  const UkpHeader header = take_ukp_header(source, text);
  const std::size_t count = source.count(*header.items, "items", max_variables);
  Items items(source);
  items.set_capacity(source.number(*header.capacity), *header.capacity);
  Terms profits;
  std::string_view line = take_statement(text);
  for (; starts_number(line) && items.size() < count; line = take_statement(text)) {
    const Place weight = take_word(line);
    items.add(source.number(weight), weight);
    profits.push_back({profits.size(), source.number(take_word(line))});
    expect_line_end(source, line);
  }
  if (items.size() < count || starts_number(line)) {
    source.fail(line, "the header announces " + counted(count, "item") + ", but the data has " +
                          (items.size() < count ? std::to_string(items.size()) : "more"));
  }
  expect_word(source, line, "end");
  expect_word(source, line, "data");
  if (const std::size_t more = text.find("begin data"); more != std::string_view::npos) {
    source.note("more", text.substr(more), "warning: only the first problem of the file is read");
  }
  return {to_problem(source, items.finish(*header.items)),
          {},
          to_objective(source, *header.items, profits, 0, count),
          ProblemFile::Sense::maximize};
}

}  // namespace knaphull::detail
