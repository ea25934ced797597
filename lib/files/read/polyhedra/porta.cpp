// PORTA's files: `DIM = n`, sections in any order, and `END`. PANDA's have more keywords, and may
// lack `DIM`.
#include <algorithm>
#include <utility>

#include "files/read/polyhedra/matrix.hpp"
#include "files/read/polyhedra/porta_rows.hpp"
#include "files/read/polyhedra/readers.hpp"
#include "files/text/limits.hpp"
#include "files/text/statements.hpp"

namespace knaphull::detail {

namespace {

enum class Section { rows, lower, upper, points, rays, idle_vector, comment, names, maps, end };

std::optional<Section> porta_section(std::string_view word) {
  const std::string key = lowercase(word);
  if (key == "inequalities_section") return Section::rows;
  if (key == "lower_bounds") return Section::lower;
  if (key == "upper_bounds") return Section::upper;
  if (key == "conv_section") return Section::points;
  if (key == "cone_section") return Section::rays;
  if (key == "valid" || key == "elimination_order") return Section::idle_vector;
  if (key == "comment" || word.starts_with("COMMENT")) return Section::comment;
  if (key == "end") return Section::end;
  return std::nullopt;
}

// PANDA's keywords stand alone on their line.
std::optional<Section> panda_section(std::string_view line) {
  if (line.ends_with(':')) line.remove_suffix(1);
  std::string key = lowercase(line);
  if (key.ends_with("_section")) key.erase(key.rfind('_'));
  if (is_one_of(key, {"index", "indices", "name", "names"})) return Section::names;
  if (is_one_of(key, {"conv", "convex_hull", "vertices"})) return Section::points;
  if (is_one_of(key, {"cone", "conical_hull", "rays"})) return Section::rays;
  if (is_one_of(key, {"inequality", "inequalities", "equation", "equations"})) return Section::rows;
  if (is_one_of(key, {"map", "maps"})) return Section::maps;
  return std::nullopt;
}

std::optional<Section> section_on(std::string_view line) {
  if (line.empty() || !is_letter(line.front())) return std::nullopt;
  const std::optional<Section> section = porta_section(first_word(line));
  return section ? section : panda_section(line);
}

// What follows `DIM =`, if the line is that.
std::optional<Place> dimension_on(std::string_view line) {
  if (lowercase(take(line, 3)) != "dim") return std::nullopt;
  line = trimmed(line);
  return skip_prefix(line, "=") ? std::optional(trimmed(line)) : std::nullopt;
}

bool has_no_prose(std::string_view line) {
  line = without_label(line);
  if (std::ranges::none_of(line, is_digit)) return false;
  while (!line.empty()) {
    if (!take_decimal(line).empty()) continue;
    const char c = take(line, 1).front();
    if (is_letter(c) && c != 'x' && c != 'X') return false;
  }
  return true;
}

class PortaReader {
 public:
  /// A reader that only `counts` stores no row or point, and so finds at once what is too large.
  PortaReader(Source& source, bool counts)
      : source_(source), rest_(source.text()), counts_(counts) {}

  PortaFile read(bool promises_points) {
    advance();
    const std::optional<Place> size = dimension_on(line_);
    if (size) {
      set_variables(*size, source_.count(*size, "variables", max_variables));
      advance();
    } else if (!section_on(line_)) {
      source_.fail_expecting("'DIM =' and the number of variables", line_);
    }
    is_from_panda_ = !size;
    while (read_section()) {
    }
    if (has(rest_, "<=") || has(rest_, ">=") || has(rest_, "==") || has(rest_, "_BOUNDS") ||
        has(rest_, "_SECTION")) {
      source_.note("after end", trimmed(rest_), "warning: the rows after 'END' are not read");
    }
    supply_origin(draft_.generators);
    const bool is_bare = !lists_generators_ && !states_system_;
    if (is_bare && !promises_points) {
      source_.note("bare", {},
                   "warning: the file has no section, so it is the whole space; with an empty "
                   "CONV_SECTION, or named .poi, it is the empty set");
    }
    return {std::move(draft_), lists_generators_ || (is_bare && promises_points)};
  }

  [[nodiscard]] std::vector<std::string> names() const {
    std::vector<std::string> names(variables_.named.size());
    for (const auto& [name, variable] : variables_.named) names[variable] = name;
    return names;
  }

 private:
  [[nodiscard]] bool in_section() const { return !line_.empty() && !section_on(line_); }

  // A `#` starts a comment, except in a label.
  void advance() {
    do {
      const std::string_view line = trimmed(take_line(rest_));
      line_ = trimmed(line.substr(0, line.find('#', line.size() - without_label(line).size())));
    } while (line_.empty() && !rest_.empty());
    if (line_.empty()) line_ = rest_;
  }

  void set_variables(Place place, std::size_t count) {
    source_.require_limit(place, count, max_variables, "variables");
    variables_.count = count;
    draft_.bounds.resize(count);
  }

  void require_variables(Place place) {
    if (variables_.count == 0) source_.fail(place, "a positive 'DIM' must come before this");
  }

  // Returns false at the end.
  bool read_section() {
    if (line_.empty() && (is_from_panda_ || !variables_.named.empty())) return false;
    const std::optional<Section> section = section_on(line_);
    const Place keyword = take_word(line_);
    if (!section) source_.fail_expecting("a section such as INEQUALITIES_SECTION, or END", keyword);
    // PANDA may close each section with an END.
    if (section == Section::end && !is_from_panda_) return false;
    line_ = trimmed(line_);
    if (section == Section::comment) {
      skip_comment();
      return true;
    }
    if (line_.empty()) advance();
    if (section == Section::names) read_names(keyword);
    if (section == Section::maps) skip_maps();
    if (section == Section::rows) read_rows();
    if (section == Section::lower) read_bounds(keyword, &DraftBounds::lower);
    if (section == Section::upper) read_bounds(keyword, &DraftBounds::upper);
    if (section == Section::points) read_generators(GeneratorKind::point);
    if (section == Section::rays) read_generators(GeneratorKind::ray);
    if (section == Section::idle_vector) take_vector(keyword);
    return true;
  }

  // Whether a later line is just `END`. All calls together take linear time.
  bool has_end_ahead() {
    if (next_end_ && (next_end_->empty() || next_end_->data() >= rest_.data())) {
      return !next_end_->empty();
    }
    std::string_view rest = rest_;
    do {
      next_end_ = take_statement(rest);
    } while (!next_end_->empty() && *next_end_ != "END");
    return !next_end_->empty();
  }

  // For PORTA only a keyword in capitals, alone on its line, closes a comment. Other spellings
  // count too, but where they could be prose, only if what follows them fits.
  bool closes_comment() {
    std::string_view after = line_;
    const std::string_view word = take_word(after);
    const std::optional<Section> section = porta_section(word);
    if (!section) return false;
    const bool is_capitals =
        std::ranges::none_of(word, [](char c) { return is_letter(c) && !is_capital(c); });
    const bool is_compound = has(word, "_");
    if (after.empty() && (is_capitals || is_compound)) return true;
    if (!after.empty() && !is_capitals) return false;
    if (section == Section::end) return !has_end_ahead();
    if (std::string_view rest = rest_; after.empty()) after = take_statement(rest);
    after = trimmed(after);
    if (is_compound && porta_section(after)) return true;
    if (!has_no_prose(after)) return false;
    if (section == Section::rows) return has(after, "=");
    return is_compound || word_count(after) >= variables_.count;
  }

  void skip_comment() {
    for (advance(); !line_.empty() && !closes_comment(); advance()) {
      if (!has(line_, "x") || !has(line_, "=")) continue;
      source_.note("comment", line_, "this line is part of a COMMENT, and is not read as a row");
    }
  }

  // Symmetries do not change the set, unless a section lists only one member of each orbit.
  void skip_maps() {
    while (in_section() && !lowercase(line_).starts_with("reduced")) advance();
  }

  void read_names(Place keyword) {
    if (!variables_.named.empty()) source_.fail(keyword, "the names are given twice");
    if (variables_.count == 0) set_variables(keyword, word_count(line_));
    if (word_count(line_) != variables_.count || line_.empty()) {
      source_.fail(keyword,
                   cited(keyword) + " needs a line of " + counted(variables_.count, "name"));
    }
    for (Place name = take_word(line_); !name.empty(); name = take_word(line_)) {
      if (!variables_.named.emplace(name, variables_.named.size()).second) {
        source_.fail(name, "the name " + cited(name) + " is given twice");
      }
    }
    advance();
  }

  std::vector<Rational> take_vector(Place keyword) {
    require_variables(keyword);
    states_system_ = true;
    const std::size_t count = variables_.count;
    std::vector<Rational> values;
    for (; in_section() && values.size() < count; advance()) {
      line_ = without_label(line_);
      while (!line_.empty() && values.size() <= count) {
        values.push_back(padded_number(source_, take_padded(line_)));
      }
    }
    if (values.size() != count) {
      source_.fail(keyword, cited(keyword) + " needs " + counted(count, "number") +
                                ", one for each variable");
    }
    return values;
  }

  void read_bounds(Place keyword, std::optional<Rational> DraftBounds::*side) {
    std::vector<Rational> values = take_vector(keyword);
    for (std::size_t i = 0; i < values.size(); ++i) {
      std::optional<Rational>& bound = draft_.bounds[i].*side;
      if (bound) source_.fail(keyword, cited(keyword) + " is given twice");
      bound = std::move(values[i]);
    }
    source_.note("bounds", keyword, "the bounds apply, as in PORTA's vint; traf ignores them");
  }

  void read_generators(GeneratorKind kind) {
    lists_generators_ = true;
    for (; in_section(); advance()) {
      if (is_from_panda_ && variables_.count == 0)
        set_variables(line_, word_count(without_label(line_)));
      require_variables(line_);
      require_coordinate_count(source_, line_, ++generators_, variables_.count);
      if (!counts_) read_generator(kind);
    }
  }

  void read_generator(GeneratorKind kind) {
    DraftGenerator generator{kind, {}, line_};
    std::string_view line = without_label(line_);
    std::size_t count = 0;
    for (Place word = take_padded(line); !word.empty(); word = take_padded(line), ++count) {
      Rational value = padded_number(source_, word);
      if (count < variables_.count) generator.terms.push_back({count, std::move(value)});
    }
    if (count != variables_.count) {
      source_.fail(line_, std::string(kind == GeneratorKind::point ? "this point" : "this ray") +
                              " has " + counted(count, "number") + ", but DIM is " +
                              std::to_string(variables_.count));
    }
    draft_.generators.push_back(std::move(generator));
  }

  void read_rows() {
    states_system_ = true;
    for (; in_section(); advance()) {
      require_variables(line_);
      require_matrix_size(source_, line_, ++rows_, variables_.count);
      if (!counts_) draft_.rows.push_back(porta_row(source_, line_, variables_));
    }
  }

  Source& source_;
  std::string_view rest_;
  bool counts_;
  /// What is left of the current statement. Empty at the end of the text.
  std::string_view line_;
  /// Once it was looked for: the next line that is just `END`, or an empty one.
  std::optional<Place> next_end_;
  PortaVariables variables_;
  Draft draft_;
  bool is_from_panda_ = false;
  bool lists_generators_ = false;
  bool states_system_ = false;
  std::size_t generators_ = 0;
  std::size_t rows_ = 0;
};

}  // namespace

bool has_porta_dimension(std::string_view text) {
  return dimension_on(take_statement(text)).has_value();
}

PortaFile parse_porta(Source& source) {
  PortaReader(source, true).read(true);
  return PortaReader(source, false).read(true);
}

ProblemFile read_porta(Source& source, bool is_named_poi) {
  PortaReader(source, true).read(is_named_poi);
  PortaReader reader(source, false);
  auto [draft, lists_generators] = reader.read(is_named_poi);
  if (lists_generators && draft.generators.empty()) {
    source.note("empty", {}, "the file lists no point and no ray, so it is the empty set");
    draft.rows.push_back(contradiction({}));
  }
  return {folded_problem(source, draft), reader.names()};
}

}  // namespace knaphull::detail
