// One point a line, as `knaphull vertices` and `knaphull generators` print them.
#include <algorithm>
#include <utility>

#include "files/read/polyhedra/matrix.hpp"
#include "files/read/polyhedra/readers.hpp"
#include "files/text/limits.hpp"
#include "files/text/statements.hpp"
#include "files/text/table.hpp"

namespace knaphull::detail {

namespace {

// Removes the names that `--format csv` writes above the points, if they are there.
std::vector<std::string> take_names(std::string_view& text) {
  std::string_view rest = text;
  const std::string_view line = take_statement(rest);
  if (line.empty() || !(has(line, ",") || word_count(line) == 1)) return {};
  rest = text.substr(line.data() - text.data());
  std::vector<std::string> names;
  for (Cell& cell : take_record(rest, ',')) {
    const bool is_name =
        cell.place.starts_with('"') || is_letter(cell.place.empty() ? ' ' : cell.place.front());
    if (!is_name || cell.is_broken) return {};
    names.push_back(std::move(cell.text));
  }
  // Quotes mark a name such as "1" only if the points have none.
  std::string_view points = rest;
  if (has(take_statement(points), "\"")) return {};
  text = rest;
  return names;
}

GeneratorKind take_kind(std::string_view& line) {
  const std::string_view label = first_word(line);
  if (!is_one_of(label, {"vertex", "ray", "line"})) return GeneratorKind::point;
  take_word(line);
  if (label == "vertex") return GeneratorKind::point;
  return label == "ray" ? GeneratorKind::ray : GeneratorKind::line;
}

// Calls `visit` with each coordinate's place and index, and returns their number. Commas and
// blanks do not mix as separators, so that decimal commas are never taken for them.
template <class Visit>
std::size_t for_each_coordinate(std::string_view line, Visit visit) {
  std::size_t count = 0;
  if (has(line, ",")) {
    do {
      visit(trimmed(take(line, line.find(','))), count++);
    } while (skip_prefix(line, ","));
  } else {
    for (Place word = take_word(line); !word.empty(); word = take_word(line)) visit(word, count++);
  }
  return count;
}

// Returns the number of variables.
std::size_t checked_width(Source& source, std::string_view text, std::size_t names) {
  std::size_t variables = names;
  std::size_t count = 0;
  for (Place line = take_statement(text); !line.empty(); line = take_statement(text)) {
    const Place place = line;
    take_kind(line);
    const std::size_t width = for_each_coordinate(line, [&](Place word, std::size_t) {
      if (!starts_number(word)) source.fail_expecting("a coordinate", word);
    });
    if (width == 0) source.fail_expecting("a coordinate", line);
    if (variables == 0) variables = width;
    if (width != variables) {
      source.fail(place, "this line has " + counted(width, "coordinate") +
                             ", but the first line has " + std::to_string(variables));
    }
    source.require_limit(place, variables, max_variables, "variables");
    require_coordinate_count(source, place, ++count, variables);
  }
  if (variables == 0) source.fail({}, "the file lists no point, so its dimension is not known");
  return variables;
}

}  // namespace

void check_points(Source& source) { checked_width(source, source.text(), 0); }

ProblemFile read_points(Source& source) {
  std::string_view text = source.text();
  std::vector<std::string> names = take_names(text);
  Draft draft{std::vector<DraftBounds>(checked_width(source, text, names.size())), {}};
  for (Place line = take_statement(text); !line.empty(); line = take_statement(text)) {
    DraftGenerator generator{GeneratorKind::point, {}, line};
    generator.kind = take_kind(line);
    for_each_coordinate(line, [&](Place word, std::size_t variable) {
      generator.terms.push_back({variable, source.number(word)});
    });
    draft.generators.push_back(std::move(generator));
  }
  supply_origin(draft.generators);
  if (draft.generators.empty()) {
    source.note("empty", {}, "the file lists no point, so it is the empty set");
    draft.rows.push_back(contradiction({}));
  }
  return {folded_problem(source, draft), std::move(names)};
}

}  // namespace knaphull::detail
