// The formats of cdd, lrs and LattE, whose rows `b a_1 ... a_d` mean `b + a.x >= 0`,
// or in a V-representation the point `a / b` or the ray `a`.
#include "files/read/polyhedra/ine.hpp"

#include <utility>

#include "files/read/polyhedra/lrs_restart.hpp"
#include "files/read/polyhedra/matrix.hpp"
#include "files/read/polyhedra/readers.hpp"
#include "files/text/limits.hpp"
#include "files/text/words.hpp"

namespace knaphull::detail {

namespace {

// lrs prints its rows before it knows their number, and writes stars in its place.
bool is_unknown_count(std::string_view word) { return word == "*****"; }

bool opens_matrix(std::string_view word, std::string_view rest) {
  return word.size() == 5 && lowercase(word) == "begin" &&
         (is_unknown_count(first_word(rest)) || starts_number(next_uncommented(rest)));
}

bool is_number_type(std::string_view word) {
  return is_one_of(lowercase(word), {"integer", "rational", "real"});
}

[[noreturn]] void refuse_option(Source& source, Place word) {
  source.fail(word, "the option " + cited(word) + " after 'end' is not supported");
}

class PolyhedraParser {
 public:
  explicit PolyhedraParser(Source& source) : source_(source), rest_(after_last_restart(source)) {}

  PolyhedraFile parse() {
    read_header();
    read_matrix();
    read_options();
    // For an empty set, lrs announces the input's equations and then prints no row.
    if (file_.generators && file_.rows.empty()) equations_.clear();
    for (const Place word : equations_) {
      file_.rows[source_.index(word, "row", file_.rows.size())].relation = Relation::equal;
    }
    return std::move(file_);
  }

 private:
  static bool is_linearity(std::string_view word) {
    return is_one_of(word, {"linearity", "equality", "partial_enum"});
  }

  void read_linearity(Place word) {
    if (word != "linearity") {
      source_.note("equality", word, cited(word) + " lists equations, as in cdd; lrs ignores it");
    }
    for (const Place row : take_list(source_, rest_)) equations_.push_back(row);
  }

  void skip_comment(std::string_view opening) {
    std::string_view line = take_line(rest_);
    if (opening == "*" && is_linearity(take_word(line)) && is_digits(first_word(line))) {
      source_.note("starred", opening,
                   "this line is taken for a comment, as in lrs; cdd would obey it");
    }
  }

  // Both tools pass over free text, but obey a keyword even in the middle of it.
  void read_header() {
    bool in_prose = false;
    while (true) {
      if (has(take_while(rest_, is_blank), "\n")) in_prose = false;
      const std::string_view word = take_word(rest_);
      if (word.empty()) source_.fail_expecting("'begin' and the size of a matrix", word);
      if (is_comment(word)) {
        skip_comment(word);
        in_prose = false;
      } else if (opens_matrix(word, rest_)) {
        return;
      } else if (!read_keyword(word, in_prose)) {
        in_prose = true;
      }
    }
  }

  bool read_keyword(Place word, bool in_prose) {
    std::string plain = lowercase(word);
    if (plain.ends_with(':')) plain.pop_back();
    if (plain == "h-representation") {
      file_.declares_inequalities = true;
      return true;
    }
    if (plain == "v-representation" || (word == "hull" && !in_prose)) {
      file_.generators = word;
      return true;
    }
    const bool lists_equations = is_linearity(plain) && starts_number(first_word(rest_));
    if (!lists_equations && plain != "nonnegative") return false;
    if (in_prose || word != plain) {
      source_.fail(word, cited(word) + " could be an option or free text; write it in lower case " +
                             "at the start of a line, or start the line with *");
    }
    if (lists_equations) {
      read_linearity(word);
    } else {
      file_.nonnegative = word;
      source_.note("nonnegative", word, "'nonnegative' adds x >= 0, as in lrs; cdd ignores it");
    }
    return true;
  }

  void require_size(Place place, std::size_t rows) {
    if (!file_.generators) require_matrix_size(source_, place, rows, file_.variables);
    require_coordinate_count(source_, place, rows, file_.variables);
  }

  [[nodiscard]] std::size_t numbers_ahead() const {
    std::size_t count = 0;
    for (std::string_view rest = rest_; starts_number(take_uncommented(rest));) ++count;
    return count;
  }

  void read_matrix() {
    const bool is_counted = !is_unknown_count(first_word(rest_));
    file_.heading = is_counted ? take_uncommented(rest_) : take_word(rest_);
    const std::size_t rows =
        is_counted ? source_.count(file_.heading, "rows", max_matrix_entries) : 0;
    file_.variables = take_variable_count(source_, rest_);
    require_size(file_.heading, rows);
    if (const Place type = take_word(rest_); !is_number_type(type)) {
      source_.fail_expecting("'integer', 'rational' or 'real'", type);
    }
    if (!is_counted) require_size(file_.heading, numbers_ahead() / (file_.variables + 1));
    while (is_counted ? file_.rows.size() < rows : starts_number(next_uncommented(rest_))) {
      file_.rows.push_back(take_row(source_, rest_, file_.variables, file_.rows.size() + 1));
    }
    if (const Place end = take_uncommented(rest_); lowercase(end) != "end") {
      source_.fail_expecting("'end' after " + counted(file_.rows.size(), "row") + " of " +
                                 counted(file_.variables + 1, "number"),
                             end);
    }
  }

  void read_objective(Place word) {
    if (file_.objective) source_.fail(word, "the file has a second objective");
    const DraftRow row = take_row(source_, rest_, file_.variables, 1);
    if (starts_number(first_word(rest_))) {
      source_.fail(first_word(rest_), "the objective is longer than a row");
    }
    file_.objective = to_objective(source_, word, row.terms, -row.rhs, file_.variables);
    file_.sense =
        lowercase(word) == "maximize" ? ProblemFile::Sense::maximize : ProblemFile::Sense::minimize;
  }

  // These options make lrs or cdd answer for another set than the matrix states.
  [[nodiscard]] bool changes_the_set(std::string_view option) const {
    return is_one_of(option, {"project", "projection", "preprojection", "eliminate", "extract",
                              "truncate", "strict_inequality", "begin"}) ||
           (option == "voronoi" && file_.generators);
  }

  // These would change the set in another place or spelling, but lrs skips them here.
  [[nodiscard]] bool is_misplaced(std::string_view option) const {
    return option == "nonnegative" || is_linearity(option) ||
           (file_.generators ? option == "h-representation"
                             : is_one_of(option, {"hull", "v-representation"}));
  }

  void reject_option(Place word) {
    if (!file_.generators) refuse_option(source_, word);
    if (!file_.changing_option) file_.changing_option = word;
  }

  void read_options() {
    std::vector<std::string_view> idle;
    std::optional<Place> bound;
    bool follows_option = false;
    for (Place word = take_word(rest_); !word.empty(); word = take_word(rest_)) {
      const std::string plain = lowercase(word);
      if (is_comment(word)) {
        skip_comment(word);
      } else if (word == "No" && skip_prefix(rest_, " feasible solution")) {
        // This is lrs's verdict, and no option.
        follows_option = true;
      } else if (is_linearity(word)) {
        read_linearity(word);
      } else if (plain == "maximize" || plain == "minimize") {
        read_objective(word);
      } else if (starts_number(word)) {
        if (!follows_option) source_.fail_expecting("an option after 'end'", word);
      } else if (is_misplaced(plain)) {
        follows_option = true;
        source_.note("misplaced", word,
                     "warning: " + cited(word) + " after 'end' is skipped, as in lrs; it applies " +
                         "before 'begin'" + (is_linearity(plain) ? ", in lower case" : ""));
      } else {
        follows_option = true;
        if (changes_the_set(plain)) reject_option(word);
        if (plain == "bound") bound = word;
        idle.push_back(word);
      }
    }
    // It cuts off the vertices with a worse objective.
    if (bound && file_.objective) reject_option(*bound);
    if (idle.empty()) return;
    source_.note("options", idle.front(), "without effect after 'end': " + cited_list(idle));
  }

  Source& source_;
  std::string_view rest_;
  PolyhedraFile file_;
  std::vector<Place> equations_;
};

}  // namespace

bool has_polyhedra_matrix(std::string_view text) {
  for (Place word = take_uncommented(text); !word.empty(); word = take_uncommented(text)) {
    // An LP file's comment.
    if (word.starts_with('\\')) take_line(text);
    if (!opens_matrix(word, text)) continue;
    std::string_view rest = text;
    if (is_unknown_count(first_word(rest))) return true;
    take_uncommented(rest);
    if (is_digits(take_word(rest)) && is_number_type(take_word(rest))) return true;
  }
  return false;
}

PolyhedraFile parse_polyhedra(Source& source) { return PolyhedraParser(source).parse(); }

std::vector<DraftGenerator> generators_of(Source& source, std::vector<DraftRow> rows) {
  std::vector<DraftGenerator> generators;
  for (DraftRow& row : rows) {
    GeneratorKind kind = row.relation == Relation::equal ? GeneratorKind::line : GeneratorKind::ray;
    if (row.rhs.sign() != 0) {
      if (kind == GeneratorKind::line) {
        source.fail(row.place, "'linearity' lists this row, but a line must start with 0");
      }
      kind = GeneratorKind::point;
      divide_point(source, row.place, row.terms, -row.rhs);
    }
    generators.push_back({kind, std::move(row.terms), row.place});
  }
  supply_origin(generators);
  return generators;
}

ProblemFile read_ine(Source& source, bool is_named_ext) {
  PolyhedraFile file = parse_polyhedra(source);
  Draft draft{std::vector<DraftBounds>(file.variables), {}};
  if (file.generators) {
    if (file.declares_inequalities) {
      source.fail(*file.generators, "the file calls itself both an H- and a V-representation");
    }
    if (file.nonnegative) {
      source.fail(*file.nonnegative,
                  "'nonnegative' is for inequalities, and this file lists points");
    }
    if (file.changing_option) refuse_option(source, *file.changing_option);
    draft.generators = generators_of(source, std::move(file.rows));
    if (draft.generators.empty()) draft.rows.push_back(contradiction(file.heading));
  } else {
    draft.rows = std::move(file.rows);
  }
  if (is_named_ext && !file.generators && !file.declares_inequalities) {
    source.note("ext", file.heading,
                "warning: no line says V-representation, so the rows are read as inequalities, "
                "although .ext files list points");
  }
  if (file.nonnegative) draft.bounds.assign(file.variables, {.lower = 0});
  return {folded_problem(source, draft), {}, std::move(file.objective), file.sense};
}

}  // namespace knaphull::detail
