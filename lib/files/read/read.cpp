// Tells the formats apart, and hands the text to the right reader.
#include "knaphull/read.hpp"

#include <unistd.h>

#include <utility>

#include "files/read/formats.hpp"
#include "files/read/knapsack/readers.hpp"
#include "files/read/mip/readers.hpp"
#include "files/read/native/readers.hpp"
#include "files/read/polyhedra/ine.hpp"
#include "files/read/polyhedra/readers.hpp"
#include "files/text/decode.hpp"
#include "files/text/words.hpp"
#include "knaphull/errors.hpp"

namespace knaphull {

namespace detail {

namespace {

std::optional<FileFormat> format_by_extension(std::string_view name) {
  if (!has(name, ".")) return std::nullopt;
  const std::string extension = lowercase(name.substr(name.rfind('.') + 1));
  if (extension == "in") return FileFormat::normaliz;
  if (extension == "ext") return FileFormat::ine;
  if (extension == "tsv") return FileFormat::csv;
  for (const auto& [format_name, format] : format_names) {
    if (extension == format_name) return format;
  }
  return std::nullopt;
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
    if (has_line_opening(text, {"subject", "such", "st", "s.t.", "end"})) return FileFormat::lp;
  }
  return std::nullopt;
}

// LattE and Normaliz 2 both open with the size of a matrix; only the words after it differ.
std::optional<FileFormat> format_of_matrix(std::string_view text) {
  const std::string_view rows = take_word(text);
  if (!is_digits(rows) || !is_digits(take_word(text))) return std::nullopt;
  std::string_view word = take_word(text);
  while (starts_number(word)) word = take_word(text);
  const bool is_type = !word.empty() && is_letter(word.front()) &&
                       !is_one_of(lowercase(word), {"linearity", "nonnegative"});
  return is_type ? FileFormat::normaliz : FileFormat::latte;
}

FileFormat detect_format(std::string_view text, const std::string& name) {
  const std::string opening = opening_word(text);
  if (opening.starts_with('{')) return FileFormat::json;
  if (opening == "knaphull-certificate") {
    throw InputError(name + ": the file is a certificate, not a problem; knaphull-check reads it");
  }
  const std::optional<FileFormat> by_extension = format_by_extension(name);
  // The cells of a table can hold any other format's keywords.
  if (by_extension == FileFormat::csv && has_item_header(text)) return FileFormat::csv;
  if (const auto format = format_by_signature(text, opening)) return *format;
  if (by_extension && by_extension != FileFormat::normaliz) return *by_extension;
  if (has_item_header(text)) return FileFormat::csv;
  if (const auto format = format_of_matrix(text)) return *format;
  if (by_extension) return *by_extension;
  if (opening.starts_with('[')) return FileFormat::json;
  std::string known;
  for (const auto& entry : format_names) known += " " + std::string(entry.first);
  throw InputError(name + ": the format is not recognised; --from names one of" + known);
}

ProblemFile read_format(Source& source, FileFormat format, const ReadOptions& options) {
  switch (format) {
    case FileFormat::json:
      return read_json(source);
    case FileFormat::rows:
      return read_rows(source);
    case FileFormat::normaliz:
      return read_normaliz(source);
    case FileFormat::ine:
      return read_ine(source);
    case FileFormat::latte:
      return read_latte(source);
    case FileFormat::lp:
      return read_lp(source, options.all_integer);
    case FileFormat::mps:
      return read_mps(source, options.all_integer);
    case FileFormat::ukp:
      return read_ukp(source);
    case FileFormat::csv:
      return read_csv(source, options);
  }
  source.fail({}, "the format is not known");
}

// Numbers and keywords are ASCII, so a wrong code page can harm only the names.
void check_guessed_names(Source& source, const std::vector<std::string>& names) {
  for (const std::string& name : names) {
    if (is_ascii(name)) continue;
    if (!looks_western(name)) {
      source.fail({}, "the file is not UTF-8, and the name " + cited(name) + " makes no sense in " +
                          "windows-1252; name its code page with --encoding, or save it as UTF-8");
    }
    source.note("encoding", {},
                "warning: the file is not UTF-8, so names such as " + cited(name) +
                    " are read as windows-1252; --encoding names another code page");
  }
}

std::pair<ProblemFile, FileFormat> parse(std::string_view content, const ReadOptions& options,
                                         const std::string& name) {
  Decoded decoded = decode(content, options.encoding, name);
  std::string plain = without_typography(decoded.text);
  if (trimmed(plain).empty()) throw InputError(name + ": the file is empty");
  const FileFormat format = options.format ? *options.format : detect_format(plain, name);
  // JSON and tables hold names, which keep every character.
  const bool is_verbatim = format == FileFormat::json || format == FileFormat::csv;
  Source source(name, std::move(is_verbatim ? decoded.text : plain));
  if (options.capacity && format != FileFormat::csv) {
    source.fail({}, "--capacity is for a table of items, and this file states its own problem");
  }
  ProblemFile file = read_format(source, format, options);
  if (decoded.guessed) check_guessed_names(source, file.names);
  file.notes = source.take_notes();
  return {std::move(file), format};
}

}  // namespace

}  // namespace detail

ProblemFile parse_problem(std::string_view content, const ReadOptions& options,
                          const std::string& name) {
  return detail::parse(content, options, name).first;
}

ProblemFile read_problem(const std::string& path, const ReadOptions& options) {
  auto [file, format] = detail::parse(detail::read_bytes(path), options, detail::input_name(path));
  const std::string costs = path + ".cost";
  if (format == FileFormat::latte && path != "-" && access(costs.c_str(), F_OK) == 0) {
    const detail::Decoded decoded =
        detail::decode(detail::read_bytes(costs), options.encoding, costs);
    detail::Source source(costs, detail::without_typography(decoded.text));
    file.objective = detail::read_latte_cost(source, file.problem.lower.size());
    for (std::string& note : source.take_notes()) file.notes.push_back(std::move(note));
  }
  return std::move(file);
}

}  // namespace knaphull
