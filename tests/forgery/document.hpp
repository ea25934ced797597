// A certificate as lines of tokens, with just enough structure to edit it. Nothing here checks it.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace knaphull::test {

/// The keyword comes first. Never empty.
using Line = std::vector<std::string>;
using Document = std::vector<Line>;

/// Positions `begin .. end - 1` of a line or of a document.
struct Span {
  std::size_t begin = 0;
  std::size_t end = 0;
};

template <class T>
std::vector<T> slice(const std::vector<T>& items, Span span) {
  return {items.data() + span.begin, items.data() + span.end};
}

template <class T>
void replace(std::vector<T>& items, Span span, const std::vector<T>& with) {
  const auto at = items.erase(items.begin() + span.begin, items.begin() + span.end);
  items.insert(at, with.begin(), with.end());
}

Document parse_document(const std::string& text);
std::string to_text(const Document& document);

/// The fields of a line, without the keyword and the bars. There is at least one.
std::vector<Span> fields(const Line& line);
/// The first line with this keyword, or the number of lines.
std::size_t find_line(const Document& document, const std::string& keyword);

/// The `onto` line and its forms. Empty if there is none.
Span projection(const Document& document);

bool is_step(const Line& line);
/// The lines of the subtree that starts with the step at `start`.
Span subtree(const Document& document, std::size_t start);
/// The points that the `point` and `best` lines name.
std::vector<Line> candidates(const Document& document);

/// Makes the counts of sweeps, units, bounds, shadows and hulls fit the lines that follow them.
void repair_counts(Document& document);
/// Gives each candidate one verdict, in order: the one it has, or else a bare `vertex` line.
void repair_verdicts(Document& document);

}  // namespace knaphull::test
