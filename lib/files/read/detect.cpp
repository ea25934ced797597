#include "files/read/detect.hpp"

#include <functional>
#include <optional>

#include "files/read/formats.hpp"
#include "files/read/knapsack/columns.hpp"
#include "files/read/knapsack/readers.hpp"
#include "files/read/polyhedra/ine.hpp"
#include "files/read/polyhedra/readers.hpp"
#include "files/text/words.hpp"
#include "knaphull/errors.hpp"

namespace knaphull::detail {

namespace {

// `.in` and `.kp` are missing, because more than one layout goes by each.
std::optional<FileFormat> format_by_extension(const std::string& extension) {
  if (extension == "ext") return FileFormat::ine;
  if (extension == "tsv") return FileFormat::csv;
  if (extension == "ieq" || extension == "poi") return FileFormat::porta;
  return format_named(extension);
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

struct Trials {
  std::vector<FileFormat> fitting;
  /// Why each of the other layouts does not fit.
  std::string misfits;
};

Trials try_layouts(const std::string& text, const std::string& extension) {
  Trials trials;
  const auto attempt = [&](FileFormat format, const std::function<ProblemFile(Source&)>& read) {
    Source source(std::string(format_name(format)), text);
    try {
      read(source);
      trials.fitting.push_back(format);
    } catch (const InputError& error) {
      trials.misfits += std::string(" As ") + error.what() + ".";
    }
  };
  attempt(FileFormat::pairs, read_pairs);
  if (extension == "kp" && !trials.fitting.empty()) return trials;
  attempt(FileFormat::jooken, read_jooken);
  attempt(FileFormat::mknap, [](Source& source) { return read_mknap(source, 1); });
  // A knapsack that was cut short may be a matrix by chance.
  if (extension != "kp" || has(text, "-")) attempt(FileFormat::latte, read_latte);
  if (extension == "in") attempt(FileFormat::normaliz, read_normaliz);
  return trials;
}

FileFormat only_layout(const Trials& trials, const std::string& name) {
  if (trials.fitting.size() == 1) return trials.fitting.front();
  if (trials.fitting.empty()) {
    throw InputError(name + ": the numbers fit none of the layouts tried." + trials.misfits +
                     " A table of items without a header needs --no-header");
  }
  std::string layouts;
  for (const FileFormat format : trials.fitting) {
    layouts += (layouts.empty() ? "" : " and ") + std::string(format_name(format));
  }
  throw InputError(name + ": the numbers fit the layouts " + layouts + "; --from picks one");
}

// Matrices that have LattE's shape and another meaning.
void refuse_foreign_matrix(const std::string& name, const std::string& extension) {
  if (is_one_of(extension, {"mat", "lat", "rhs", "rel", "sign", "lb", "ub", "zsol", "zinhom",
                            "zhom", "zfree", "hil", "gra", "gro", "mar", "cir", "ray"})) {
    refuse_4ti2(name);
  }
  if (extension == "vrep" || extension == "cost") {
    throw InputError(name + ": by its extension this lists LattE's " +
                     (extension == "cost" ? "costs" : "vertices") +
                     ", not inequalities; --from latte reads it as inequalities all the same");
  }
}

std::optional<FileFormat> format_without_signature(const std::string& text, const std::string& name,
                                                   const std::string& opening, bool is_table,
                                                   bool has_capacity) {
  const std::string extension = extension_of(name);
  if (is_table && has_capacity) return FileFormat::csv;
  if (const auto format = format_by_opening(text)) return format;
  if (starts_number(opening)) {
    if (const auto format = format_by_word_after_matrix(text)) return format;
    refuse_foreign_matrix(name, extension);
    // A comment such as `# profit weight` looks like a header.
    const Trials trials = try_layouts(text, extension);
    if (!is_table || !trials.fitting.empty()) return only_layout(trials, name);
  }
  if (is_table) return FileFormat::csv;
  if (has_line_opening(text, {"begin"})) return FileFormat::ine;
  if (extension == "in") return FileFormat::normaliz;
  if (opening.starts_with('[')) return FileFormat::json;
  return std::nullopt;
}

}  // namespace

std::string extension_of(std::string_view name) {
  name.remove_prefix(name.rfind('/') + 1);
  return has(name, ".") ? lowercase(name.substr(name.rfind('.') + 1)) : "";
}

void refuse_4ti2(const std::string& name) {
  throw InputError(name + ": this is a 4ti2 file, which is not supported, because its meaning " +
                   "depends on other files and on the 4ti2 command; write the system as JSON, or " +
                   "give --from latte if it is a LattE file");
}

std::vector<FileFormat> likely_formats(const std::string& text, const std::string& name,
                                       const TableLayout& table, bool has_capacity) {
  const std::string opening = opening_word(text);
  if (opening == "knaphull-certificate") {
    throw InputError(name + ": the file is a certificate, not a problem; knaphull-check reads it");
  }
  const std::optional<FileFormat> named = format_by_extension(extension_of(name));
  std::optional<FileFormat> content = format_by_signature(text, opening);
  const auto is_table = [&] { return table != TableLayout{} || find_header(text, table); };
  // The cells of a table can hold any other format's keywords.
  if (named == FileFormat::csv && content != FileFormat::json && is_table()) return {*named};
  if (!content && named) content = format_by_opening(text);
  if (!content && named) return {*named};
  if (!content) {
    content = format_without_signature(text, name, opening, is_table(),
                                       has_capacity || table != TableLayout{});
  }
  if (!content) {
    throw InputError(name + ": the format is not recognised; --from names one of " + format_list());
  }
  if (named && named != content) return {*named, *content};
  return {*content};
}

}  // namespace knaphull::detail
