#include "files/read/layouts.hpp"

#include <algorithm>
#include <map>
#include <vector>

#include "files/read/detect.hpp"
#include "files/read/formats.hpp"
#include "files/read/knapsack/readers.hpp"
#include "files/read/polyhedra/readers.hpp"
#include "files/text/statements.hpp"
#include "knaphull/errors.hpp"

namespace knaphull::detail {

namespace {

std::string flag_of(FileFormat format) { return "--from " + std::string(format_name(format)); }

// Why `text` does not fit the layout, after the layout's name; or nothing if it does.
std::optional<std::string> misfit(FileFormat format, const std::string& text) {
  Source source(std::string(format_name(format)), text);
  try {
    if (format == FileFormat::pairs) read_pairs(source);
    if (format == FileFormat::jooken) read_jooken(source);
    if (format == FileFormat::mknap) read_mknap(source, 1);
    if (format == FileFormat::latte) read_latte(source);
    if (format == FileFormat::polylib) read_polylib(source);
    if (format == FileFormat::normaliz) read_normaliz(source);
    if (format == FileFormat::points) check_points(source);
    return std::nullopt;
  } catch (const InputError& error) {
    return error.what();
  }
}

// How the first lines of a text are filled. Readers that pass over line breaks get far in any
// text, so this shows better than they do what the author meant.
struct Shape {
  explicit Shape(std::string_view text) {
    std::string_view line = take_statement(text);
    first = word_count(line);
    has_count = is_digits(first_word(line)) && first_word(line) != "0";
    line = take_statement(text);
    second = word_count(line);
    index = first_word(line);
    std::map<std::size_t, std::size_t> lines_of_width;
    for (int count = 0; count < 100 && !line.empty(); ++count, line = take_statement(text)) {
      const std::size_t width = word_count(line);
      if (++lines_of_width[width] > lines_of_width[usual]) usual = width;
    }
  }

  /// The words on the first line, on the second, and on most that follow the first.
  std::size_t first = 0;
  std::size_t second = 0;
  std::size_t usual = 0;
  /// The word that opens the second line.
  std::string_view index;
  bool has_count = false;
};

FileFormat nearest_layout(const std::string& text, const std::string& extension) {
  const Shape shape(text);
  if (extension == "kp") return FileFormat::pairs;
  if (extension == "in" && has(text, "/*")) return FileFormat::normaliz;
  if (shape.has_count && shape.second == 0) return FileFormat::latte;
  if (!shape.has_count || shape.first > 2) return FileFormat::points;
  if (shape.usual == 2 && (shape.first == 2 || shape.second == 1)) return FileFormat::pairs;
  if (shape.first == 2) return FileFormat::latte;
  if (shape.second == 3 && (shape.index == "0" || (shape.index == "1" && shape.usual == 3))) {
    return FileFormat::jooken;
  }
  return shape.second == 1 && shape.usual == 1 ? FileFormat::points : FileFormat::mknap;
}

bool is_of_4ti2(const std::string& extension) {
  return is_one_of(extension, {"mat", "lat", "rhs", "rel", "sign", "lb", "ub", "zsol", "zinhom",
                               "zhom", "zfree", "hil", "gra", "gro", "mar", "cir", "ray"});
}

std::string note_on(FileFormat format) {
  // Other collections put the weight first, or let items repeat.
  const std::string reading =
      format == FileFormat::pairs    ? "a 0/1 knapsack whose lines are 'profit weight'"
      : format == FileFormat::jooken ? "a 0/1 knapsack whose lines are 'index profit weight'"
                                     : "a 0/1 knapsack in the layout of OR-Library's mknap1";
  return "read as " + reading + "; " + flag_of(format) + " confirms it";
}

}  // namespace

std::string warning_of_4ti2() {
  return "warning: this looks like a file of 4ti2, whose matrices mean something else and are not "
         "supported; it is read as LattE's inequalities, and --from latte confirms that";
}

std::string latte_note(const std::string& text, const std::string& name) {
  const std::string extension = extension_of(name);
  if (is_of_4ti2(extension)) return warning_of_4ti2();
  const std::string reading =
      "read as LattE's inequalities, with the constant first, as --from latte would confirm";
  if (extension == "vrep" || extension == "cost") {
    return "warning: by its extension this lists LattE's " +
           std::string(extension == "cost" ? "costs" : "vertices") + ", but it is " + reading;
  }
  // A knapsack with a wrong count may have as many numbers as a matrix.
  if (const auto complaint = extension == "kp" ? misfit(FileFormat::pairs, text) : std::nullopt) {
    return "warning: " + reading + "; the numbers do not fit " + *complaint;
  }
  std::string others;
  for (const FileFormat format : {FileFormat::pairs, FileFormat::jooken, FileFormat::mknap,
                                  FileFormat::polylib, FileFormat::points}) {
    if (!misfit(format, text)) others += (others.empty() ? "" : " and ") + flag_of(format);
  }
  return others.empty() ? reading : "warning: " + reading + "; the numbers also fit " + others;
}

std::string pairs_warning(const std::string& text) {
  if (misfit(FileFormat::latte, text)) return "";
  return "warning: " + note_on(FileFormat::pairs) + ", but the numbers also fit --from latte";
}

std::optional<Guess> fitting_layout(const std::string& text, const std::string& name) {
  const std::string extension = extension_of(name);
  const auto fits = [&](FileFormat format) { return !misfit(format, text); };
  if (extension == "kp" && fits(FileFormat::pairs)) {
    return Guess{FileFormat::pairs, pairs_warning(text)};
  }
  if (fits(FileFormat::latte)) return Guess{FileFormat::latte, latte_note(text, name)};
  if (extension == "in" && fits(FileFormat::normaliz)) return Guess{FileFormat::normaliz};
  std::optional<Guess> guess;
  for (const FileFormat format : {FileFormat::pairs, FileFormat::jooken, FileFormat::mknap}) {
    if (!fits(format)) continue;
    if (guess) {
      throw InputError(name + ": the numbers fit the layouts " +
                       std::string(format_name(guess->format)) + " and " +
                       std::string(format_name(format)) + "; --from picks one");
    }
    guess = Guess{format, note_on(format)};
  }
  return guess;
}

void refuse_numbers(const std::string& text, const std::string& name) {
  std::string message = name + ": the numbers fit none of the layouts that are tried unasked.";
  if (!misfit(FileFormat::polylib, text)) {
    message += " As a PolyLib matrix they need --from polylib.";
  } else if (const auto complaint = misfit(nearest_layout(text, extension_of(name)), text)) {
    message += " As " + *complaint + ".";
  }
  if (!misfit(FileFormat::points, text)) message += " As one point a line they need --from points.";
  throw InputError(message + " A table of items without a header needs --no-header, and --from " +
                   "names any of " + format_list());
}

}  // namespace knaphull::detail
