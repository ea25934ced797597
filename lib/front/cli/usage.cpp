// The only file that includes CLI11, which is slow to compile.
#include "front/cli/usage.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <array>
#include <vector>

#include "knaphull/errors.hpp"

namespace knaphull::cli {

namespace {

constexpr std::array commands = std::to_array<CommandUsage>({
    {Command::vertices, "vertices", "text|json|csv|ext|poi",
     "List the vertices of the integer hull", "--weights 4,5 --capacity 47"},
    {Command::generators, "generators", "text|json|ext|poi",
     "List the vertices, rays and lines of any integer hull",
     "--weights 3,5 --relation '>=' --capacity 11"},
    {Command::facets, "facets", "text|json|csv|ine|ieq", "List the facets of the integer hull",
     "--weights 4,5 --capacity 47"},
    {Command::maximize, "maximize", "text|json|csv|items", "Maximise a linear or convex objective",
     "--weights 4,5 --capacity 47 --objective 'x1^2 + abs(x1 - 2*x2)'"},
    {Command::minimize, "minimize", "text|json|csv|items", "Minimise a linear or concave objective",
     "--weights 4,5 --relation '>=' --capacity 47 --profits 3,4"},
    {Command::bounds, "bounds", "text|json|csv",
     "Give the paper's bounds on the number of vertices", "--weights 4,5 --capacity 47"},
    {Command::generate, "generate", "json",
     "Make a knapsack with so many vertices, or a corner polyhedron",
     "--dimension 3 --vertices 20"},
    {Command::audit, "audit", "text|json", "Find the faults in another program's vertices and rays",
     "problem.ine --claimed problem.ext"},
    {Command::convert, "convert", "", "Write the problem in another format", "problem.lp --to ine"},
    {Command::plot, "plot", "", "Draw the hull in two variables, or a shadow on two forms",
     "--weights 4,5 --capacity 47 --output hull.svg"},
});

using Commands = unsigned;

constexpr Commands only(Command command) { return 1U << static_cast<unsigned>(command); }

constexpr Commands all = (1U << commands.size()) - 1;
constexpr Commands reading = all & ~only(Command::generate);
constexpr Commands optimizing = only(Command::maximize) | only(Command::minimize);
constexpr Commands proving = reading & ~only(Command::bounds) & ~only(Command::convert);
constexpr Commands with_rays =
    only(Command::generators) | only(Command::facets) | only(Command::plot);

struct OptionUsage {
  std::string_view name;
  /// What the help calls its value. Empty for a switch.
  std::string_view value;
  Commands commands;
  std::string_view group;
  std::string_view summary;
};

constexpr std::array options = std::to_array<OptionUsage>({
    {"--weights", "A1,A2,...", reading, "Problem", "A knapsack's weights, instead of a file"},
    {"--capacity", "B", reading, "Problem", "The capacity, for --weights or a CSV table"},
    {"--relation", "REL", reading, "Problem", "<=, = or >= the capacity; <= by default"},
    {"--modulus", "M", reading, "Problem", "With --relation =, equal to the capacity modulo M"},
    {"--upper", "U1,U2,...", reading, "Problem",
     "One bound for all, or a list for --weights; null is no bound"},
    {"--binary", "", reading, "Problem", "Every variable is 0 or 1: each item at most once"},
    {"--from", "FORMAT", reading, "Problem",
     "json, csv, pairs, pisinger, jooken, mknap, ukp, lp, mps, normaliz, ine, latte, porta, "
     "points, polylib or rows"},
    {"--instance", "K", reading, "Problem", "Which of the file's problems, counted from 1"},
    {"--all-integer", "", reading, "Problem", "Take a file's continuous variables as integers"},
    {"--encoding", "NAME", reading, "Problem", "The file's code page, such as windows-1252"},
    {"--decimal-mark", "MARK", reading, "Table", "point or comma, for the cells and --capacity"},
    {"--weight-column", "COLUMN", reading, "Table", "The weights' heading, or its number from 1"},
    {"--profit-column", "COLUMN", reading, "Table", "The same for the profits"},
    {"--name-column", "COLUMN", reading, "Table", "The same for the names"},
    {"--upper-column", "COLUMN", reading, "Table", "The same for the upper bounds"},
    {"--ignore-columns", "A,B,...", reading, "Table", "Columns that are not to be read"},
    {"--no-header", "", reading, "Table", "The first row is an item"},
    {"--profits", "C1,C2,...", optimizing | only(Command::convert), "Objective",
     "A linear objective, instead of the file's"},
    {"--objective", "EXPR", optimizing | only(Command::convert), "Objective",
     "In x1..xn or names, with + - * / ^ abs max min and brackets; or @FILE"},
    {"--onto", "FORMS", (proving & ~optimizing) | only(Command::convert), "Shadow",
     "The image under linear forms, such as 'x1, x2 + 3*x4'; or @FILE"},
    {"--pareto", "GOAL", with_rays, "Shadow",
     "max or min: only the best trade-offs among the forms"},
    {"--dimension", "N", only(Command::generate), "Knapsack", "The number of items"},
    {"--vertices", "L", only(Command::generate), "Knapsack", "The number of vertices"},
    {"--corner", "ORDER", only(Command::generate), "Corner polyhedron",
     "The order of the cyclic group"},
    {"--rhs", "R", only(Command::generate), "Corner polyhedron",
     "The right-hand side, from 0 to ORDER - 1"},
    {"--claimed", "FILE", only(Command::audit), "Required",
     "Plain rows, an .ext or .poi file, or Normaliz's hull output"},
    {"--to", "FORMAT", only(Command::convert), "Required",
     "json, ine, ext, ieq, poi, normaliz or rows"},
    {"--certificate", "FILE", proving, "Proof", "Save the proof, for knaphull-check"},
    {"--no-verify", "", proving, "Proof", "Do not check the proof before answering"},
    {"--cross-check", "", proving & ~only(Command::plot) & ~only(Command::generators), "Proof",
     "Also compare the vertices with CGAL's hull"},
    {"--method", "NAME", proving, "Search", "adaptive (the default), brimkov or hayes-larman"},
    {"--epsilon", "P/Q", proving | only(Command::bounds), "Search",
     "The sides of Brimkov's boxes grow by 2 + P/Q"},
    {"--arithmetic", "NAME", proving, "Search", "filtered (the default), or exact: no doubles"},
    {"--threads", "N", proving, "Search", "How many threads to use; every core by default"},
    {"--checkpoint", "DIR", proving, "Search", "Keep finished work there, and resume from it"},
    {"--time-limit", "SECONDS", all, "Search", "Give up after this long, with exit status 3"},
    {"--format", "FORMAT", all, "Output", ""},
    {"--axes", "SCALE", only(Command::plot), "Output",
     "linear or log; by default the size decides"},
    {"--output", "FILE", all, "Output", "Write the answer there, whole or not at all"},
    {"--save-best", "FILE", optimizing, "Output",
     "Write the best point there, unproved, even if the search is stopped"},
    {"--quiet", "", all, "Output", "Print no summary and no progress"},
    {"--version", "", all, "Options", "Print the version"},
});

bool has(Program program, const CommandUsage& usage) {
  return program == Program::knaphull || usage.command == Command::vertices ||
         usage.command == Command::generators;
}

bool applies(Program program, const CommandUsage& usage, const OptionUsage& option) {
  if (option.name == "--format") return !usage.formats.empty();
  if (option.name == "--cross-check" && program == Program::knaphull_mpi) return false;
  return (option.commands & only(usage.command)) != 0;
}

void declare(CLI::App& app, const CommandUsage& usage, const OptionUsage& option) {
  const std::string name(option.name);
  CLI::Option* const declared = option.value.empty()
                                    ? app.add_flag(name)->disable_flag_override()
                                    : app.add_option(name)->type_name(std::string(option.value));
  declared->description(std::string(name == "--format" ? usage.formats : option.summary));
  declared->group(std::string(option.group));
}

[[noreturn]] void refuse_extra(const std::string& command, const std::string& argument) {
  const std::string name = argument.substr(0, argument.find('='));
  const std::string hint = "; see '" + command + " --help'";
  if (name == "--pareto") {
    throw InputError(
        "--pareto gives a hull with rays, so it is for generators, facets and plot; the 'vertex' "
        "lines of 'generators' are the best trade-offs");
  }
  if (std::ranges::find(options, name, &OptionUsage::name) != options.end()) {
    throw InputError(name + " does not apply to '" + command + "'" + hint);
  }
  if (name.size() > 1 && name.starts_with('-')) throw InputError("unknown option " + name + hint);
  throw InputError("unexpected argument '" + argument + "'" + hint);
}

Given collect(const CLI::App& app) {
  Given given;
  for (const CLI::Option* option : app.get_options()) {
    if (option->empty()) continue;
    const bool is_switch = option->get_expected_min() == 0;
    const std::string name = option->get_name();
    if (!is_switch && option->count() > 1) throw InputError(name + " is given more than once");
    given[name] = is_switch ? "" : option->results().front();
  }
  return given;
}

}  // namespace

const CommandUsage& find_command(Program program, std::string_view name) {
  std::string names;
  for (const CommandUsage& usage : commands) {
    if (!has(program, usage)) continue;
    if (usage.name == name) return usage;
    names += (names.empty() ? "" : ", ") + std::string(usage.name);
  }
  const std::string found = name.empty() ? "" : ", not '" + std::string(name) + "'";
  throw InputError("the first argument must be a command (" + names + ")" + found + "; see '" +
                   std::string(name_of(program)) + " --help'");
}

std::string overview(Program program) {
  const std::string name(name_of(program));
  const std::string launch = program == Program::knaphull ? name : "mpirun -n N " + name;
  std::string text =
      "Certified vertices of knapsack polytopes and other integer hulls\nUsage: " + launch +
      " COMMAND [PROBLEM] [OPTIONS]\n\nCommands:\n";
  for (const CommandUsage& usage : commands) {
    if (!has(program, usage)) continue;
    text += "  " + std::string(usage.name) + std::string(12 - usage.name.size(), ' ') +
            std::string(usage.summary) + "\n";
  }
  return text +
         "\nPROBLEM is a file, - for standard input, or --weights 4,5 --capacity 47.\n"
         "'" +
         name +
         " COMMAND --help' lists a command's options, and --version gives the version.\n\n"
         "Exit status: 0 answered, 1 a check failed, 2 bad usage, input or file, 3 stopped.\n";
}

Given read_options(Program program, const CommandUsage& usage,
                   std::span<const std::string> arguments) {
  const std::string command = std::string(name_of(program)) + " " + std::string(usage.name);
  CLI::App app(std::string(usage.summary), command);
  app.allow_extras();
  app.option_defaults()->take_all();
  app.footer("Example: " + command + " " + std::string(usage.example));
  if ((reading & only(usage.command)) != 0) {
    app.add_option("PROBLEM")->description("A file, or - for standard input");
  }
  for (const OptionUsage& option : options) {
    if (applies(program, usage, option)) declare(app, usage, option);
  }
  try {
    app.parse(std::vector<std::string>(arguments.rbegin(), arguments.rend()));
  } catch (const CLI::CallForHelp&) {
    return {{"--help", app.help()}};
  } catch (const CLI::ParseError& error) {
    throw InputError(error.what() + ("; see '" + command + " --help'"));
  }
  for (const std::string& extra : app.remaining()) {
    if (extra != "--") refuse_extra(command, extra);
  }
  return collect(app);
}

}  // namespace knaphull::cli
