#include "questions/vertices/unit_data.hpp"

#include <algorithm>

#include "foundation/proof/text.hpp"
#include "running/units/data_text.hpp"

namespace knaphull::detail {

namespace {

// Each candidate follows a `|`, as a vector of the certificate.
std::string search_data(const Steps& steps) {
  std::string data = std::to_string(steps.boxes);
  for (const Point& candidate : steps.candidates) {
    data += " |";
    append_vector(data, candidate);
  }
  return data;
}

}  // namespace

UnitOutput search_output(const Steps& steps) {
  return {"unit " + std::to_string(std::ranges::count(steps.text, '\n')) + "\n" + steps.text,
          search_data(steps)};
}

void read_search_data(std::string_view data, std::size_t variables, Steps& steps) {
  steps.boxes = count_below(take_until(data, ' '), SIZE_MAX);
  steps.candidates.clear();
  for (std::size_t next = variables; !data.empty();) {
    std::string_view token = take_until(data, ' ');
    const bool is_sparse = token.find(':') != std::string_view::npos;
    // Version 1 has dense vectors, and no bars.
    if (token == "|" || steps.candidates.empty() || (next == variables && !is_sparse)) {
      steps.candidates.emplace_back(variables);
      next = 0;
    }
    if (token == "|") continue;
    if (is_sparse) next = count_below(take_until(token, ':'), variables + 1) - 1;
    if (next >= variables) refuse_unit_data();
    steps.candidates.back()[next++] = Integer(token);
  }
}

// Each piece is a line of search data, its steps and a `;`. Between two pieces, a line gives
// `row low high` for each range in which the open box differs from the one before.
std::string top_data(const TreeTop& top) {
  std::string data;
  for (std::size_t unit = 0;; ++unit) {
    data += search_data(top.pieces[unit]) + '\n' + top.pieces[unit].text + ';';
    if (unit == top.open.size()) return data;
    const auto& [low, high] = top.open[unit];
    for (std::size_t r = 0; r < low.size(); ++r) {
      if (unit > 0 && low[r] == top.open[unit - 1].low[r] && high[r] == top.open[unit - 1].high[r])
        continue;
      append_dense(data, std::initializer_list<Integer>{r, low[r], high[r]});
    }
    data += '\n';
  }
}

TreeTop read_top_data(std::string_view data, const Rows& rows) {
  TreeTop top;
  for (Box box{Point(rows.size()), Point(rows.size())};; top.open.push_back(box)) {
    Steps& piece = top.pieces.emplace_back();
    read_search_data(take_until(data, '\n'), rows.variables, piece);
    piece.text = take_until(data, ';');
    if (data.empty()) return top;
    std::string_view changes = take_until(data, '\n');
    for (take_until(changes, ' '); !changes.empty();) {
      const std::size_t r = count_below(take_until(changes, ' '), rows.size());
      box.low[r] = Integer(take_until(changes, ' '));
      box.high[r] = Integer(take_until(changes, ' '));
      // A search need not end on a box that none could have left.
      if (box.low[r] > box.high[r] || box.low[r] < rows.lower[r].value_or(box.low[r]) ||
          box.high[r] > rows.upper[r].value_or(box.high[r]))
        refuse_unit_data();
    }
  }
}

}  // namespace knaphull::detail
