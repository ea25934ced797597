#include "files/read/detect.hpp"

#include <optional>
#include <utility>

#include "files/read/formats.hpp"
#include "files/read/knapsack/columns.hpp"
#include "files/read/knapsack/readers.hpp"
#include "files/read/polyhedra/ine.hpp"
#include "files/read/polyhedra/readers.hpp"
#include "files/text/words.hpp"
#include "knaphull/errors.hpp"

namespace knaphull::detail {

namespace {

// More than one layout goes by `.in`, `.kp` and `.points`.
std::optional<FileFormat> format_by_extension(const std::string& extension) {
  if (extension == "points") return std::nullopt;
  if (extension == "ext") return FileFormat::ine;
  if (extension == "tsv") return FileFormat::csv;
  if (extension == "ieq" || extension == "poi") return FileFormat::porta;
  return format_named(extension);
}

// The first release read a file with one of these by its content.
bool is_weak_extension(const std::string& extension) {
  return is_one_of(extension, {"pairs", "jooken", "mknap", "pisinger", "porta", "ieq", "poi",
                               "polylib", "normaliz"});
}

// The first word that is in no format's comment, in lower case.
std::string opening_word(std::string_view text) {
  while (true) {
    take_while(text, is_blank);
    if (text.starts_with("/*")) {
      take(text, text.find("*/"));
      take(text, 2);
    } else if (!text.empty() && has("*#\\", text.substr(0, 1))) {
      take_line(text);
    } else {
      return lowercase(first_word(text));
    }
  }
}

bool has_line_opening(std::string_view text, std::initializer_list<std::string_view> words) {
  while (!text.empty()) {
    if (is_one_of(lowercase(first_word(take_line(text))), words)) return true;
  }
  return false;
}

// What only one format writes.
std::optional<FileFormat> format_by_signature(std::string_view text, const std::string& opening) {
  if (opening.starts_with('{')) return FileFormat::json;
  if (opening == "knaphull-rows") return FileFormat::rows;
  if (opening == "amb_space") return FileFormat::normaliz;
  if (has_polyhedra_matrix(text)) return FileFormat::ine;
  if (is_one_of(opening.substr(0, 2), {"n:", "m:", "c:"}) && has_line_opening(text, {"begin"})) {
    return FileFormat::ukp;
  }
  if (is_one_of(opening, {"name", "objsense", "rows"}) && has_line_opening(text, {"columns"})) {
    return FileFormat::mps;
  }
  if (opening.starts_with("max") || opening.starts_with("min")) {
    if (opening.ends_with(':') && has(text, ";")) return FileFormat::lp;
    if (has_line_opening(text, {"subject", "such", "st", "s.t.", "end", "end:"})) {
      return FileFormat::lp;
    }
  }
  return std::nullopt;
}

// These openings could also be the title of a table.
std::optional<FileFormat> format_by_opening(std::string_view text) {
  if (has_porta_dimension(text)) return FileFormat::porta;
  if (has_pisinger_block(text)) return FileFormat::pisinger;
  return std::nullopt;
}

// LattE and Normaliz 2 both open with a size and a matrix; only the word after it differs.
std::optional<FileFormat> format_by_word_after_matrix(std::string_view text) {
  const std::string_view rows = take_word(text);
  const std::string_view columns = take_word(text);
  if (!is_digits(rows) || !is_digits(columns) || rows.size() + columns.size() > 18) {
    return std::nullopt;
  }
  std::size_t entries = 0;
  std::string_view word = take_word(text);
  for (; starts_number(word); word = take_word(text)) ++entries;
  if (word.empty() || !is_letter(word.front())) return std::nullopt;
  if (is_one_of(lowercase(word), {"linearity", "nonnegative"})) return FileFormat::latte;
  if (Integer(rows) * Integer(columns) == entries) return FileFormat::normaliz;
  return std::nullopt;
}

std::optional<Guess> guess_without_signature(const std::string& text, const std::string& name,
                                             const std::string& opening, bool is_table,
                                             bool has_capacity) {
  const std::string extension = extension_of(name);
  if (is_table && has_capacity) return Guess{FileFormat::csv};
  if (const auto format = format_by_opening(text)) return Guess{*format};
  if (starts_number(opening)) {
    if (const auto format = format_by_word_after_matrix(text)) {
      return Guess{*format, format == FileFormat::latte ? latte_note(text, name) : ""};
    }
    // A comment such as `# profit weight` looks like a header.
    if (auto guess = fitting_layout(text, name)) return guess;
    if (!is_table) refuse_numbers(text, name);
  }
  if (is_table) return Guess{FileFormat::csv};
  if (has_line_opening(text, {"begin"})) return Guess{FileFormat::ine};
  if (extension == "in") return Guess{FileFormat::normaliz};
  if (opening.starts_with('[')) return Guess{FileFormat::json};
  return std::nullopt;
}

}  // namespace

std::string extension_of(std::string_view name) {
  name.remove_prefix(name.rfind('/') + 1);
  return has(name, ".") ? lowercase(name.substr(name.rfind('.') + 1)) : "";
}

std::vector<Guess> likely_formats(const std::string& text, const std::string& name,
                                  const TableLayout& table, bool has_capacity) {
  const std::string opening = opening_word(text);
  if (opening == "knaphull-certificate") {
    throw InputError(name + ": the file is a certificate, not a problem; knaphull-check reads it");
  }
  const std::optional<FileFormat> named = format_by_extension(extension_of(name));
  std::optional<FileFormat> content = format_by_signature(text, opening);
  const auto is_table = [&] { return table != TableLayout{} || find_header(text, table); };
  // The cells of a table can hold any other format's keywords.
  if (named == FileFormat::csv && content != FileFormat::json && is_table()) return {{*named}};
  // A title and an item can look like a model's `Max` and `End`.
  if (!named && content == FileFormat::lp && has_capacity) return {{FileFormat::csv}, {*content}};
  if (!content && named) content = format_by_opening(text);
  if (named && content && named != content) return {{*named}, {*content}};
  if (named == FileFormat::pairs) return {{*named, pairs_warning(text)}};
  if (named || content) return {{named ? *named : *content}};
  std::optional<Guess> guess = guess_without_signature(text, name, opening, is_table(),
                                                       has_capacity || table != TableLayout{});
  if (!guess) {
    throw InputError(name + ": the format is not recognised; --from names one of " + format_list());
  }
  return {std::move(*guess)};
}

std::optional<Guess> format_despite_extension(const std::string& text, const std::string& name,
                                              const TableLayout& table, bool has_capacity) {
  const std::string extension = extension_of(name);
  if (!is_weak_extension(extension)) return std::nullopt;
  const bool has_layout = table != TableLayout{};
  try {
    const std::optional<Guess> guess =
        guess_without_signature(text, name, opening_word(text),
                                has_layout || find_header(text, table), has_capacity || has_layout);
    return guess && guess->format != format_by_extension(extension) ? guess : std::nullopt;
  } catch (const InputError&) {
    return std::nullopt;
  }
}

}  // namespace knaphull::detail
