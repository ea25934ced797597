// Hands a file's text to the right reader, and applies the options that hold for every format.
#include "knaphull/read.hpp"

#include <unistd.h>

#include <utility>

#include "files/draft/draft.hpp"
#include "files/draft/forms.hpp"
#include "files/read/detect.hpp"
#include "files/read/flags.hpp"
#include "files/read/formats.hpp"
#include "files/read/knapsack/readers.hpp"
#include "files/read/knapsack/zero_one.hpp"
#include "files/read/mip/readers.hpp"
#include "files/read/native/readers.hpp"
#include "files/read/polyhedra/readers.hpp"
#include "files/text/decode.hpp"
#include "files/text/words.hpp"
#include "knaphull/errors.hpp"

namespace knaphull {

namespace detail {

namespace {

using TypedCapacity = std::optional<std::string>;

ProblemFile read_format(Source& source, FileFormat format, const ReadOptions& options,
                        const TypedCapacity& capacity, WantedColumns& columns) {
  switch (format) {
    case FileFormat::json:
      return read_json(source);
    case FileFormat::rows:
      return read_rows(source);
    case FileFormat::normaliz:
      return read_normaliz(source);
    case FileFormat::ine:
      return read_ine(source, !options.format && extension_of(source.name()) == "ext");
    case FileFormat::latte:
      return read_latte(source);
    case FileFormat::lp:
      return read_lp(source, options);
    case FileFormat::mps:
      return read_mps(source, options);
    case FileFormat::ukp:
      return read_ukp(source);
    case FileFormat::csv:
      return read_csv(source, options, capacity, columns);
    case FileFormat::pairs:
      return read_pairs(source);
    case FileFormat::pisinger:
      return read_pisinger(source, options.instance);
    case FileFormat::jooken:
      return read_jooken(source);
    case FileFormat::mknap:
      return read_mknap(source, options.instance);
    case FileFormat::porta:
      return read_porta(source, extension_of(source.name()) == "poi");
    case FileFormat::points:
      return read_points(source);
    case FileFormat::polylib:
      return read_polylib(source);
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

// An option that has no effect on this format must not seem to have had one.
void check_options(Source& source, FileFormat format, const ReadOptions& options,
                   bool has_capacity) {
  if (format != FileFormat::pisinger && format != FileFormat::mknap) {
    require_instance(source, options.instance, 1);
  }
  if (format == FileFormat::csv) return;
  if (has_capacity) {
    source.fail({}, "--capacity is for a table of items, and this file states its own problem");
  }
  if (options.table != TableLayout{}) {
    source.fail({},
                "--no-header and the names of columns are for a table of items, and this file "
                "is in the format " +
                    std::string(format_name(format)));
  }
  if (options.decimal_mark == DecimalMark::comma) {
    source.note("decimal mark", {},
                "--decimal-mark is for a table of items; in this file a point is a decimal point");
  }
}

void apply_bounds(Source& source, Problem& problem, const ReadOptions& options) {
  if (options.upper && !bound_above(problem, *options.upper)) {
    source.note("upper", {}, "--upper changes nothing, since the file's own bounds hold too");
  }
  if (options.binary) restrict_to_binary(problem);
}

ProblemFile parse_as(const Guess& guess, const Decoded& decoded, const std::string& plain,
                     const std::string& name, const ReadOptions& options,
                     const TypedCapacity& capacity, WantedColumns& columns) {
  const FileFormat format = guess.format;
  // JSON and tables hold names, which keep every character.
  const bool is_verbatim = format == FileFormat::json || format == FileFormat::csv;
  Source source(name, is_verbatim ? decoded.text : plain);
  check_options(source, format, options, options.capacity || capacity);
  if (!guess.note.empty()) source.note("layout", {}, guess.note);
  ProblemFile file = read_format(source, format, options, capacity, columns);
  if (decoded.guessed) check_guessed_names(source, file.names);
  apply_bounds(source, file.problem, options);
  file.notes = source.take_notes();
  if (file.expression) {
    for (const std::string& warning : file.expression->warnings()) file.notes.push_back(warning);
  }
  return file;
}

// The first of the formats that the name and the content suggest in which `read` succeeds.
template <class Read>
std::pair<ProblemFile, FileFormat> read_as_likely(const Read& read, const std::string& text,
                                                  const std::string& name, const TableLayout& table,
                                                  bool has_capacity) {
  std::string complaint;
  for (const Guess& guess : likely_formats(text, name, table, has_capacity)) {
    try {
      return read(guess);
    } catch (const InputError& error) {
      complaint = error.what();
    }
  }
  if (const auto guess = format_despite_extension(text, name, table, has_capacity)) {
    try {
      auto result = read(*guess);
      result.first.notes.push_back(name + ": warning: read as with --from " +
                                   std::string(format_name(guess->format)) +
                                   ", since it does not fit its extension (" + complaint + ")");
      return result;
    } catch (const InputError&) {
      // Only a table takes a capacity, so its complaint is the one that helps.
      if (guess->format == FileFormat::csv && has_capacity) throw;
    }
  }
  throw InputError(complaint);
}

std::pair<ProblemFile, FileFormat> parse(std::string_view content, const ReadOptions& options,
                                         const std::string& name, const TypedCapacity& capacity,
                                         std::optional<LocatedText> onto) {
  if (!onto && options.onto) onto = typed_text("onto", *options.onto);
  const Decoded decoded = decode(content, options.encoding, name);
  const std::string plain = without_typography(decoded.text);
  if (trimmed(plain).empty()) throw InputError(name + ": the file is empty");
  WantedColumns columns;
  const auto read = [&](const Guess& guess) {
    columns = WantedColumns{.wanted = names_in(onto ? onto->text : "")};
    return std::pair{parse_as(guess, decoded, plain, name, options, capacity, columns),
                     guess.format};
  };
  auto result = options.format ? read({*options.format})
                               : read_as_likely(read, plain, name, options.table,
                                                options.capacity || capacity);
  if (onto) set_forms(result.first, *onto, columns.found);
  return result;
}

bool exists(const std::string& path) { return access(path.c_str(), F_OK) == 0; }

}  // namespace

ProblemFile problem_from_file(const std::string& path, const ReadOptions& options,
                              const std::optional<std::string>& capacity,
                              const std::optional<LocatedText>& onto) {
  auto [file, format] = parse(read_bytes(path), options, input_name(path), capacity, onto);
  if (format != FileFormat::latte || path == "-") return std::move(file);
  // In older versions of 4ti2 the matrix has no extension.
  if (!options.format && extension_of(path).empty() &&
      (exists(path + ".rhs") || exists(path + ".sign") || exists(path + ".rel"))) {
    file.notes.push_back(path + ": " + warning_of_4ti2());
  }
  if (const std::string costs = path + ".cost"; exists(costs)) {
    const Decoded decoded = decode(read_bytes(costs), options.encoding, costs);
    Source source(costs, without_typography(decoded.text));
    file.objective = read_latte_cost(source, file.problem.lower.size());
    for (std::string& note : source.take_notes()) file.notes.push_back(std::move(note));
  }
  return std::move(file);
}

}  // namespace detail

ProblemFile parse_problem(std::string_view content, const ReadOptions& options,
                          const std::string& name) {
  return detail::parse(content, options, name, std::nullopt, std::nullopt).first;
}

ProblemFile read_problem(const std::string& path, const ReadOptions& options) {
  return detail::problem_from_file(path, options, std::nullopt);
}

}  // namespace knaphull
