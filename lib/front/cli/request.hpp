// What a command line asks for.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "files/plot/plot.hpp"
#include "files/read/flags.hpp"
#include "knaphull/options.hpp"
#include "knaphull/read.hpp"
#include "knaphull/shadow.hpp"
#include "questions/choice/solve.hpp"

namespace knaphull::cli {

enum class Command {
  vertices,
  facets,
  maximize,
  minimize,
  bounds,
  generate,
  audit,
  convert,
  plot,
  generators
};
enum class Format { text, json, csv, ext, ine, poi, ieq, items };

/// knaphull-mpi has only the commands `vertices` and `generators`.
enum class Program { knaphull, knaphull_mpi };

struct Request {
  /// If not empty, the text of --help or --version, and nothing else is asked for.
  std::string help;
  Command command = Command::vertices;

  /// Every command but `generate` has one of these two.
  std::optional<std::string> file;
  std::optional<detail::KnapsackFlags> knapsack;
  ReadOptions read;
  /// Beside a file it stays as typed, because the table's decimal mark applies to it.
  std::optional<std::string> capacity;

  std::optional<std::string> profits;
  /// These two may be `@FILE`.
  std::optional<std::string> objective;
  std::optional<std::string> onto;
  Pareto pareto = Pareto::none;
  std::optional<std::string> claimed;
  FileFormat to = FileFormat::json;
  /// Whether `to` is to list generators, as `ext` and `poi` do.
  bool to_generators = false;
  /// The order of the group, if `generate` is to make a corner polyhedron.
  std::optional<std::size_t> corner;
  std::size_t corner_rhs = 0;
  std::size_t dimension = 0;
  std::size_t vertex_count = 0;
  detail::Axes axes = detail::Axes::automatic;
  bool cross_check = false;

  /// Without the certificate, the stop token, the time limit and the progress callback.
  Options options;
  std::optional<double> time_limit;
  std::optional<std::string> certificate;
  std::optional<std::string> save_best;
  std::string output = "-";
  Format format = Format::text;
  bool quiet = false;
};

constexpr std::string_view name_of(Program program) {
  return program == Program::knaphull ? "knaphull" : "knaphull-mpi";
}

/// `arguments` lacks the program's name. Throws InputError on bad usage.
Request parse_command_line(Program program, std::span<const std::string> arguments);

/// Every file that is read, with `-` for standard input.
std::vector<std::string> inputs_of(const Request& request);

}  // namespace knaphull::cli
