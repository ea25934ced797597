#include "document.hpp"

#include <algorithm>
#include <initializer_list>
#include <sstream>
#include <string_view>

namespace knaphull::test {
namespace {

bool is_any(const Line& line, std::initializer_list<std::string_view> keywords) {
  return std::ranges::find(keywords, line.front()) != keywords.end();
}

/// Only the verifier knows for certain whether a `best` step closes its box.
bool closes(const Document& document, std::size_t i) {
  if (document[i].front() != "best") {
    return is_any(document[i], {"empty", "mirror", "dominated", "under", "sweep", "corners",
                                "fillings", "table"});
  }
  return i + 1 == document.size() ||
         !is_any(document[i + 1], {"split", "tighten", "empty", "form", "sweep"});
}

std::size_t run_length(const Document& document, std::size_t start, std::string_view keyword) {
  std::size_t end = start;
  while (end < document.size() && document[end].front() == keyword) ++end;
  return end - start;
}

}  // namespace

Document parse_document(const std::string& text) {
  Document document;
  std::istringstream lines(text);
  for (std::string row; std::getline(lines, row);) {
    std::istringstream tokens(row);
    Line line;
    for (std::string token; tokens >> token;) line.push_back(token);
    if (!line.empty()) document.push_back(std::move(line));
  }
  return document;
}

std::string to_text(const Document& document) {
  std::string text;
  for (const Line& line : document) {
    for (const std::string& token : line) text.append(token).push_back(' ');
    text.back() = '\n';
  }
  return text;
}

std::vector<Span> fields(const Line& line) {
  std::vector<Span> spans{{1, 1}};
  for (std::size_t i = 1; i < line.size(); ++i) {
    if (line[i] == "|") spans.push_back({i + 1, i + 1});
    spans.back().end = i + 1;
  }
  return spans;
}

std::size_t find_line(const Document& document, const std::string& keyword) {
  const auto keyword_of = [](const Line& line) -> const std::string& { return line.front(); };
  return std::ranges::find(document, keyword, keyword_of) - document.begin();
}

Span projection(const Document& document) {
  const std::size_t onto = find_line(document, "onto");
  return {onto, onto == document.size() ? onto : onto + 1 + run_length(document, onto + 1, "form")};
}

bool is_step(const Line& line) {
  return is_any(
      line, {"split", "tighten", "empty", "form", "cut", "mirror", "sweep", "best", "under", "unit",
             "prefer", "dominated", "corners", "local", "fillings", "chords", "table"});
}

Span subtree(const Document& document, std::size_t start) {
  std::size_t end = start;
  for (std::size_t open = 1; open > 0 && end < document.size() && is_step(document[end]);) {
    if (document[end].front() == "split") ++open;
    if (closes(document, end)) --open;
    ++end;
    while (end < document.size() &&
           is_any(document[end], {"level", "axis", "skip", "point", "replay"}))
      ++end;
  }
  return {start, end};
}

std::vector<Line> candidates(const Document& document) {
  std::vector<Line> points;
  for (const Line& line : document) {
    if (is_any(line, {"point", "best"})) points.push_back(slice(line, fields(line).back()));
  }
  return points;
}

void repair_counts(Document& document) {
  for (std::size_t i = 0; i < document.size(); ++i) {
    if (document[i].front() == "unit" || document[i].front() == "bound") {
      document[i] = {document[i].front(), std::to_string(subtree(document, i + 1).end - i - 1)};
    } else if (document[i].front() == "onto" && document[i].size() > 1) {
      document[i][1] = std::to_string(run_length(document, i + 1, "form"));
    } else if (document[i].front() == "generators") {
      const std::size_t lines = run_length(document, i + 1, "line");
      const std::size_t rays = run_length(document, i + 1 + lines, "ray");
      const std::size_t vertices = run_length(document, i + 1 + lines + rays, "vertex");
      document[i] = {"generators", std::to_string(vertices), std::to_string(rays),
                     std::to_string(lines)};
    } else if (is_any(document[i], {"hull", "cone"})) {
      const std::size_t equations = run_length(document, i + 1, "equation");
      const auto facets = document[i].front() == "cone"
                              ? run_length(document, i + 1 + equations, "facet")
                              : std::ranges::count_if(
                                    document, [](const Line& line) { return line[0] == "facet"; });
      document[i] = {document[i].front(), std::to_string(equations), std::to_string(facets)};
    } else if (document[i].front() == "recession") {
      const std::size_t lines = run_length(document, i + 1, "line");
      document[i] = {"recession", std::to_string(lines),
                     std::to_string(run_length(document, i + 1 + lines, "ray"))};
    } else if (document[i].front() == "facet" && document[i].size() > 1 &&
               find_line(document, "cone") == document.size()) {
      document[i][1] = std::to_string(run_length(document, i + 1, "simplex"));
    } else if (document[i].front() == "corners" && document[i].size() > 1) {
      document[i][1] = std::to_string(run_length(document, i + 1, "point"));
    } else if (document[i].front() == "sweep") {
      document[i].resize(1);
      std::size_t next = i + 1;
      const char* const first = run_length(document, next, "axis") > 0 ? "axis" : "level";
      for (const char* keyword : {first, "skip", "point"}) {
        const std::size_t count = run_length(document, next, keyword);
        document[i].push_back(std::to_string(count));
        next += count;
      }
    }
  }
}

void repair_verdicts(Document& document) {
  if (find_line(document, "onto") < document.size()) {  // its `vertex` lines are no verdicts
    const Span listing{find_line(document, "listing"), document.size()};
    Document rest = slice(document, listing);
    std::erase_if(rest, [](const Line& line) { return line.front() == "onto"; });
    repair_verdicts(rest);
    return replace(document, listing, rest);
  }
  const auto is_verdict = [](const Line& line) { return is_any(line, {"vertex", "reject"}); };
  const std::size_t first = std::ranges::find_if(document, is_verdict) - document.begin();
  if (first == document.size()) return;
  Document verdicts;
  for (const Line& point : candidates(document)) {
    const auto known = std::ranges::find_if(document, [&](const Line& line) {
      return is_verdict(line) && slice(line, fields(line).front()) == point;
    });
    if (known != document.end()) {
      verdicts.push_back(*known);
    } else {
      replace(verdicts.emplace_back(Line{"vertex", "|"}), {1, 1}, point);
    }
  }
  std::erase_if(document, is_verdict);
  replace(document, {first, first}, verdicts);
}

}  // namespace knaphull::test
