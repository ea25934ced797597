// For record.py, which compiles a release's tests of its readers with each reading function renamed
// to one of these. They note the call as a command, in a folder of its own, and then make it.
#include <array>
#include <filesystem>
#include <fstream>

#include "knaphull/read.hpp"

namespace knaphull {

namespace {

namespace fs = std::filesystem;

// A template, because the first release lacks these members.
void write_later_flags(std::ostream& words, const auto& options) {
  if constexpr (requires { options.table; }) {
    if (options.binary) words << "--binary\n";
    if (options.upper) words << "--upper\n" << *options.upper << '\n';
    if (options.instance) words << "--instance\n" << *options.instance << '\n';
    const auto& table = options.table;
    if (!table.weight.empty()) words << "--weight-column\n" << table.weight << '\n';
    if (!table.profit.empty()) words << "--profit-column\n" << table.profit << '\n';
    if (!table.name.empty()) words << "--name-column\n" << table.name << '\n';
    if (!table.upper.empty()) words << "--upper-column\n" << table.upper << '\n';
    if (!table.has_header) words << "--no-header\n";
    std::string ignored;
    for (const std::string& column : table.ignored) ignored += "," + column;
    if (!ignored.empty()) words << "--ignore-columns\n" << ignored.substr(1) << '\n';
  }
}

fs::path note(const fs::path& name, const ReadOptions& options) {
  constexpr std::array formats = {"json",     "rows",   "normaliz", "ine",  "latte",
                                  "lp",       "mps",    "ukp",      "csv",  "pairs",
                                  "pisinger", "jooken", "mknap",    "porta"};
  static int calls = 0;
  const fs::path folder = std::to_string(++calls);
  fs::create_directory(folder);
  std::ofstream words(folder.string() + ".words");
  words << "knaphull\nconvert\n" << name.filename().string() << "\n--to\njson\n";
  if (options.format) {
    words << "--from\n" << formats.at(static_cast<std::size_t>(*options.format)) << '\n';
  }
  if (options.capacity) words << "--capacity\n" << *options.capacity << '\n';
  if (options.all_integer) words << "--all-integer\n";
  if (!options.encoding.empty()) words << "--encoding\n" << options.encoding << '\n';
  if (options.decimal_mark) {
    words << "--decimal-mark\n"
          << (options.decimal_mark == DecimalMark::point ? "point\n" : "comma\n");
  }
  write_later_flags(words, options);
  return folder / name.filename();
}

}  // namespace

ProblemFile noted_parse_problem(std::string_view content, const ReadOptions& options,
                                const std::string& name) {
  ProblemFile file = parse_problem(content, options, name);
  std::ofstream(note(name, options), std::ios::binary) << content;
  return file;
}

ProblemFile noted_read_problem(const std::string& path, const ReadOptions& options) {
  ProblemFile file = read_problem(path, options);
  const std::string copy = note(path, options);
  for (const char* ending : {"", ".cost"}) {
    if (fs::exists(path + ending)) fs::copy_file(path + ending, copy + ending);
  }
  return file;
}

}  // namespace knaphull
