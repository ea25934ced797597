// A table of items, one a row, under a header that names a `weight` column.
#include <algorithm>
#include <array>
#include <utility>

#include "files/draft/items.hpp"
#include "files/read/knapsack/readers.hpp"
#include "files/text/decode.hpp"
#include "files/text/limits.hpp"
#include "files/text/table.hpp"
#include "files/text/words.hpp"

namespace knaphull::detail {

namespace {

enum class Role { weight, name, profit, upper, remark, unnamed, unknown };

// How many lines of title may stand above the header.
constexpr std::size_t max_title_lines = 1000;

Role role_of(const Cell& heading) {
  const std::string text = lowercase(without_typography(heading.text));
  // A unit may follow, as in `Weight (kg)`.
  const bool has_unit = text.ends_with(')') || text.ends_with(']');
  std::string_view word = text;
  if (has_unit) word = word.substr(0, word.find_first_of("(["));
  skip_prefix(word, "#");
  word = trimmed(word);
  if (text.empty()) return Role::unnamed;
  if (is_one_of(word, {"weight", "weights"})) return Role::weight;
  if (is_one_of(word, {"name", "names", "item"})) return Role::name;
  if (is_one_of(word, {"profit", "profits", "value"})) return Role::profit;
  if (is_one_of(word, {"upper", "upper bound", "upper_bound"})) return Role::upper;
  if (is_one_of(word,
                {"note", "notes", "comment", "comments", "remark", "remarks", "description"})) {
    return Role::remark;
  }
  return Role::unknown;
}

struct Header {
  std::vector<Cell> cells;
  /// None if the header is a single cell.
  std::optional<char> delimiter;
  /// The text after the header.
  std::string_view body;
};

std::optional<Header> header_on(std::string_view line, std::string_view body) {
  if (!has(lowercase(line), "weight")) return std::nullopt;
  std::optional<Header> single;
  for (const char delimiter : {',', ';', '\t', '|'}) {
    std::string_view rest = line;
    std::vector<Cell> cells = take_record(rest, delimiter);
    if (std::ranges::none_of(cells, [](const Cell& c) { return role_of(c) == Role::weight; })) {
      continue;
    }
    if (cells.size() > 1) return Header{std::move(cells), delimiter, body};
    single = Header{std::move(cells), std::nullopt, body};
  }
  return single;
}

// A title such as `Weights` looks like a header, so the last one above the data counts.
std::optional<Header> find_header(std::string_view text) {
  std::optional<Header> header;
  for (std::size_t count = 0; count <= max_title_lines && !text.empty(); ++count) {
    const std::string_view line = take_line(text);
    if (auto found = header_on(line, text)) {
      header = std::move(found);
    } else if (header && line.find_first_not_of(" \t,;|\"") != std::string_view::npos) {
      break;
    }
  }
  return header;
}

class TableReader {
 public:
  TableReader(Source& source, Header header) : source_(source), header_(std::move(header)) {}

  ProblemFile read(const ReadOptions& options) {
    read_header();
    read_rows();
    TableNumbers numbers(source_, numeric_cells(), header_.delimiter, options.decimal_mark);
    Items items(source_);
    for (const Item& item : items_) {
      items.add(numbers.value(required(item, Role::weight, "weight")),
                of(item, Role::weight).place);
      const Cell& upper = of(item, Role::upper);
      if (means_no_bound(upper.text)) continue;
      items.set_upper(items.size() - 1, numbers.value(upper), upper.place);
    }
    if (!options.capacity) source_.fail({}, "a table of items needs --capacity");
    items.set_capacity(*options.capacity, "--capacity");
    const Place place = header_.cells.front().place;
    ProblemFile file{to_problem(source_, items.finish(place)), names()};
    warn_of_total(file.problem.constraints.front().coefficients);
    if (is_filled(Role::profit)) {
      Terms profits;
      for (const Item& item : items_) {
        profits.push_back({profits.size(), numbers.value(required(item, Role::profit, "profit"))});
      }
      file.objective = to_objective(source_, place, profits, 0, items_.size());
    }
    return file;
  }

 private:
  /// The cells of the first four roles.
  using Item = std::array<Cell, 4>;

  static const Cell& of(const Item& item, Role role) {
    return item[static_cast<std::size_t>(role)];
  }

  const Cell& required(const Item& item, Role role, const std::string& what) {
    const Cell& cell = of(item, role);
    if (cell.text.empty()) source_.fail(cell.place, "this row has no " + what);
    return cell;
  }

  [[nodiscard]] bool is_filled(Role role) const {
    return std::ranges::any_of(items_, [&](const Item& i) { return !of(i, role).text.empty(); });
  }

  void read_header() {
    source_.require_limit(header_.cells.front().place, header_.cells.size(), max_table_columns,
                          "columns");
    for (const Cell& heading : header_.cells) {
      const Role role = role_of(heading);
      if (role == Role::unknown || heading.is_broken) {
        source_.fail(heading.place, "the column " + cited(heading.text) + " is not supported; " +
                                        "the columns are weight, name, profit, upper and notes");
      }
      if (role < Role::remark && std::ranges::find(roles_, role) != roles_.end()) {
        source_.fail(heading.place, "the column " + cited(heading.text) + " repeats another");
      }
      roles_.push_back(role);
    }
    std::string_view title =
        source_.text().substr(0, header_.cells.front().place.data() - source_.text().data());
    if (title.starts_with("sep=")) take_line(title);
    take_while(title, [](char c) { return is_blank(c) || has(",;|\"", {&c, 1}); });
    if (title.empty()) return;
    source_.note("title", title, "the text above the header is taken for a title, and not read");
  }

  void read_rows() {
    std::string_view rest = header_.body;
    while (!rest.empty()) {
      // In a single column a comma belongs to the number.
      std::vector<Cell> cells = take_record(rest, header_.delimiter.value_or(';'));
      source_.require_limit(cells.front().place, cells.size(), max_table_columns, "columns");
      const auto is_empty = [](const Cell& cell) { return cell.text.empty() && !cell.is_broken; };
      if (!std::ranges::all_of(cells, is_empty)) add_item(cells);
    }
  }

  // pandas and R number the rows in a first column without a heading.
  [[nodiscard]] bool is_row_number(const Cell& cell) const {
    return cell.text == std::to_string(items_.size()) ||
           cell.text == std::to_string(items_.size() + 1);
  }

  void add_item(std::vector<Cell>& cells) {
    const Place start = cells.front().place;
    require_matrix_size(source_, start, 1, items_.size() + 1);
    Item item;
    item.fill({start, ""});
    for (std::size_t i = 0; i < cells.size(); ++i) {
      Cell& cell = cells[i];
      if (cell.is_broken) source_.fail(cell.place, "this cell's quotes do not close at its end");
      const Role role = i < roles_.size() ? roles_[i] : Role::unnamed;
      if (role < Role::remark) {
        item[static_cast<std::size_t>(role)] = std::move(cell);
      } else if (role == Role::unnamed && !cell.text.empty() && !(i == 0 && is_row_number(cell))) {
        source_.fail(cell.place, cited(cell.text) + " stands in a column without a heading; a " +
                                     "cell that holds the delimiter needs quotes");
      }
    }
    const Cell& name = of(item, Role::name);
    if (is_one_of(lowercase(name.text),
                  {"total", "totals", "total:", "sum", "subtotal", "grand total", "capacity"})) {
      source_.fail(name.place, "the row " + cited(name.text) +
                                   " does not look like an item; delete it, or rename the item");
    }
    items_.push_back(std::move(item));
  }

  // A row of totals may have no label, or one in any language.
  void warn_of_total(const Point& weights) {
    Integer sum;
    for (const Integer& weight : weights) sum += weight;
    if (weights.size() < 4 || sum != weights.back() * 2) return;
    source_.note("total", of(items_.back(), Role::weight).place,
                 "warning: this weight is the sum of those above; it is read as an item, so "
                 "delete its row if that holds totals");
  }

  [[nodiscard]] std::vector<const Cell*> numeric_cells() const {
    std::vector<const Cell*> cells;
    for (const Item& item : items_) {
      for (const Role role : {Role::weight, Role::profit, Role::upper}) {
        cells.push_back(&of(item, role));
      }
    }
    return cells;
  }

  [[nodiscard]] std::vector<std::string> names() const {
    std::vector<std::string> result;
    if (!is_filled(Role::name)) return result;
    for (const Item& item : items_) {
      const std::string& name = of(item, Role::name).text;
      result.push_back(name.empty() ? "x" + std::to_string(result.size() + 1) : name);
    }
    return result;
  }

  Source& source_;
  Header header_;
  std::vector<Role> roles_;
  std::vector<Item> items_;
};

}  // namespace

bool has_item_header(std::string_view text) { return find_header(text).has_value(); }

ProblemFile read_csv(Source& source, const ReadOptions& options) {
  std::optional<Header> header = find_header(source.text());
  if (!header) {
    source.fail(source.text(), "no row is a header with a 'weight' column, with cells separated " +
                                   std::string("by commas, semicolons, tabs or bars"));
  }
  return TableReader(source, std::move(*header)).read(options);
}

}  // namespace knaphull::detail
