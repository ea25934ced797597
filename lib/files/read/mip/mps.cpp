// MPS files, free and fixed.
#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <utility>

#include "files/read/mip/mip.hpp"
#include "files/read/mip/readers.hpp"
#include "files/text/words.hpp"
#include "knaphull/errors.hpp"

namespace knaphull::detail {

namespace {

using Fields = std::vector<Place>;

// The start and the width of each field of the fixed layout.
constexpr std::array<std::pair<std::size_t, std::size_t>, 6> fixed_layout = {
    {{1, 2}, {4, 8}, {14, 8}, {24, 12}, {39, 8}, {49, 12}}};

struct MpsRow {
  Place name;
  /// None for a row of type N.
  std::optional<Relation> relation;
  Terms terms;
  std::optional<Rational> rhs;
  std::optional<Rational> range;
};

std::optional<ProblemFile::Sense> sense_named(std::string_view word) {
  const std::string sense = lowercase(word);
  if (is_one_of(sense, {"max", "maximize", "maximise"})) return ProblemFile::Sense::maximize;
  if (is_one_of(sense, {"min", "minimize", "minimise"})) return ProblemFile::Sense::minimize;
  return std::nullopt;
}

class MpsReader {
 public:
  MpsReader(Source& source, bool is_fixed)
      : source_(source), rest_(source.text()), is_fixed_(is_fixed), model_(source) {}

  void parse() {
    while (section_ != "endata") {
      if (rest_.empty()) source_.fail_expecting("'ENDATA'", rest_);
      const std::string_view line = take_line(rest_);
      if (trimmed(line).empty()) continue;
      if (line.starts_with('*')) {
        read_comment(line);
      } else if (is_blank(line.front()) || expects_sense_) {
        read_data(line);
      } else {
        read_header(line);
      }
    }
    // Quadratic parts are sometimes appended as a second model.
    while (!rest_.empty()) {
      const std::string_view line = trimmed(take_line(rest_));
      if (!line.empty() && line.front() != '*')
        source_.fail_expecting("nothing after ENDATA", line);
    }
  }

  [[nodiscard]] std::size_t unread() const { return rest_.size(); }

  ProblemFile finish(const ReadOptions& options) {
    settle_sense();
    for (MpsRow& row : rows_) {
      if (row.relation) {
        add_constraint(row);
      } else {
        add_objective(row);
      }
    }
    for (std::size_t i = 0; i < model_.columns.size(); ++i) {
      apply_defaults(model_.columns[i], is_marked_[i], has_ui_bound_.contains(i));
    }
    return model_.finish(options);
  }

 private:
  Fields fixed_fields(std::string_view line) {
    Fields fields;
    std::size_t position = 0;
    for (const auto& [start, width] : fixed_layout) {
      const Place gap = trimmed(take(line, start - position));
      if (!gap.empty()) source_.fail_expecting("a blank between the fixed fields", gap);
      const Place field = trimmed(take(line, width));
      if (!field.empty()) fields.push_back(field);
      position = start + width;
    }
    if (!trimmed(line).empty()) source_.fail_expecting("the end of the line", trimmed(line));
    return fields;
  }

  [[nodiscard]] bool is_name(std::string_view word) const {
    return row_indices_.contains(word) || model_.find(word);
  }

  Fields free_fields(std::string_view line) {
    Fields fields;
    for (Place word = take_word(line); !word.empty(); word = take_word(line)) {
      if (word.front() == '$' && fields.size() >= 2 && !is_name(word)) break;
      if (fields.size() == fixed_layout.size()) source_.fail_expecting("the end of the line", word);
      fields.push_back(word);
    }
    return fields;
  }

  // PuLP states the sense in a comment, and GLPK and Pyomo sign their files with one.
  void read_comment(std::string_view line) {
    if (!section_.empty() && section_ != "name") return;
    std::string_view text = trimmed(line.substr(1));
    const std::string key = lowercase(trimmed(take(text, text.find(':'))));
    if (!skip_prefix(text, ":")) return;
    text = trimmed(text);
    if (key == "sense" && sense_named(text)) commented_sense_ = text;
    if (key == "source" && lowercase(text).starts_with("pyomo")) model_.is_from_pyomo = true;
    if (key == "format" && is_one_of(text, {"Fixed MPS", "Free MPS"})) is_from_glpk_ = true;
  }

  void settle_sense() {
    if (stated_sense_) model_.sense = *stated_sense_;
    if (!commented_sense_ || sense_named(*commented_sense_) == model_.sense) return;
    if (!stated_sense_) model_.sense = *sense_named(*commented_sense_);
    source_.note("sense", *commented_sense_,
                 stated_sense_ ? "OBJSENSE overrules the sense in this comment"
                               : "the sense is taken from this comment, as in PuLP; solvers "
                                 "pass over it");
  }

  void read_header(std::string_view line) {
    const Place word = take_word(line);
    section_ = lowercase(word);
    if (!is_one_of(section_,
                   {"name", "objsense", "rows", "columns", "rhs", "ranges", "bounds", "endata"})) {
      source_.fail(word, "the section " + cited(word) + " is not supported (a line of data " +
                             "starts with a blank)");
    }
    set_name_.reset();
    expects_sense_ = section_ == "objsense";
    if (section_ == "name" || trimmed(line).empty()) return;
    if (!expects_sense_) source_.fail_expecting("the end of the line", trimmed(line));
    read_data(line);
  }

  void read_data(std::string_view line) {
    if (std::exchange(expects_sense_, false)) return read_sense(trimmed(line));
    const Fields fields = is_fixed_ ? fixed_fields(line) : free_fields(line);
    if (section_ == "rows") return read_row(fields);
    if (section_ == "columns") return read_column(fields);
    if (section_ == "rhs") return read_row_values(fields, &MpsRow::rhs);
    if (section_ == "ranges") return read_row_values(fields, &MpsRow::range);
    if (section_ == "bounds") return read_bound(fields);
    source_.fail_expecting("a section such as ROWS, at the start of the line", fields.front());
  }

  void read_sense(Place word) {
    const auto sense = sense_named(word);
    if (!sense) source_.fail_expecting("MAX or MIN", word);
    if (stated_sense_ && stated_sense_ != sense) {
      source_.note("senses", word, "warning: this contradicts an earlier OBJSENSE; MAX is taken");
    }
    if (stated_sense_ != ProblemFile::Sense::maximize) stated_sense_ = sense;
  }

  void read_row(const Fields& fields) {
    const std::string type = lowercase(fields.front());
    if (fields.size() != 2 || !is_one_of(type, {"n", "l", "g", "e"})) {
      source_.fail(fields.front(), "a row is N, L, G or E, and then a name");
    }
    if (!row_indices_.emplace(fields[1], rows_.size()).second) {
      source_.fail(fields[1], "the row " + cited(fields[1]) + " is declared twice");
    }
    require_matrix_size(source_, fields[1], rows_.size(), 0);
    MpsRow& row = rows_.emplace_back();
    row.name = fields[1];
    if (type == "l") row.relation = Relation::at_most;
    if (type == "g") row.relation = Relation::at_least;
    if (type == "e") row.relation = Relation::equal;
  }

  MpsRow& row_named(Place name) {
    const auto found = row_indices_.find(name);
    if (found == row_indices_.end()) source_.fail(name, "ROWS declares no row " + cited(name));
    return rows_[found->second];
  }

  void read_marker(Place kind) {
    if (kind != "'INTORG'" && kind != "'INTEND'") {
      source_.fail(kind, "the marker " + cited(kind) + " is not supported");
    }
    in_marker_ = kind == "'INTORG'";
  }

  void read_column(const Fields& fields) {
    if (fields.size() >= 3 && fields[fields.size() - 2] == "'MARKER'") {
      return read_marker(fields.back());
    }
    if (fields.size() != 3 && fields.size() != 5) {
      source_.fail(fields.front(), "a column's line is its name, then one or two rows with values");
    }
    const std::size_t variable = model_.column(fields.front());
    if (variable == is_marked_.size()) {
      require_matrix_size(source_, fields.front(), std::max<std::size_t>(rows_.size(), 1) - 1,
                          variable + 1);
      is_marked_.push_back(in_marker_);
      model_.columns.back().is_integer = in_marker_;
    } else if (variable + 1 != is_marked_.size()) {
      source_.fail(fields.front(), "the lines of " + cited(fields.front()) + " are not together");
    } else if (is_marked_.back() != in_marker_) {
      source_.note("marker inside", fields.front(),
                   "a marker stands among the lines of " + cited(fields.front()) +
                       "; the first decides whether it is an integer, as in CBC and GLPK");
    }
    for (std::size_t i = 1; i < fields.size(); i += 2) {
      Terms& terms = row_named(fields[i]).terms;
      if (!terms.empty() && terms.back().variable == variable) {
        source_.fail(fields[i], "the column has a second value in the row " + cited(fields[i]));
      }
      terms.push_back({variable, model_.number(fields[i + 1])});
    }
  }

  // Solvers take the first of several sets, or the last, or all.
  void require_one_set(Place name) {
    if (set_name_ && *set_name_ != name) {
      source_.fail(name, "a second set, " + cited(name) + ", in one section is not supported");
    }
    set_name_ = name;
  }

  void read_row_values(const Fields& fields, std::optional<Rational> MpsRow::*member) {
    if (fields.size() < 2 || fields.size() > 5) {
      source_.fail(fields.front(),
                   "this line needs a set's name, then one or two rows with values");
    }
    const std::size_t first = fields.size() % 2;
    require_one_set(first == 1 ? fields.front() : fields.front().substr(0, 0));
    for (std::size_t i = first; i < fields.size(); i += 2) {
      std::optional<Rational>& value = row_named(fields[i]).*member;
      if (value) source_.fail(fields[i], "the row " + cited(fields[i]) + " has a second value");
      value = model_.side(fields[i + 1]);
    }
  }

  void read_bound(const Fields& fields) {
    const std::string type = lowercase(fields.front());
    const bool needs_value = is_one_of(type, {"up", "lo", "fx", "li", "ui"});
    if (!needs_value && !is_one_of(type, {"fr", "mi", "pl", "bv"})) {
      source_.fail(fields.front(), "the bound type " + cited(fields.front()) +
                                       (type == "sc" ? " (semi-continuous)" : "") +
                                       " is not supported");
    }
    if (fields.size() < (needs_value ? 3U : 2U) || fields.size() > 4) {
      source_.fail(fields.front(), "a bound is a type, a set's name, a column and a value");
    }
    const bool names_set = fields.size() == 4 ||
                           (fields.size() == 3 && !needs_value && !starts_number(fields[2])) ||
                           (fields.size() == 3 && !needs_value && model_.find(fields[2]));
    require_one_set(names_set ? fields[1] : fields[1].substr(0, 0));
    const Place name = fields[names_set ? 2 : 1];
    const std::optional<std::size_t> variable = model_.find(name);
    if (!variable) source_.fail(name, "COLUMNS has no column " + cited(name));
    if (type == "ui") has_ui_bound_.insert(*variable);
    if (type == "up") has_ui_bound_.erase(*variable);
    if (!needs_value && fields.size() > (names_set ? 3U : 2U)) check_idle_value(fields.back());
    set_bound(model_.columns[*variable], type, fields.back());
  }

  // Writers fill the field with 0, 1 or their infinity.
  void check_idle_value(Place word) {
    if (!starts_number(word) || word.find_first_not_of("+-.01") == std::string_view::npos ||
        word.find_first_of("eE") != std::string_view::npos) {
      return;
    }
    source_.note("idle", word,
                 "this type of bound takes no value, so " + cited(word) + " is not read");
  }

  void set_bound(Column& column, const std::string& type, Place value) {
    const auto set = [&](Relation relation, std::optional<Rational> bound) {
      model_.set_bound(column, relation, {std::move(bound), relation == Relation::at_least, value});
    };
    if (is_one_of(type, {"bv", "li", "ui"})) column.is_integer = true;
    if (type == "bv") {
      set(Relation::at_least, 0);
      set(Relation::at_most, 1);
    } else if (is_one_of(type, {"fr", "mi", "pl"})) {
      if (type != "pl") set(Relation::at_least, std::nullopt);
      if (type != "mi") set(Relation::at_most, std::nullopt);
    } else {
      const bool negative = !skip_prefix(value, "+") && skip_prefix(value, "-");
      const Relation side = type.starts_with('u') ? Relation::at_most : Relation::at_least;
      model_.set_bound(column, type == "fx" ? Relation::equal : side,
                       model_.limit(value, negative));
    }
  }

  void add_constraint(MpsRow& row) {
    const Rational rhs = row.rhs.value_or(0);
    Relation relation = *row.relation;
    if (row.range && row.range->sign() == 0) {
      relation = Relation::equal;
    } else if (row.range) {
      if (relation == Relation::equal) {
        relation = row.range->sign() > 0 ? Relation::at_least : Relation::at_most;
      }
      const Rational width = relation == Relation::at_least ? abs(*row.range) : -abs(*row.range);
      model_.add_row({row.terms, reversed(relation), rhs + width, row.name});
    }
    model_.add_row({std::move(row.terms), relation, rhs, row.name});
  }

  void add_objective(MpsRow& row) {
    if (row.range) source_.fail(row.name, "the N row " + cited(row.name) + " cannot have a range");
    if (model_.objective_place) {
      source_.note("free rows", row.name,
                   "the first N row is the objective, and the later ones constrain nothing");
      return;
    }
    model_.objective_place = row.name;
    model_.objective = std::move(row.terms);
    if (!row.rhs || row.rhs->sign() == 0) return;
    model_.objective_constant = is_from_glpk_ ? *row.rhs : -*row.rhs;
    source_.note(
        "constant", row.name,
        is_from_glpk_
            ? "the objective's RHS is added to it, since GLPK wrote the file; CBC and "
              "SCIP subtract it"
            : "the objective's RHS is subtracted from it, as in CBC and SCIP; GLPK adds it");
  }

  void apply_defaults(Column& column, bool is_marked, bool has_ui_bound) {
    const std::string name = cited(column.name);
    if (is_marked && !column.states_lower && !column.states_upper) {
      column.bounds.upper = 1;
      source_.note("marker", column.name,
                   "integer columns without any bound, such as " + name + ", lie in [0, 1], as " +
                       "in CBC, GLPK and SCIP; a PL bound lifts the 1");
    } else if (is_marked && !column.states_upper) {
      source_.note("marker with bound", column.name,
                   "integer columns with only a lower bound, such as " + name + ", have no " +
                       "upper bound, as in CBC; GLPK keeps 1");
    } else if (!column.states_lower && column.bounds.upper && column.bounds.upper->sign() < 0) {
      if (has_ui_bound) {
        source_.note("negative UI", column.name,
                     "a negative UI bound alone, as on " + name + ", keeps the lower bound 0, as " +
                         "in CBC and GLPK, so no point is feasible");
        return;
      }
      column.bounds.lower.reset();
      source_.note("negative", column.name,
                   "a negative upper bound alone, as on " + name + ", removes the lower bound " +
                       "0, as in CBC; GLPK keeps it");
    }
  }

  Source& source_;
  std::string_view rest_;
  bool is_fixed_;
  MipModel model_;
  std::vector<MpsRow> rows_;
  std::map<std::string_view, std::size_t> row_indices_;
  /// For each column, whether it lies between integer markers.
  std::vector<bool> is_marked_;
  /// The columns whose upper bound is of the type UI.
  std::set<std::size_t> has_ui_bound_;
  std::optional<ProblemFile::Sense> stated_sense_;
  std::optional<Place> commented_sense_;
  bool is_from_glpk_ = false;
  std::string section_;
  std::optional<Place> set_name_;
  bool in_marker_ = false;
  bool expects_sense_ = false;
};

}  // namespace

// The layouts agree unless names hold blanks, and such a file cannot be read as a free one.
ProblemFile read_mps(Source& source, const ReadOptions& options) {
  MpsReader free_reader(source, false);
  try {
    free_reader.parse();
  } catch (const InputError& free_error) {
    MpsReader fixed_reader(source, true);
    try {
      fixed_reader.parse();
    } catch (const InputError&) {
      // The layout that got further is the likelier one, so its error is reported.
      if (fixed_reader.unread() < free_reader.unread()) throw;
      throw InputError(free_error);
    }
    return fixed_reader.finish(options);
  }
  return free_reader.finish(options);
}

}  // namespace knaphull::detail
