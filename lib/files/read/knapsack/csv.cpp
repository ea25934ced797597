// A table of items, one a row.
#include <algorithm>
#include <array>
#include <utility>

#include "files/draft/items.hpp"
#include "files/read/knapsack/columns.hpp"
#include "files/read/knapsack/readers.hpp"
#include "files/read/knapsack/row_names.hpp"
#include "files/text/limits.hpp"
#include "files/text/table.hpp"
#include "files/text/words.hpp"

namespace knaphull::detail {

namespace {

// Whether a label such as `Total weight` or `# sold out` marks a row that is no item.
bool suggests_no_item(const std::string& label) {
  const std::string text = lowercase(label);
  if (text.starts_with("//") || (text.starts_with('#') && !starts_number(text.substr(1)))) {
    return true;
  }
  for (std::string_view rest = text; !rest.empty(); take(rest, 1)) {
    if (is_one_of(take_while(rest, is_letter),
                  {"total", "totals", "subtotal", "sum", "overall", "average", "mean", "capacity",
                   "limit", "budget", "max", "maximum", "gesamt", "summe", "somme", "suma",
                   "totale", "totaal"})) {
      return true;
    }
  }
  return false;
}

class TableReader {
 public:
  TableReader(Source& source, Header header, const ReadOptions& options)
      : source_(source), header_(std::move(header)), options_(options) {}

  ProblemFile read(const std::optional<std::string>& typed_capacity, WantedColumns& columns) {
    const std::vector<bool> in_form = columns_among(header_, columns.wanted);
    roles_ = column_roles(source_, header_, options_.table, in_form);
    if (options_.table.has_header) {
      note_title();
      add_column_of_row_names();
    }
    for (std::size_t i = 0; i < in_form.size(); ++i) {
      // Row names may have added a column in front.
      if (in_form[i])
        form_cells_.push_back({header_.cells[i].text, i + roles_.size() - in_form.size()});
    }
    read_rows();
    TableNumbers numbers(source_, numeric_cells(), header_.delimiter, options_.decimal_mark);
    Items items(source_);
    for (const Item& item : items_) {
      items.add(numbers.value(required(item, Role::weight, "weight")),
                of(item, Role::weight).place);
      const Cell& upper = of(item, Role::upper);
      if (means_no_bound(upper.text)) continue;
      items.set_upper(items.size() - 1, numbers.value(upper), upper.place);
    }
    if (!options_.capacity && !typed_capacity) {
      source_.fail({}, "a table of items needs --capacity");
    }
    items.set_capacity(
        typed_capacity ? numbers.flag_value("--capacity", *typed_capacity) : *options_.capacity,
        "--capacity");
    const Place place = header_.cells.front().place;
    ProblemFile file{to_problem(source_, items.finish(place)), names()};
    if (is_filled(Role::profit)) {
      Terms profits;
      for (const Item& item : items_) {
        profits.push_back({profits.size(), numbers.value(required(item, Role::profit, "profit"))});
      }
      file.objective = to_objective(source_, place, profits, 0, items_.size());
    }
    for (const FormCells& column : form_cells_) columns.found.push_back(amounts(column, numbers));
    warn_of_total(file);
    warn_of_list();
    if (!is_filled(Role::upper) && !options_.binary && !options_.upper) {
      source_.note("repeat", {},
                   "the table has no upper bounds, so items may repeat; --binary takes each at "
                   "most once");
    }
    return file;
  }

 private:
  /// The cells of the first four roles.
  using Item = std::array<Cell, 4>;

  /// A column that a form names.
  struct FormCells {
    std::string heading;
    std::size_t index;
    std::vector<Cell> cells = {};
  };

  FormColumn amounts(const FormCells& column, TableNumbers& numbers) {
    FormColumn read{column.heading};
    for (const Cell& cell : column.cells) {
      if (cell.text.empty()) source_.fail(cell.place, "this row has no " + cited(column.heading));
      read.amounts.push_back(numbers.value(cell));
    }
    return read;
  }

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

  void note_title() {
    std::string_view title =
        source_.text().substr(0, header_.cells.front().place.data() - source_.text().data());
    if (title.starts_with("sep=")) take_line(title);
    take_while(title, [](char c) { return is_blank(c) || has(",;|\"", {&c, 1}); });
    if (title.empty()) return;
    source_.note("title", title, "the text above the header is taken for a title, and not read");
  }

  void add_column_of_row_names() {
    const std::optional<RowNames> names = find_row_names(header_, roles_);
    if (!names) return;
    const bool are_read = !names->are_numbers && std::ranges::count(roles_, Role::name) == 0;
    roles_.insert(roles_.begin(), are_read ? Role::name : Role::remark);
    header_.delimiter = names->delimiter;
    source_.note(
        "row names", trimmed(header_.body),
        std::string("each row has one cell more than the header; the first is taken for ") +
            (names->are_numbers ? "a row number" : "a row name") + ", as R writes it");
  }

  void read_rows() {
    std::string_view rest = header_.body;
    std::optional<std::pair<Place, std::size_t>> first_long_row;
    std::optional<std::size_t> width;
    bool is_ragged = false;
    while (!rest.empty()) {
      // In a single column a comma belongs to the number.
      std::vector<Cell> cells = take_record(rest, header_.delimiter.value_or(';'));
      const Place start = cells.front().place;
      source_.require_limit(start, cells.size(), max_table_columns, "columns");
      const auto is_empty = [](const Cell& cell) { return cell.text.empty() && !cell.is_broken; };
      if (std::ranges::all_of(cells, is_empty)) continue;
      // Between blanks, nothing shows which cell is missing.
      if (header_.delimiter == ' ' && cells.size() != roles_.size()) {
        refuse_width(start, cells.size());
      }
      if (!first_long_row && cells.size() > roles_.size()) first_long_row = {start, cells.size()};
      is_ragged = is_ragged || (width && *width != cells.size());
      width = cells.size();
      add_item(cells);
    }
    if (!first_long_row) return;
    // A delimiter inside a cell shifts the rest of its row. Some programs end every row with one.
    const auto [row, cells] = *first_long_row;
    source_.note(
        "long rows", row,
        "warning: " + (is_ragged ? width_of(cells) : "every row is longer than the header") +
            "; the empty cells at the end are not read. Check that no cell holds the "
            "delimiter without quotes, and that the first is no row number");
  }

  [[nodiscard]] std::string width_of(std::size_t cells) const {
    return "this row has " + counted(cells, "cell") + ", but the table has " +
           counted(roles_.size(), "column");
  }

  [[noreturn]] void refuse_width(Place row, std::size_t cells) {
    source_.fail(row, width_of(cells) + "; a cell that holds the delimiter needs quotes");
  }

  // pandas and R number the rows in a first column without a heading.
  [[nodiscard]] bool is_row_number(const Cell& cell) const {
    return cell.text == std::to_string(items_.size()) ||
           cell.text == std::to_string(items_.size() + 1);
  }

  void add_item(std::vector<Cell>& cells) {
    const Place start = cells.front().place;
    require_matrix_size(source_, start, 1, items_.size() + 1);
    for (FormCells& column : form_cells_) {
      column.cells.push_back(column.index < cells.size() ? cells[column.index] : Cell{start, ""});
    }
    Item item;
    item.fill({start, ""});
    for (std::size_t i = 0; i < cells.size(); ++i) {
      Cell& cell = cells[i];
      if (cell.is_broken) source_.fail(cell.place, "this cell's quotes do not close at its end");
      const Role role = i < roles_.size() ? roles_[i] : Role::unnamed;
      if (role == Role::name || role == Role::remark) check_label(cell, role, i == 0);
      if (role < Role::remark) {
        item[static_cast<std::size_t>(role)] = std::move(cell);
      } else if (role == Role::unnamed && !cell.text.empty() && !(i == 0 && is_row_number(cell))) {
        source_.fail(cell.place, cited(cell.text) + " stands in a column without a heading; a " +
                                     "cell that holds the delimiter needs quotes");
      }
    }
    items_.push_back(std::move(item));
  }

  void check_label(const Cell& label, Role role, bool is_first) {
    const bool is_total = is_one_of(lowercase(label.text), {"total", "totals", "total:", "sum",
                                                            "subtotal", "grand total", "capacity"});
    const auto row = [&] { return "the row " + cited(label.text); };
    if (is_total && role == Role::name) {
      source_.fail(label.place,
                   row() + " does not look like an item; delete it, or rename the item");
    }
    // A remark may well mention a total.
    if (is_total || ((role == Role::name || is_first) && suggests_no_item(label.text))) {
      source_.note("total", label.place,
                   "warning: " + row() + " is read as an item; delete it if it is none");
    }
  }

  // A row of totals may have no label, or one in any language.
  void warn_of_total(const ProblemFile& file) {
    const Point& weights = file.problem.constraints.front().coefficients;
    if (weights.size() < 3) return;
    Integer sum;
    for (const Integer& weight : weights) sum += weight;
    const auto heaviest = std::ranges::max_element(weights);
    if (sum != *heaviest * 2) return;
    const std::size_t row = heaviest - weights.begin();
    const bool is_last = row + 1 == weights.size();
    const bool lacks_name = !file.names.empty() && of(items_[row], Role::name).text.empty();
    // Among a few small weights such a sum is common, so it takes a second sign.
    if (!(is_last && weights.size() > 3) && !lacks_name && !sums_profits(file, row)) return;
    source_.note("total", of(items_[row], Role::weight).place,
                 std::string("warning: this weight is the sum of ") +
                     (is_last ? "those above" : "the others") +
                     "; it is read as an item, so delete its row if that holds totals");
  }

  static bool sums_profits(const ProblemFile& file, std::size_t row) {
    if (!file.objective) return false;
    Rational sum;
    for (const Rational& profit : file.objective->coefficients) sum += profit;
    return sum == file.objective->coefficients[row] * 2;
  }

  // `120,250,310` may be a list, if neither other columns nor other rows speak against that.
  void warn_of_list() {
    if (header_.delimiter && items_.size() > 1) return;
    const std::string_view separators = options_.decimal_mark ? " " : ", ";
    for (const Item& item : items_) {
      const Cell& weight = of(item, Role::weight);
      if (weight.text.find_first_of(separators) == std::string::npos) continue;
      source_.note("list", weight.place,
                   "warning: " + cited(weight.text) +
                       " is read as one weight; if it is a list, give each weight a line");
      return;
    }
  }

  [[nodiscard]] std::vector<const Cell*> numeric_cells() const {
    std::vector<const Cell*> cells;
    for (const Item& item : items_) {
      for (const Role role : {Role::weight, Role::profit, Role::upper}) {
        cells.push_back(&of(item, role));
      }
    }
    for (const FormCells& column : form_cells_) {
      for (const Cell& cell : column.cells) cells.push_back(&cell);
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
  const ReadOptions& options_;
  std::vector<Role> roles_;
  std::vector<Item> items_;
  std::vector<FormCells> form_cells_;
};

}  // namespace

ProblemFile read_csv(Source& source, const ReadOptions& options,
                     const std::optional<std::string>& typed_capacity, WantedColumns& columns) {
  std::optional<Header> header = find_header(source.text(), options.table);
  if (!header) {
    const std::string& weight = options.table.weight;
    source.fail(source.text(),
                "no row is a header with " +
                    (weight.empty() ? "a 'weight' column" : "the column " + cited(weight)) +
                    ", above a row for each item; --weight-column names the heading, and "
                    "--no-header says that there is none");
  }
  return TableReader(source, std::move(*header), options).read(typed_capacity, columns);
}

}  // namespace knaphull::detail
