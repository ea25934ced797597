// Problems from files. docs/formats.md describes each format, its defaults and the limits.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include "knaphull/bindings.hpp"
#include "knaphull/objective.hpp"
#include "knaphull/problem.hpp"

namespace knaphull {

/// `ine` is the format of cdd and lrs, `lp` that of CPLEX, and `csv` a table of items. `pairs`,
/// `pisinger`, `jooken` and `mknap` are layouts of published 0/1 knapsacks. `points` has one
/// point a line, and `polylib` is a matrix as barvinok and isl take it.
enum class FileFormat {
  json,
  rows,
  normaliz,
  ine,
  latte,
  lp,
  mps,
  ukp,
  csv,
  pairs,
  pisinger,
  jooken,
  mknap,
  porta,
  points,
  polylib
};

enum class DecimalMark { point, comma };

/// The columns of a table of items, each by its heading or by its number, counted from 1. Where a
/// string is empty, the usual headings decide.
struct TableLayout {
  std::string weight = {};
  std::string profit = {};
  std::string name = {};
  std::string upper = {};
  /// Columns that are not to be read.
  std::vector<std::string> ignored = {};
  bool has_header = true;

  friend bool operator==(const TableLayout&, const TableLayout&) = default;
};

struct ReadOptions {
  /// By default the extension's format if the file is in it, and otherwise the content decides.
  std::optional<FileFormat> format = std::nullopt;
  /// The capacity for a table of items. Every other format has its own, and refuses this one.
  std::optional<Rational> capacity = std::nullopt;
  /// Takes the continuous variables of an LP or MPS file as integers instead of refusing them.
  bool all_integer = false;
  /// A name that iconv knows, such as `windows-1252`. UTF-8, UTF-16 and UTF-32 need none.
  std::string encoding = {};
  /// Settles numbers such as `1,234` in a table of items that gives no other evidence.
  std::optional<DecimalMark> decimal_mark = std::nullopt;
  /// Makes every variable 0 or 1. The file's own bounds hold too.
  bool binary = false;
  /// An upper bound on every variable. The file's own bounds hold too.
  std::optional<Integer> upper = std::nullopt;
  /// Picks one problem, counted from 1. A file that holds several is refused without it.
  std::optional<std::size_t> instance = std::nullopt;
  TableLayout table = {};
  /// Linear forms such as `x1, x2 + 3*x4`, which replace the file's. They may use the problem's
  /// names, and the headings of a table of items.
  std::optional<std::string> onto = std::nullopt;

  /// A structured binding has the members up to `table`.
  static constexpr auto bound_members() {
    using R = ReadOptions;
    return std::tuple(&R::format, &R::capacity, &R::all_integer, &R::encoding, &R::decimal_mark,
                      &R::binary, &R::upper, &R::instance, &R::table);
  }
};

/// A problem, with what else its file says.
struct ProblemFile {
  enum class Sense { unstated, maximize, minimize };

  Problem problem;
  /// One for each variable, in UTF-8, or none if the file names no variable.
  std::vector<std::string> names = {};
  std::optional<LinearObjective> objective = std::nullopt;
  /// What the file asks to be done with the objective.
  Sense sense = Sense::unstated;
  /// For the user, one line each: defaults applied where tools disagree, and suspicious data.
  std::vector<std::string> notes = {};
  /// The objective, if the file gives it as an expression. `objective` is then empty.
  std::optional<Expression> expression = std::nullopt;
  /// The forms of a shadow, if one is asked for, and a short label for each.
  std::vector<Point> onto = {};
  std::vector<std::string> onto_names = {};

  /// A structured binding has the members up to `notes`.
  static constexpr auto bound_members() {
    using F = ProblemFile;
    return std::tuple(&F::problem, &F::names, &F::objective, &F::sense, &F::notes);
  }
};

/// Reads the file at `path`, or standard input for `-`. Every number is read exactly. A LattE file
/// takes its objective from `path + ".cost"` if that exists.
///
/// Throws IoError if the file cannot be read, and InputError, naming the line and the cause, if it
/// is malformed, ambiguous, past a limit, or uses a feature that is not supported.
ProblemFile read_problem(const std::string& path, const ReadOptions& options = {});

/// The same for the bytes of a file. `name` stands in messages, and its extension hints at the
/// format. No file is opened.
ProblemFile parse_problem(std::string_view content, const ReadOptions& options = {},
                          const std::string& name = "input");

}  // namespace knaphull

template <>
struct std::tuple_size<knaphull::ReadOptions>
    : knaphull::detail::BindingSize<knaphull::ReadOptions> {};
template <std::size_t index>
struct std::tuple_element<index, knaphull::ReadOptions>
    : knaphull::detail::BindingElement<index, knaphull::ReadOptions> {};

template <>
struct std::tuple_size<knaphull::ProblemFile>
    : knaphull::detail::BindingSize<knaphull::ProblemFile> {};
template <std::size_t index>
struct std::tuple_element<index, knaphull::ProblemFile>
    : knaphull::detail::BindingElement<index, knaphull::ProblemFile> {};
