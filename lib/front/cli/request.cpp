#include "front/cli/request.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <utility>

#include "files/text/words.hpp"
#include "front/cli/usage.hpp"
#include "knaphull/errors.hpp"
#include "questions/choice/names.hpp"

namespace knaphull::cli {

namespace {

constexpr std::size_t most_threads = 4096;
// Thirty years. Clocks that count nanoseconds overflow not far above it.
constexpr double longest_time_limit = 1e9;

std::optional<std::string> find(const Given& given, std::string_view name) {
  const auto entry = given.find(name);
  return entry == given.end() ? std::nullopt : std::optional(entry->second);
}

std::string required(const Given& given, std::string_view name, std::string_view by) {
  if (auto value = find(given, name)) return std::move(*value);
  throw InputError(std::string(by) + " needs " + std::string(name));
}

template <typename Number>
std::optional<Number> to_number(const std::string& text) {
  Number number{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return number;
}

std::size_t to_count(std::string_view name, const std::string& text, std::size_t most) {
  if (const auto count = to_number<std::size_t>(text); count && *count <= most) return *count;
  throw InputError(std::string(name) + ": expected a whole number from 0 to " +
                   std::to_string(most) + ", not '" + text + "'");
}

double to_seconds(const std::string& text) {
  const auto seconds = to_number<double>(text);
  if (!seconds || !std::isfinite(*seconds) || *seconds <= 0) {
    throw InputError("--time-limit: expected a positive number of seconds, not '" + text + "'");
  }
  return std::min(*seconds, longest_time_limit);
}

void read_knapsack(const Given& given, Request& request) {
  for (const std::string name : {"--from", "--all-integer", "--encoding", "--decimal-mark",
                                 "--instance", "--no-header", "--weight-column", "--profit-column",
                                 "--name-column", "--upper-column", "--ignore-columns"}) {
    if (given.contains(name)) throw InputError(name + " applies to a file, not to --weights");
  }
  request.knapsack = detail::KnapsackFlags{.weights = *find(given, "--weights"),
                                           .capacity = required(given, "--capacity", "--weights"),
                                           .relation = find(given, "--relation"),
                                           .upper = find(given, "--upper"),
                                           .binary = given.contains("--binary"),
                                           .modulus = find(given, "--modulus")};
}

TableLayout table_layout(const Given& given) {
  TableLayout table{.weight = find(given, "--weight-column").value_or(""),
                    .profit = find(given, "--profit-column").value_or(""),
                    .name = find(given, "--name-column").value_or(""),
                    .upper = find(given, "--upper-column").value_or(""),
                    .has_header = !given.contains("--no-header")};
  const std::string ignored = find(given, "--ignore-columns").value_or("");
  for (std::string_view rest = ignored; !rest.empty(); detail::take(rest, 1)) {
    table.ignored.emplace_back(detail::take(rest, rest.find(',')));
  }
  return table;
}

void read_file_options(const Given& given, ReadOptions& read) {
  for (const std::string name : {"--relation", "--modulus"}) {
    if (given.contains(name)) throw InputError(name + " applies to --weights, not to a file");
  }
  if (const auto name = find(given, "--from")) read.format = detail::format_from_flag(*name);
  if (const auto upper = find(given, "--upper")) read.upper = detail::upper_from_flag(*upper);
  if (const auto instance = find(given, "--instance")) {
    read.instance = to_number<std::size_t>(*instance);
    if (read.instance.value_or(0) == 0) {
      throw InputError("--instance: expected a whole number from 1 on, not '" + *instance + "'");
    }
  }
  read.binary = given.contains("--binary");
  read.table = table_layout(given);
  if (const auto mark = find(given, "--decimal-mark")) {
    read.decimal_mark =
        detail::choose<DecimalMark>("--decimal-mark", detail::decimal_mark_names, *mark);
  }
  read.all_integer = given.contains("--all-integer");
  read.encoding = find(given, "--encoding").value_or("");
}

void read_problem_options(const Given& given, Request& request) {
  request.file = find(given, "PROBLEM");
  if (request.file && given.contains("--weights")) {
    throw InputError("both --weights and the file '" + *request.file +
                     "' are given; separate the weights by commas, without spaces");
  }
  if (request.file) {
    read_file_options(given, request.read);
    request.capacity = find(given, "--capacity");
  } else if (given.contains("--weights")) {
    read_knapsack(given, request);
  } else {
    throw InputError("no problem: give a file, - for standard input, or --weights and --capacity");
  }
}

void read_search_options(const Given& given, Command command, Options& options) {
  options.verify = !given.contains("--no-verify");
  if (const auto name = find(given, "--method")) {
    options.method = detail::choose<Method>("--method", detail::method_names, *name);
  }
  if (const auto epsilon = find(given, "--epsilon")) {
    if (command != Command::bounds && options.method != Method::brimkov) {
      throw InputError("--epsilon needs --method brimkov");
    }
    options.epsilon = detail::number_from_flag("--epsilon", *epsilon);
  }
  if (const auto name = find(given, "--arithmetic")) {
    options.arithmetic =
        detail::choose<Arithmetic>("--arithmetic", detail::arithmetic_names, *name);
  }
  if (const auto threads = find(given, "--threads")) {
    options.threads = static_cast<unsigned>(to_count("--threads", *threads, most_threads));
  }
  options.checkpoint = find(given, "--checkpoint").value_or("");
}

void read_output_options(const Given& given, const CommandUsage& usage, Request& request) {
  if (const auto name = find(given, "--format")) {
    detail::choose("--format", usage.formats, *name);
    request.format =
        detail::choose<Format>("--format", "text|json|csv|ext|ine|poi|ieq|items", *name);
  }
  request.certificate = find(given, "--certificate");
  request.save_best = find(given, "--save-best");
  request.output = find(given, "--output").value_or("-");
  request.quiet = given.contains("--quiet");
}

void read_generate_options(const Given& given, Request& request) {
  const auto count = [&](std::string_view name, std::string_view by) {
    constexpr std::size_t most = 1'000'000'000;
    return to_count(name, required(given, name, by), most);
  };
  if (!given.contains("--corner") && !given.contains("--rhs")) {
    if (!given.contains("--dimension") && !given.contains("--vertices")) {
      throw InputError("generate needs --dimension and --vertices, or --corner and --rhs");
    }
    request.dimension = count("--dimension", "generate");
    request.vertex_count = count("--vertices", "generate");
    return;
  }
  if (given.contains("--dimension") || given.contains("--vertices")) {
    throw InputError("give --dimension and --vertices, or --corner and --rhs, not both");
  }
  request.corner = count("--corner", "--rhs");
  request.corner_rhs = count("--rhs", "--corner");
}

void read_target(const std::string& name, Request& request) {
  detail::choose("--to", "json|ine|ext|ieq|poi|normaliz|rows", name);
  request.to_generators = name == "ext" || name == "poi";
  request.to = name == "ext"                    ? FileFormat::ine
               : name == "ieq" || name == "poi" ? FileFormat::porta
                                                : detail::format_from_flag(name);
}

void read_command_options(const Given& given, const CommandUsage& usage, Request& request) {
  request.profits = find(given, "--profits");
  request.objective = find(given, "--objective");
  if (request.profits && request.objective) {
    throw InputError("give --profits or --objective, not both");
  }
  request.onto = find(given, "--onto");
  if (const auto goal = find(given, "--pareto")) {
    request.pareto = detail::pareto_named("--pareto", *goal);
  }
  request.cross_check = given.contains("--cross-check");
  if (usage.command == Command::generate) {
    read_generate_options(given, request);
  } else if (usage.command == Command::audit) {
    request.claimed = required(given, "--claimed", usage.name);
    if (request.claimed == "-" && request.file == "-") {
      throw InputError("the problem and --claimed cannot both come from standard input");
    }
  } else if (usage.command == Command::convert) {
    read_target(required(given, "--to", usage.name), request);
  } else if (usage.command == Command::plot) {
    required(given, "--output", usage.name);
    request.axes = detail::choose<detail::Axes>("--axes", detail::axes_names,
                                                find(given, "--axes").value_or("auto"));
  }
}

// An unset shell variable must not turn an option off without a word.
void refuse_empty_names(const Given& given) {
  for (const std::string name : {"PROBLEM", "--claimed", "--certificate", "--output", "--save-best",
                                 "--checkpoint", "--encoding", "--weight-column", "--profit-column",
                                 "--name-column", "--upper-column", "--ignore-columns"}) {
    if (find(given, name) == "") throw InputError(name + ": the name is empty");
  }
  for (const std::string name : {"--objective", "--onto"}) {
    if (find(given, name) == "@") throw InputError(name + ": the name after @ is empty");
  }
}

}  // namespace

Request parse_command_line(Program program, std::span<const std::string> arguments) {
  const std::string version = std::string(name_of(program)) + " " KNAPHULL_VERSION "\n";
  const std::string first = arguments.empty() ? "" : arguments.front();
  Request request;
  if (first == "--help" || first == "-h" || first == "help") request.help = overview(program);
  if (first == "--version") request.help = version;
  if (!request.help.empty()) return request;

  const CommandUsage& usage = find_command(program, first);
  const Given given = read_options(program, usage, arguments.subspan(1));
  request.help = find(given, "--help").value_or(given.contains("--version") ? version : "");
  if (!request.help.empty()) return request;

  request.command = usage.command;
  refuse_empty_names(given);
  if (usage.command != Command::generate) read_problem_options(given, request);
  read_command_options(given, usage, request);
  if (std::ranges::count(inputs_of(request), "-") > 1) {
    throw InputError("@- reads standard input, so nothing else can come from there");
  }
  read_search_options(given, usage.command, request.options);
  read_output_options(given, usage, request);
  if (const auto limit = find(given, "--time-limit")) request.time_limit = to_seconds(*limit);
  return request;
}

std::vector<std::string> inputs_of(const Request& request) {
  std::vector<std::string> paths;
  for (const auto& path : {request.file, request.claimed}) {
    if (path) paths.push_back(*path);
  }
  for (const auto& formula : {request.objective, request.onto}) {
    if (formula && formula->starts_with('@')) paths.push_back(formula->substr(1));
  }
  return paths;
}

}  // namespace knaphull::cli
