#include "front/cli/items_table.hpp"

#include <algorithm>

#include "files/write/write.hpp"
#include "foundation/model/relation.hpp"

namespace knaphull::cli {

namespace {

using Cells = std::vector<std::string>;

// With more constraints than this the problem is no knapsack, and nobody would read the columns.
constexpr std::size_t most_weights = 10;

// A name must not break its line, or pass for a line of the totals.
std::string shown(const std::string& name) {
  const auto is_control = [](unsigned char c) { return c < ' ' || c == 0x7f; };
  const bool is_plain = !name.empty() && name != "total" && name != "limit" && name != "constant" &&
                        std::ranges::none_of(name, is_control);
  return is_plain ? name : detail::json_string(name);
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
