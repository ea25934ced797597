#include "front/cli/items_table.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <utility>

#include "files/text/words.hpp"
#include "files/write/write.hpp"
#include "foundation/model/relation.hpp"

namespace knaphull::cli {

namespace {

using Cells = std::vector<std::string>;

// With more constraints than this the problem is no knapsack, and nobody would read the columns.
constexpr std::size_t most_weights = 10;

// Controls, separators, unusual blanks, and marks that are invisible or turn the text around.
bool is_hidden(std::uint32_t code) {
  constexpr auto ranges =
      std::to_array<std::pair<std::uint32_t, std::uint32_t>>({{0x7F, 0xA0},
                                                              {0xAD, 0xAD},
                                                              {0x34F, 0x34F},
                                                              {0x61C, 0x61C},
                                                              {0x115F, 0x1160},
                                                              {0x1680, 0x1680},
                                                              {0x180E, 0x180E},
                                                              {0x2000, 0x200F},
                                                              {0x2028, 0x202F},
                                                              {0x205F, 0x206F},
                                                              {0x3000, 0x3000},
                                                              {0x3164, 0x3164},
                                                              {0xFEFF, 0xFEFF},
                                                              {0xFFF9, 0xFFFF}});
  return std::ranges::any_of(ranges,
                             [&](const auto& r) { return r.first <= code && code <= r.second; });
}

// A JSON string, in which every character shows.
std::string escaped(const std::string& name) {
  const std::string json = detail::json_string(name);
  std::string text;
  for (std::string_view rest = json; !rest.empty();) {
    const std::string_view lead = detail::take(rest, 1);
    const std::string_view tail = detail::take_while(rest, detail::is_utf8_continuation);
    std::uint32_t code = static_cast<unsigned char>(lead.front());
    if (!tail.empty()) code &= 0x3FU >> std::min<std::size_t>(tail.size(), 3);
    for (const char c : tail) code = code << 6 | (static_cast<unsigned char>(c) & 0x3FU);
    if (!is_hidden(code)) {
      text.append(lead).append(tail);
      continue;
    }
    text += "\\u";
    for (const int shift : {12, 8, 4, 0}) text += "0123456789abcdef"[code >> shift & 15];
  }
  return text;
}

// A name must not break its line, run into the next column, or pass for a line of the totals.
std::string shown(const std::string& name) {
  std::string_view rest = name;
  const std::string_view word = detail::take_while(
      rest, [](char c) { return detail::is_letter(c) || detail::is_digit(c) || c == '_'; });
  const std::string text = escaped(name);
  const bool is_plain = !name.empty() && detail::trimmed(name) == name && !name.starts_with('"') &&
                        !detail::has(name, "  ") && !detail::has(text, "\\u") &&
                        !detail::is_one_of(word, {"total", "limit", "constant", "value"});
  return is_plain ? name : text;
}

std::size_t characters(const std::string& text) {
  return static_cast<std::size_t>(
      std::ranges::count_if(text, [](unsigned char c) { return (c & 0xc0) != 0x80; }));
}

// The names stand on the left, and the numbers on the right.
std::string aligned(const std::vector<Cells>& lines) {
  std::vector<std::size_t> widths(lines.front().size());
  for (const Cells& cells : lines) {
    for (std::size_t k = 0; k < cells.size(); ++k)
      widths[k] = std::max(widths[k], characters(cells[k]));
  }
  std::string text;
  for (const Cells& cells : lines) {
    for (std::size_t k = 0; k < cells.size(); ++k) {
      const std::string padding(widths[k] - characters(cells[k]), ' ');
      text += k == 0 ? cells[k] + padding : "  " + padding + cells[k];
    }
    text += '\n';
  }
  return text;
}

}  // namespace

std::string items_table(const Problem& problem, const std::vector<std::string>& names,
                        const std::optional<LinearObjective>& objective, const Optimum& optimum) {
  if (!optimum.feasible) return "infeasible\n";
  const std::size_t weights =
      problem.constraints.size() <= most_weights ? problem.constraints.size() : 0;
  std::vector<Cells> lines{{"item", "count"}};
  Cells limits{"limit", ""};
  for (std::size_t k = 0; k < weights; ++k) {
    const Constraint& row = problem.constraints[k];
    lines[0].push_back(weights == 1 ? "weight" : "weight" + std::to_string(k + 1));
    limits.push_back(std::string(detail::relation_symbol(row.relation)) + " " +
                     row.rhs.to_string());
  }
  if (objective) lines[0].emplace_back("profit");

  std::vector<Rational> totals(lines[0].size() - 1);
  for (std::size_t i = 0; i < optimum.point.size(); ++i) {
    const Integer& count = optimum.point[i];
    if (count.is_zero()) continue;
    std::vector<Rational> amounts{count};
    for (std::size_t k = 0; k < weights; ++k)
      amounts.emplace_back(count * problem.constraints[k].coefficients[i]);
    if (objective) amounts.push_back(objective->coefficients[i] * count);
    Cells& cells = lines.emplace_back(Cells{shown(names[i])});
    for (std::size_t k = 0; k < amounts.size(); ++k) {
      cells.push_back(amounts[k].to_string());
      totals[k] += amounts[k];
    }
  }
  if (objective && objective->constant != 0) {
    Cells& cells = lines.emplace_back(lines[0].size());
    cells.front() = "constant";
    cells.back() = objective->constant.to_string();
    totals.back() += objective->constant;
  }
  Cells& last = lines.emplace_back(Cells{"total"});
  for (const Rational& total : totals) last.push_back(total.to_string());
  if (weights > 0) lines.push_back(std::move(limits));
  return aligned(lines) + (objective ? "" : "value " + optimum.value.to_string() + "\n");
}

}  // namespace knaphull::cli
