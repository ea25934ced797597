// Lists of vertices, rays and lines as other programs write them.
#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "files/audit/audit.hpp"
#include "files/read/polyhedra/ine.hpp"
#include "files/read/polyhedra/readers.hpp"
#include "files/text/decode.hpp"
#include "files/text/json_tree.hpp"
#include "files/text/limits.hpp"
#include "files/text/table.hpp"
#include "files/text/words.hpp"
#include "knaphull/errors.hpp"

namespace knaphull::detail {

namespace {

bool is_separator(char c) { return is_blank(c) || has(",;()[]{}\"", {&c, 1}); }

// The words of a line such as `1 2`, `1,2` or `(1, 2),`, up to one more than `most`.
std::vector<Place> words_of(std::string_view line, std::size_t most) {
  std::vector<Place> words;
  take_while(line, is_separator);
  while (!line.empty() && words.size() <= most) {
    words.push_back(take_while(line, [](char c) { return !is_separator(c); }));
    take_while(line, is_separator);
  }
  return words;
}

// A name may look like a number, but a CSV header then has it in quotes, and the points do not.
bool is_name(const Cell& cell, std::string_view below) {
  if (cell.place.starts_with('"')) return !has(take_line(below), "\"") || !starts_number(cell.text);
  return !cell.text.empty() && !starts_number(cell.text) && !is_separator(cell.text.front());
}

// Removes a header from `text`, if it opens with one. A quoted name may run over several lines.
std::optional<std::vector<std::string>> take_header(std::string_view& text, std::size_t variables) {
  for (const char delimiter : {',', ';', '\t', ' '}) {
    std::string_view rest = text;
    const std::vector<Cell> cells = take_record(rest, delimiter);
    const auto is_sound = [&](const Cell& cell) { return !cell.is_broken && is_name(cell, rest); };
    if (cells.size() != variables || !std::ranges::all_of(cells, is_sound)) continue;
    text = rest;
    std::vector<std::string> names;
    names.reserve(variables);
    for (const Cell& cell : cells) names.push_back(cell.text);
    return names;
  }
  return std::nullopt;
}

// A line of names with stray quotes or tabs, which cannot be trusted to give an order.
bool is_untidy_header(std::string_view line, std::string_view below, std::size_t variables) {
  return std::ranges::any_of(std::string_view(",;\t "), [&](char delimiter) {
    std::string text(line);
    if (delimiter == ' ') std::ranges::replace(text, '\t', '_');
    std::string_view rest = text;
    const std::vector<Cell> cells = take_record(rest, delimiter);
    return cells.size() == variables &&
           std::ranges::all_of(cells, [&](const Cell& cell) { return is_name(cell, below); });
  });
}

// A header or a title may open with `dim =` too.
bool is_porta(std::string_view text) {
  if (!has_porta_dimension(text)) return false;
  while (!text.empty()) {
    const std::string line = lowercase(trimmed(take_line(text)));
    if (!line.starts_with('#') && (line.starts_with("end") || has(line, "_section"))) return true;
  }
  return false;
}

// A comment may quote lrs's words above a list.
bool is_empty_by_lrs(std::string_view text) {
  if (!has(text, "*lrs")) return false;
  while (!text.empty()) {
    const std::string_view line = trimmed(take_line(text));
    const bool is_comment = line.starts_with('*') || line.starts_with('#');
    if (!is_comment && has(line, "No feasible solution")) return true;
  }
  return false;
}

// The names in a header can hold any other format's keywords.
bool is_header_above_numbers(std::string_view text, std::size_t variables) {
  return take_header(text, variables) && std::ranges::none_of(text, is_letter);
}

// Removes the word that `knaphull generators` puts before the numbers, if the line has one.
std::optional<GeneratorKind> take_label(std::string_view& line) {
  std::string_view rest = line;
  const std::string label = lowercase(take_word(rest));
  if (!is_one_of(label, {"vertex", "ray", "line"}) || !starts_number(first_word(rest))) {
    return std::nullopt;
  }
  line = rest;
  if (label == "vertex") return GeneratorKind::point;
  return label == "ray" ? GeneratorKind::ray : GeneratorKind::line;
}

class ClaimReader {
 public:
  ClaimReader(Source& source, const ProblemFile& file)
      : source_(source), names_(file.names), variables_(file.problem.lower.size()) {}

  std::vector<Claim> read() {
    const std::string_view text = source_.text();
    std::string_view opening = trimmed(text);
    const bool is_json = skip_prefix(opening, "{")
                             ? trimmed(opening).starts_with('"')
                             : skip_prefix(opening, "[") && trimmed(opening).starts_with('[');
    const bool has_keywords = !is_json && !is_header_above_numbers(text, variables_);
    if (is_json) {
      read_json();
    } else if (has_keywords && has_polyhedra_matrix(text)) {
      read_polyhedra();
    } else if (has_keywords && is_porta(text)) {
      read_porta();
    } else if (has_keywords && has(text, "embedding dimension")) {
      read_normaliz();
    } else if (!has_keywords || !is_empty_by_lrs(text)) {
      read_plain();
    }
    return std::move(claims_);
  }

 private:
  void add(Place place, std::vector<Rational> coordinates, GeneratorKind kind) {
    require_coordinate_count(source_, place, claims_.size() + 1, variables_);
    if (!variable_of_column_.empty()) {
      std::vector<Rational> ordered(variables_);
      for (std::size_t i = 0; i < variables_; ++i) {
        ordered[variable_of_column_[i]] = std::move(coordinates[i]);
      }
      coordinates = std::move(ordered);
    }
    claims_.push_back({source_.line_of(place), std::move(coordinates), kind});
  }

  // Other names than the problem's say nothing about the order.
  void order_columns(const std::vector<std::string>& header) {
    std::map<std::string, std::size_t> unused;
    for (std::size_t i = 0; i < variables_; ++i) {
      unused.emplace(names_.empty() ? "x" + std::to_string(i + 1) : names_[i], i);
    }
    std::vector<std::size_t> variables;
    for (const std::string& name : header) {
      const auto entry = unused.extract(name);
      if (entry.empty()) return;
      variables.push_back(entry.mapped());
    }
    if (variables.size() == variables_) variable_of_column_ = std::move(variables);
  }

  void add_all(const std::vector<DraftGenerator>& generators) {
    for (const auto& [kind, terms, place] : generators) add(place, dense(terms, variables_), kind);
  }

  void require_coordinates(Place place, std::size_t count) {
    if (count == variables_) return;
    source_.fail(place, "this point has " + std::string(count > variables_ ? "more" : "fewer") +
                            " coordinates than the problem's " + counted(variables_, "variable"));
  }

  std::vector<Rational> numbers(const std::vector<Place>& words) {
    std::vector<Rational> values;
    values.reserve(words.size());
    for (const Place word : words) values.push_back(source_.number(word));
    return values;
  }

  void read_plain() {
    std::string_view rest = source_.text();
    for (bool is_first = true; !rest.empty();) {
      std::string_view from_line = rest;
      std::string_view line = trimmed(take_line(rest));
      if (line.empty() || line.starts_with('#') || line.starts_with('*')) continue;
      const std::optional<GeneratorKind> label = take_label(line);
      if (std::exchange(is_first, false) && !label) {
        if (const auto header = take_header(from_line, variables_)) {
          order_columns(*header);
          rest = from_line;
          continue;
        }
        if (is_untidy_header(line, rest, variables_)) {
          source_.note("header", line, "warning: this line is skipped as a header");
          continue;
        }
      }
      line = line.substr(0, line.find('#'));
      std::vector<Rational> coordinates = numbers(words_of(line, variables_));
      if (coordinates.empty()) continue;
      require_coordinates(line, coordinates.size());
      add(line, std::move(coordinates), label.value_or(GeneratorKind::point));
    }
  }

  void read_json() {
    const JsonValue root = parse_json(source_);
    if (root.kind != JsonValue::Kind::object) return read_json_list(root, GeneratorKind::point);
    const JsonValue* points = json_member(root, "vertices");
    if (points == nullptr) points = json_member(root, "points");
    if (points == nullptr) source_.fail(root.place, "the key 'vertices' is missing");
    const JsonValue* names = json_member(root, "variables");
    if (names != nullptr && names->kind == JsonValue::Kind::array) {
      std::vector<std::string> header;
      header.reserve(names->children.size());
      for (const JsonValue& name : names->children) header.push_back(name.text);
      order_columns(header);
    }
    read_json_list(*points, GeneratorKind::point);
    read_json_directions(root, "rays", GeneratorKind::ray);
    read_json_directions(root, "lines", GeneratorKind::line);
  }

  // Other programs use these keys for counts, indices or homogeneous rows.
  void read_json_directions(const JsonValue& root, std::string_view key, GeneratorKind kind) {
    const JsonValue* list = json_member(root, key);
    if (list == nullptr) return;
    const std::size_t before = claims_.size();
    try {
      read_json_list(*list, kind);
    } catch (const InputError&) {
      claims_.resize(before);
      source_.note(key, list->place,
                   "warning: " + cited(key) + " is not audited, since it cannot be read as a " +
                       "list of vectors with " + counted(variables_, "coordinate"));
    }
  }

  void read_json_list(const JsonValue& list, GeneratorKind kind) {
    for (const JsonValue& point : json_elements(source_, list)) {
      require_coordinates(point.place, json_elements(source_, point).size());
      std::vector<Rational> coordinates;
      coordinates.reserve(variables_);
      for (const JsonValue& value : point.children) {
        coordinates.push_back(json_number(source_, value));
      }
      add(point.place, std::move(coordinates), kind);
    }
  }

  void read_polyhedra() {
    PolyhedraFile file = parse_polyhedra(source_);
    if (!file.generators) {
      source_.fail(file.heading, "this is an H-representation, but points need a V-representation");
    }
    require_coordinates(file.heading, file.variables);
    for (DraftRow& row : file.rows) {
      if (row.relation != Relation::equal || row.rhs.sign() == 0) continue;
      source_.note("linearity", row.place,
                   "warning: 'linearity' lists this row, but it is read as a point, since a line "
                   "starts with 0");
      row.relation = Relation::at_least;
    }
    std::vector<DraftGenerator> generators = generators_of(source_, std::move(file.rows));
    // lrs lists a ray once for each edge that runs along it, by design.
    if (has(source_.text(), "*lrs")) {
      std::set<std::vector<Rational>> rays;
      std::erase_if(generators, [&](const DraftGenerator& row) {
        return row.kind == GeneratorKind::ray && !rays.insert(dense(row.terms, variables_)).second;
      });
    }
    add_all(generators);
  }

  void read_porta() {
    const auto [draft, lists_generators] = parse_porta(source_);
    if (!lists_generators || !draft.rows.empty()) {
      source_.fail({}, "this is one of PORTA's .ieq files, but points need a .poi file");
    }
    require_coordinates(trimmed(source_.text()), draft.bounds.size());
    add_all(draft.generators);
  }

  void read_normaliz() {
    bool has_vertices = false;
    std::string_view rest = source_.text();
    while (!rest.empty()) {
      std::string_view line = take_line(rest);
      const Place count = take_word(line);
      line = trimmed(line);
      GeneratorKind kind = GeneratorKind::point;
      if (line == "extreme rays of recession cone:") {
        kind = GeneratorKind::ray;
      } else if (line == "basis elements of maximal subspace:") {
        kind = GeneratorKind::line;
      } else if (line == "vertices of polyhedron:") {
        has_vertices = true;
      } else {
        continue;
      }
      for (std::size_t left = source_.count(count, "points", max_matrix_entries); left > 0;
           --left) {
        read_normaliz_row(take_line(rest), kind);
      }
    }
    if (!has_vertices) source_.fail({}, "Normaliz's output has no 'vertices of polyhedron:'");
  }

  // Normaliz appends a denominator, unless its input was homogeneous already.
  void read_normaliz_row(std::string_view line, GeneratorKind kind) {
    std::vector<Rational> values = numbers(words_of(line, variables_ + 1));
    if (values.size() != variables_ + 1) {
      require_coordinates(line, values.size());
      return add(line, std::move(values), kind);
    }
    Terms terms;
    for (std::size_t i = 0; i < variables_; ++i) terms.push_back({i, std::move(values[i])});
    const bool is_point = values.back().sign() != 0;
    if (is_point) divide_point(source_, line, terms, values.back());
    if (is_point != (kind == GeneratorKind::point)) {
      kind = is_point ? GeneratorKind::point : GeneratorKind::ray;
      source_.note("denominator", line,
                   std::string("warning: by its last coordinate this row is read as a ") +
                       (is_point ? "point" : "ray") + ", against its heading");
    }
    add(line, dense(terms, variables_), kind);
  }

  Source& source_;
  const std::vector<std::string>& names_;
  std::size_t variables_;
  /// Empty unless a header gives the order.
  std::vector<std::size_t> variable_of_column_;
  std::vector<Claim> claims_;
};

}  // namespace

std::vector<Claim> parse_claims(std::string_view content, const ProblemFile& file,
                                const std::string& name, std::vector<std::string>* notes) {
  Source source(name, without_typography(decode(content, "", name).text));
  std::vector<Claim> claims = ClaimReader(source, file).read();
  if (notes != nullptr) *notes = source.take_notes();
  return claims;
}

std::vector<Claim> read_claims(const std::string& path, const ProblemFile& file,
                               std::vector<std::string>& notes) {
  return parse_claims(read_bytes(path), file, input_name(path), &notes);
}

}  // namespace knaphull::detail
