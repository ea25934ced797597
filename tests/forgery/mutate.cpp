#include "mutate.hpp"

#include <gmpxx.h>

#include <algorithm>
#include <optional>
#include <utility>

namespace knaphull::test {
namespace {

/// The number in a token such as `-5` or `2:-5`, and what precedes it.
std::optional<std::pair<std::string, mpz_class>> number_in(const std::string& token) {
  const std::size_t start = token.find(':') + 1;
  mpz_class value;
  if (value.set_str(token.substr(start), 10) != 0) return std::nullopt;
  return std::pair(token.substr(0, start), value);
}

class Mutator {
 public:
  Mutator(Document document, const Document& donor, std::mt19937_64& random)
      : lines_(std::move(document)), donor_(donor), random_(random) {}

  std::string run() {
    const bool repairs = !one_in(5);
    do {
      edit();
    } while (one_in(3) && lines_.size() > 4);
    if (repairs) {
      if (!one_in(4)) repair_verdicts(lines_);
      repair_counts(lines_);
    }
    std::string text = to_text(lines_);
    if (one_in(12)) edit_bytes(text);
    return text;
  }

 private:
  std::size_t below(std::size_t count) { return random_() % count; }
  bool one_in(std::size_t count) { return below(count) == 0; }
  template <class T>
  T pick(const std::vector<T>& items) {
    return items[below(items.size())];
  }
  std::string small_number() { return std::to_string(static_cast<int>(below(7)) - 2); }

  /// Mostly a line of the proof, with every keyword equally likely so that rare ones get their
  /// share.
  std::size_t some_line(const Document& document) {
    Line keywords;
    const std::size_t proof = std::min({find_line(document, "claim"), find_line(document, "cone"),
                                        find_line(document, "recession")});
    for (std::size_t i = proof; i + 1 < document.size(); ++i) {
      const std::string& keyword = document[i].front();
      if (keyword != "claim" && std::ranges::count(keywords, keyword) == 0)
        keywords.push_back(keyword);
    }
    if (keywords.empty() || one_in(4)) return below(document.size());
    return *line_like(document, pick(keywords));
  }

  template <class Test>
  std::optional<std::size_t> line_where(const Document& document, const Test& test) {
    std::vector<std::size_t> found;
    for (std::size_t i = 0; i < document.size(); ++i) {
      if (test(document[i])) found.push_back(i);
    }
    return found.empty() ? std::nullopt : std::optional(pick(found));
  }

  std::optional<std::size_t> line_like(const Document& document, const std::string& keyword) {
    return line_where(document, [&](const Line& line) { return line.front() == keyword; });
  }

  Line small_vector() {
    Line vector;
    for (std::size_t i = 1; i <= 4 && (i == 1 || one_in(2)); ++i) {
      if (!one_in(4)) vector.push_back(std::to_string(i) + ":" + small_number());
    }
    return vector;
  }

  /// A step that looks right, with random contents.
  Line invent(const std::string& keyword) {
    Line line{keyword};
    if (keyword == "sweep") return {keyword, "0", "0", "0"};
    if (keyword == "split") return {keyword, std::to_string(1 + below(4)), small_number()};
    if (keyword == "chords") return {keyword, pick<std::string>({"1", "1", "4", "60"}), "|"};
    if (keyword == "table") return {keyword, "|", "|", small_number(), "1"};
    if (keyword == "best") line = {keyword, std::to_string(1 + below(4)), "|"};
    replace(line, {line.size(), line.size()}, small_vector());
    return line;
  }

  Line some_point() {
    const std::vector<Line> points = candidates(lines_);
    if (points.empty() || one_in(4)) return small_vector();
    Line point = pick(points);
    if (!point.empty() && one_in(2)) edit_number(point[below(point.size())]);
    return point;
  }

  void edit() {
    const bool has_bounds = find_line(lines_, "bound") < lines_.size();
    if (has_bounds && one_in(5)) return edit_bounds();
    if (find_line(lines_, "generators") < lines_.size() && one_in(5)) return edit_generators();
    if (has_bounds && one_in(8)) return edit_problem();
    const std::size_t kind = below(20);
    if (kind < 6) return edit_token(lines_[some_line(lines_)]);
    if (kind < 9) return edit_field(lines_[some_line(lines_)]);
    if (kind < 10) return edit_word(lines_[some_line(lines_)]);
    if (kind < 13) return edit_lines();
    if (kind < 16) return edit_subtree();
    if (kind < 19) return edit_candidate();
    edit_problem();
  }

  void edit_number(std::string& token) {
    if (token == "*") token = small_number();
    auto number = number_in(token);
    if (!number) return;
    auto& [prefix, value] = *number;
    const mpz_class edge = mpz_class(1) << pick<int>({32, 63, 64, 127, 128, 200});
    value =
        pick<mpz_class>({value + 1, value - 1, value + 1, value - 1, -value, -value, 0, 2 * value,
                         value / 2, mpz_class(small_number()), value + edge, value * edge});
    if (!prefix.empty() && one_in(4)) prefix = small_number() + ":";
    token = prefix + value.get_str();
  }

  void edit_token(Line& line) {
    if (line.size() < 2) return line.push_back("1:" + small_number());
    const std::size_t i = 1 + below(line.size() - 1);
    const std::size_t kind = below(16);
    if (kind == 0) return replace(line, {i, i + 1}, {});
    if (kind == 1) return replace(line, {i, i}, {line[i]});
    if (kind == 2) return std::swap(line[i], line[1 + below(line.size() - 1)]);
    edit_number(line[i]);
  }

  void edit_field(Line& line) {
    const std::size_t which = below(fields(line).size());
    const Span field = fields(line)[which];
    const std::size_t kind = below(6);
    if (kind == 0) return replace(line, field, {});
    if (kind == 1) return replace(line, field, small_vector());
    if (kind == 2) {
      const Line& other = lines_[*line_like(lines_, line.front())];
      if (which < fields(other).size()) replace(line, field, slice(other, fields(other)[which]));
      return;
    }
    const int factor = kind == 3 ? 2 : kind == 4 ? -1 : 1;
    for (std::size_t i = field.begin; i < field.end; ++i) {
      auto number = number_in(line[i]);
      if (!number) continue;
      auto& [prefix, value] = *number;
      if (factor == 1 && prefix.empty()) prefix = std::to_string(i - field.begin + 1) + ":";
      line[i] = prefix + mpz_class(value * factor).get_str();
    }
  }

  void edit_word(Line& line) {
    static const Document families{{"cut", "mirror", "prefer", "dominated", "form", "under"},
                                   {"tighten", "empty"},
                                   {"skip", "point"},
                                   {"scan", "lists"},
                                   {"none", "max", "min"},
                                   {"vertex", "reject"},
                                   {"<=", "=", ">="},
                                   {"maximum", "minimum", "vertices", "facets"},
                                   {"generators", "facets"},
                                   {"given-ray", "given-line"},
                                   {"linear-maximum", "linear-minimum"},
                                   {"sum", "max", "min", "power"}};
    for (std::string& token : line) {
      for (const Line& family : families) {
        if ((family.front() == "none") != (line.front() == "onto")) continue;
        if (std::ranges::count(family, token) > 0) token = pick(family);
      }
    }
    if (line.front() == "optimum") line = {"infeasible"};
    if (line.size() > 1 && (line.front() == "lower" || line.front() == "upper")) {
      line[1 + below(line.size() - 1)] = "*";
    }
  }

  void edit_lines() {
    const std::size_t i = some_line(lines_);
    const Document& source = one_in(2) ? lines_ : donor_;
    const Line other = source[line_like(source, lines_[i].front()).value_or(below(source.size()))];
    const std::size_t kind = below(6);
    std::size_t end = i + 1;  // a facet goes with its simplices
    while (lines_[i].front() == "facet" && end < lines_.size() && lines_[end].front() == "simplex")
      ++end;
    if (kind < 2) return replace(lines_, {i, end}, {});
    if (kind == 2) return replace(lines_, {i, i}, {other});
    if (kind == 3) return replace(lines_, {i, i + 1}, {other});
    std::swap(lines_[i], lines_[kind == 4 ? (i + 1) % lines_.size() : some_line(lines_)]);
  }

  void edit_subtree() {
    const auto start = line_where(lines_, is_step);
    if (!start) return;
    const Span tree = subtree(lines_, *start);
    const Span before{tree.begin, tree.begin};
    const Document& source = one_in(2) ? lines_ : donor_;
    const Line closer =
        invent(pick<std::string>({"empty", "mirror", "dominated", "under", "sweep", "best"}));
    switch (below(7)) {
      case 0:
        return replace(lines_, tree, {closer});
      case 1:
        return replace(lines_, tree,
                       slice(source, subtree(source, line_where(source, is_step).value_or(0))));
      case 2:
        return replace(lines_, before,
                       {invent(pick<std::string>({"cut", "prefer", "tighten", "form", "best"}))});
      case 3:
        return replace(lines_, before, {{"unit", std::to_string(tree.end - tree.begin)}});
      case 4:
        replace(lines_, {tree.end, tree.end}, one_in(2) ? slice(lines_, tree) : Document{closer});
        return replace(lines_, before, {invent("split")});
      default:
        return edit_split();
    }
  }

  /// Swaps the branches of a split, or leaves one in the place of both.
  void edit_split() {
    const auto split = line_like(lines_, "split");
    if (!split) return;
    const Span low = subtree(lines_, *split + 1);
    const Span high = subtree(lines_, low.end);
    Document kept = slice(lines_, one_in(2) ? high : low);
    if (one_in(3)) {
      kept = slice(lines_, high);
      replace(kept, {kept.size(), kept.size()}, slice(lines_, low));
      return replace(lines_, {low.begin, high.end}, kept);
    }
    replace(lines_, {*split, high.end}, kept);
  }

  /// Takes a bound twice, as the cases of a node, or drops it, or puts steps of its own kind in it.
  void edit_bounds() {
    const std::size_t start = *line_like(lines_, "bound");
    const Span bound{start, subtree(lines_, start + 1).end};
    const Span tree =
        subtree(lines_, start + 1 + below(std::max(bound.end - start, std::size_t{2}) - 1));
    switch (below(5)) {
      case 0:
        replace(lines_, {start, start}, slice(lines_, bound));
        return replace(lines_, {start, start}, {{"cases", std::to_string(1 + below(3))}});
      case 1:
        return replace(
            lines_, {start > 0 && lines_[start - 1][0] == "cases" ? start - 1 : start, bound.end},
            {});
      case 2:
        return replace(lines_, tree, {invent("table")});
      case 3:
        return replace(lines_, tree,
                       {invent("chords"), {"empty", std::to_string(1 + below(5)) + ":1"}});
      default:
        // Where this split is allowed shows the range of the new row.
        replace(lines_, {tree.begin, tree.begin}, slice(lines_, tree));
        replace(lines_, {tree.begin, tree.begin},
                {invent("chords"),
                 {"split", std::to_string(2 + below(7)),
                  std::to_string(below(std::size_t{1} << below(9)))}});
    }
  }

  /// Adds or drops a generator of a shadow, and keeps the order of the replay a permutation.
  void edit_generators() {
    const std::size_t first = find_line(lines_, "generators") + 1;
    std::size_t end = first;
    while (end < lines_.size() && lines_[end].front() != "cone") ++end;
    if (first == end) return;
    const std::size_t i = first + below(end - first);
    Line added = lines_[i];
    edit_token(added);
    const bool adds = one_in(2);
    const std::size_t count = added.front() == "line" ? 2 : 1;
    while (end < lines_.size() && lines_[end].front() != "replay") ++end;
    if (end < lines_.size() && lines_[end].size() >= 4 + count && lines_[end][1] == "generators") {
      Line& order = lines_[end];
      const std::size_t length = adds ? order.size() - 4 + count : order.size() - 4 - count;
      order.resize(4);
      while (order.size() < 4 + length) order.push_back(std::to_string(order.size() - 3));
    }
    const std::size_t at = adds ? i + below(2) : i;
    replace(lines_, {at, adds ? at : at + 1}, adds ? Document{added} : Document());
  }

  void edit_candidate() {
    const std::size_t kind = below(6);
    const Line point = some_point();
    const auto found = line_like(
        lines_, pick<std::string>({"point", "point", "vertex", "vertex", "reject", "optimum"}));
    if (!found) return edit_token(lines_[some_line(lines_)]);
    const std::size_t i = *found;
    Line& line = lines_[i];
    if (line.front() == "vertex" || line.front() == "reject") return flip_verdict(line);
    if (line.front() == "point" && kind < 2) return replace(lines_, {i, i + 1}, {});
    Line changed = line;
    replace(changed, {1, changed.size()}, point);
    if (line.front() == "point" && kind == 2) changed = invent("skip");
    replace(lines_, {i, kind < 4 ? i + 1 : i}, {changed});
  }

  void flip_verdict(Line& line) {
    Line tail{"|"};
    if (line.front() == "reject") {
      replace(tail, {1, 1}, small_vector());
    } else {
      tail.clear();
      do {
        replace(tail, {0, 0}, some_point());
        replace(tail, {0, 0}, {"|", one_in(2) ? "1" : small_number(), "|"});
      } while (!one_in(2));
    }
    line.front() = line.front() == "reject" ? "vertex" : "reject";
    replace(line, {fields(line).front().end, line.size()}, tail);
  }

  void edit_problem() {
    const std::size_t claim = find_line(lines_, "claim");
    if (claim == 0 || claim == lines_.size()) return;
    if (one_in(4)) return edit_word(lines_[claim - below(2)]);
    if (one_in(4))
      return replace(lines_, {0, claim}, slice(donor_, {0, find_line(donor_, "claim")}));
    edit_token(lines_[claim > 2 ? 2 + below(claim - 2) : 0]);
  }

  void edit_bytes(std::string& text) {
    const std::size_t at = below(text.size() + 1);
    const std::size_t line_end = std::min(text.find('\n', at), text.size());
    const auto bytes = pick<std::string>(
        {" ", " ", "0", "-", "+", ":", "|", " | ", "\r", "\n", "\t", "_", "x", "\xff", {'\0'}});
    const std::size_t kind = below(6);
    if (kind == 0) text.resize(one_in(2) ? at : line_end);
    if (kind == 1) text.erase(at, 1);
    if (kind == 2) text.insert(line_end, bytes);
    if (kind > 2) text.insert(at, bytes);
  }

  Document lines_;
  const Document& donor_;
  std::mt19937_64& random_;
};

}  // namespace

std::string mutate(Document document, const Document& donor, std::mt19937_64& random) {
  return Mutator(std::move(document), donor, random).run();
}

}  // namespace knaphull::test
