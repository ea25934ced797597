#include "files/read/knapsack/columns.hpp"

#include <algorithm>
#include <set>
#include <string>
#include <utility>

#include "files/text/limits.hpp"
#include "files/text/words.hpp"

namespace knaphull::detail {

namespace {

// How many lines of title may stand above the header.
constexpr std::size_t max_title_lines = 1000;

bool is_number_like(const Cell& cell) {
  const auto is_wordy = [](char c) { return is_letter(c) && c != 'e' && c != 'E'; };
  return std::ranges::any_of(cell.text, is_digit) && std::ranges::none_of(cell.text, is_wordy) &&
         !is_letter(cell.text.front());
}

// The columns that a heading, or else a number counted from 1, stands for.
std::vector<std::size_t> columns_named(const std::vector<Cell>& cells, std::string_view name) {
  const std::string wanted = lowercase(trimmed(name));
  std::vector<std::size_t> found;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if (is_digits(wanted) ? wanted == std::to_string(i + 1) : wanted == lowercase(cells[i].text)) {
      found.push_back(i);
    }
  }
  return found;
}

bool is_header(const std::vector<Cell>& cells, char delimiter, const TableLayout& layout) {
  if (std::ranges::any_of(cells, is_number_like)) return false;
  if (!layout.weight.empty()) {
    const std::vector<std::size_t> named = columns_named(cells, layout.weight);
    return !named.empty() && !cells[named.front()].text.empty();
  }
  bool has_weight = false;
  for (const Cell& cell : cells) {
    const Role role = role_of(cell.text);
    // Any title falls apart into words.
    if (delimiter == ' ' && role == Role::unknown) return false;
    has_weight = has_weight || role == Role::weight || role == Role::money;
  }
  return has_weight;
}

// The split of `line` into the most cells that `fits`. Blanks separate only if nothing else does.
template <class Predicate>
std::optional<Header> best_split(std::string_view line, std::string_view body, Predicate fits) {
  std::optional<Header> best;
  for (const char delimiter : {',', ';', '\t', '|', ' '}) {
    if (delimiter == ' ' && best && best->delimiter) break;
    std::string_view rest = line;
    std::vector<Cell> cells = take_record(rest, delimiter);
    if ((best && cells.size() <= best->cells.size()) || !fits(cells, delimiter)) continue;
    const bool is_single = cells.size() == 1;
    best = Header{std::move(cells), is_single ? std::nullopt : std::optional(delimiter), body};
  }
  return best;
}

std::optional<Header> header_of_first_row(std::string_view text) {
  std::string_view body = text;
  std::string_view line = take_line(text);
  while (!text.empty() && line.find_first_not_of(" \t,;|\"") == std::string_view::npos) {
    body = text;
    line = take_line(text);
  }
  // Beside another delimiter, commas are parts of numbers or of names.
  const auto splits = [&](char delimiter) {
    std::string_view rest = line;
    const std::vector<Cell> cells = take_record(rest, delimiter);
    return cells.size() > 1 && std::ranges::none_of(cells, &Cell::is_broken);
  };
  const bool has_other = splits(';') || splits('\t') || splits('|');
  std::optional<Header> header = best_split(line, body, [&](const auto& cells, char delimiter) {
    return cells.size() == 1 || (splits(delimiter) && (delimiter != ',' || !has_other));
  });
  if (!header) return header;
  for (Cell& cell : header->cells) cell = {cell.place, ""};
  return header;
}

bool is_delimited(const Header& header) { return header.delimiter && header.delimiter != ' '; }

bool has_plain_weight(const Header& header) {
  return header.delimiter != ' ' &&
         std::ranges::any_of(header.cells, [](const Cell& c) { return is_plain_weight(c.text); });
}

// Removes the next record if it could be an item under this header.
bool skip_item(std::string_view& text, const Header& header) {
  std::string_view rest = text;
  const std::vector<Cell> cells = take_record(rest, header.delimiter.value_or(';'));
  const bool may_be_short = !header.delimiter || role_of(header.cells.front().text) == Role::weight;
  const auto is_amount = [](const Cell& cell) {
    return is_number_like(cell) || starts_number(cell.text);
  };
  if ((cells.size() == 1 && !may_be_short) || std::ranges::any_of(cells, &Cell::is_broken) ||
      std::ranges::none_of(cells, is_amount)) {
    return false;
  }
  text = rest;
  return true;
}

// Whether `earlier` was a title, and its seeming `items` a date or the like. The heading of a
// second table must not make a title of the first.
bool supersedes(const Header& later, const Header& earlier, std::size_t items,
                const TableLayout& layout) {
  const bool is_lone_word = layout.weight.empty() && !earlier.delimiter &&
                            !has(lowercase(earlier.cells.front().text), "weight");
  return items == 0 || is_lone_word || (has_plain_weight(later) && !has_plain_weight(earlier)) ||
         (items == 1 && is_delimited(later) && !is_delimited(earlier));
}

// Above single numbers, `Item weight` is one heading.
template <class Predicate>
void join_words(Header& header, Predicate fits) {
  if (header.delimiter != ' ') return;
  std::string_view body = trimmed(header.body);
  if (take_record(body, ' ').size() > 1) return;
  const Place last = header.cells.back().place;
  std::string_view line(header.cells.front().place.data(), last.data() + last.size());
  std::vector<Cell> cells = take_record(line, ';');
  if (cells.size() == 1 && fits(cells, ';')) header = {std::move(cells), std::nullopt, header.body};
}

class RoleChooser {
 public:
  RoleChooser(Source& source, const Header& header, const TableLayout& layout,
              const std::vector<bool>& in_form)
      : source_(source),
        cells_(header.cells),
        layout_(layout),
        in_form_(in_form),
        roles_(cells_.size()) {}

  std::vector<Role> choose() {
    obey_flags();
    // A heading with one meaning goes first, and the vaguer ones take what is left. Among each,
    // a column that a form names goes last, since it has a use already.
    for (int turn = 0; turn < 4; ++turn) {
      for (std::size_t i = 0; i < cells_.size(); ++i) {
        const Role role = role_of(cells_[i].text);
        const bool yields = in_form_[i] && !is_plain_weight(cells_[i].text);
        if (!roles_[i] && turn == (role >= Role::identifier ? 2 : 0) + (yields ? 1 : 0)) {
          roles_[i] = in_form_[i] && is_spare(i, role) ? Role::remark : settled(i, role);
        }
      }
    }
    if (!is_taken(Role::weight)) {
      source_.fail(cells_.front().place, "no column holds the weights; --weight-column names one");
    }
    if (!unread_.empty()) {
      source_.note("unread", {},
                   "columns that are not read: " + cited_list({unread_.begin(), unread_.end()}));
    }
    std::vector<Role> roles;
    roles.reserve(roles_.size());
    for (const auto& role : roles_) roles.push_back(*role);
    return roles;
  }

 private:
  [[nodiscard]] bool is_taken(Role role) const {
    return std::ranges::find(taken_, role) != taken_.end();
  }

  // Whether the column has no role to play in the problem itself.
  [[nodiscard]] bool is_spare(std::size_t i, Role role) const {
    if (role == Role::unknown || rate_in(cells_[i].text) == Rate::yes) return true;
    if (role == Role::money) return is_taken(Role::weight) && is_taken(Role::profit);
    return is_taken(role);
  }

  [[nodiscard]] bool has_user_looked() const {
    return !flagged_.empty() || std::ranges::count(in_form_, true) > 0;
  }

  Role claim(Role role) {
    taken_.push_back(role);
    return role;
  }

  void assign(const std::string& flag, const std::string& name, Role role) {
    if (name.empty()) return;
    const std::vector<std::size_t> found = columns_named(cells_, name);
    if (found.empty() || (found.size() > 1 && role != Role::remark)) {
      source_.fail(cells_.front().place,
                   flag + ": " + (found.empty() ? "no column" : "more than one column") + " is " +
                       cited(name) + "; give a heading, or a number from 1 to " +
                       std::to_string(cells_.size()));
    }
    for (const std::size_t i : found) {
      if (roles_[i]) source_.fail(cells_[i].place, flag + ": this column is named twice");
      roles_[i] = role == Role::remark ? role : claim(role);
    }
  }

  void obey_flags() {
    assign("--weight-column", layout_.weight, Role::weight);
    assign("--profit-column", layout_.profit, Role::profit);
    assign("--name-column", layout_.name, Role::name);
    assign("--upper-column", layout_.upper, Role::upper);
    flagged_ = taken_;
    for (const std::string& name : layout_.ignored) assign("--ignore-columns", name, Role::remark);
    if (!layout_.has_header && cells_.size() == 1 && !roles_[0]) roles_[0] = claim(Role::weight);
  }

  Role pass_over(std::size_t i) {
    unread_.push_back(layout_.has_header ? cells_[i].text : std::to_string(i + 1));
    return Role::remark;
  }

  [[noreturn]] void refuse(const Cell& heading, const std::string& cause) {
    source_.fail(heading.place, "the column " + cited(heading.text) + " " + cause +
                                    "; name it in --weight-column, --profit-column, --name-column, "
                                    "--upper-column or --ignore-columns");
  }

  Role announce(const Cell& heading, Role role, std::string_view meaning) {
    source_.note(meaning, heading.place,
                 "the column " + cited(heading.text) + " is read as " + std::string(meaning));
    return claim(role);
  }

  Role settled_money(std::size_t i) {
    const auto is_open_money = [&](std::size_t k) {
      return !roles_[k] && !in_form_[k] && role_of(cells_[k].text) == Role::money;
    };
    if (is_taken(Role::weight) && is_taken(Role::profit) && !flagged_.empty()) return pass_over(i);
    bool is_clear = is_taken(Role::weight) != is_taken(Role::profit);
    for (std::size_t k = i + 1; k < cells_.size(); ++k) is_clear = is_clear && !is_open_money(k);
    if (!is_clear) refuse(cells_[i], "could hold the weights or the profits");
    return is_taken(Role::weight) ? announce(cells_[i], Role::profit, "the profits")
                                  : announce(cells_[i], Role::weight, "the weights");
  }

  bool holds_amounts_per_item(std::size_t i, Role role) {
    if (role != Role::weight && role != Role::profit && role != Role::money) return true;
    const Cell& heading = cells_[i];
    const Rate rate = rate_in(heading.text);
    if (rate == Rate::no) return true;
    if (rate == Rate::yes) {
      if (flagged_.empty()) refuse(heading, "holds rates, not an amount for each item");
      return false;
    }
    // Brackets hold a unit, which is free text, so the table keeps its other answers.
    const bool is_read = rate == Rate::perhaps || role == Role::weight ||
                         (role == Role::money && !is_taken(Role::weight));
    source_.note(is_read ? "doubtful rate" : "rate", heading.place,
                 "warning: the column " + cited(heading.text) +
                     (is_read ? " may hold rates, but is read as an amount for each item"
                              : " holds rates, so it is not read; --profit-column takes them as "
                                "the profits"));
    return is_read;
  }

  Role settled(std::size_t i, Role role) {
    const Cell& heading = cells_[i];
    if (!layout_.has_header) return pass_over(i);
    if (heading.is_broken) refuse(heading, "is not supported");
    if (role == Role::remark || role == Role::unnamed) return role;
    if (!holds_amounts_per_item(i, role)) return pass_over(i);
    if (role == Role::money) return settled_money(i);
    if (role == Role::identifier) return is_taken(Role::name) ? pass_over(i) : claim(Role::name);
    if (role == Role::unknown) {
      // Unless the user has looked at the columns, this may be a misspelt `upper`.
      if (!has_user_looked()) refuse(heading, "is not supported");
      return pass_over(i);
    }
    if (std::ranges::find(flagged_, role) != flagged_.end()) return pass_over(i);
    if (is_taken(role)) {
      if (role != Role::name) refuse(heading, "repeats another");
      return pass_over(i);
    }
    if (role == Role::weight && in_form_[i] && !is_plain_weight(heading.text)) {
      return announce(heading, role, "the weights");
    }
    if (role == Role::upper && !has(lowercase(heading.text), "upper")) {
      return announce(heading, role, "upper bounds: each item is taken at most that often");
    }
    return claim(role);
  }

  Source& source_;
  const std::vector<Cell>& cells_;
  const TableLayout& layout_;
  const std::vector<bool>& in_form_;
  std::vector<std::optional<Role>> roles_;
  std::vector<Role> taken_;
  std::vector<Role> flagged_;
  std::vector<std::string> unread_;
};

}  // namespace

// A title such as `Weights` looks like a header, so the last one above the data counts.
std::optional<Header> find_header(std::string_view text, const TableLayout& layout) {
  if (!layout.has_header) return header_of_first_row(text);
  const auto fits = [&](const auto& cells, char delimiter) {
    return is_header(cells, delimiter, layout);
  };
  // Every line has a column 1, so a number cannot tell a header from a row like `rope,4 kg`.
  const bool is_numbered = is_digits(layout.weight);
  std::optional<Header> header;
  std::size_t items = 0;
  for (std::size_t count = 0; count <= max_title_lines && !text.empty(); ++count) {
    if (header && !is_numbered && skip_item(text, *header)) {
      ++items;
      continue;
    }
    const std::string_view line = take_line(text);
    const bool ends_search = is_numbered && std::ranges::any_of(line, is_digit);
    const bool has_words = !is_ascii(line) || std::ranges::any_of(line, is_letter);
    std::optional<Header> found = has_words ? best_split(line, text, fits) : std::nullopt;
    if (ends_search && (header || !found)) break;
    if (found && (!header || supersedes(*found, *header, items, layout))) {
      header = std::move(found);
      items = 0;
    }
  }
  if (header) join_words(*header, fits);
  return header;
}

std::vector<Role> column_roles(Source& source, const Header& header, const TableLayout& layout,
                               const std::vector<bool>& in_form) {
  source.require_limit(header.cells.front().place, header.cells.size(), max_table_columns,
                       "columns");
  return RoleChooser(source, header, layout, in_form).choose();
}

std::vector<bool> columns_among(const Header& header, const std::vector<std::string>& names) {
  std::set<std::string> wanted;
  for (const std::string& name : names) wanted.insert(lowercase(name));
  std::vector<bool> is_wanted;
  is_wanted.reserve(header.cells.size());
  for (const Cell& cell : header.cells) {
    is_wanted.push_back(!cell.text.empty() && wanted.contains(lowercase(cell.text)));
  }
  return is_wanted;
}

}  // namespace knaphull::detail
