#include "check/arguments.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>
#include <map>
#include <set>
#include <string_view>
#include <vector>

namespace knaphull::certs {

namespace {

using Flags = std::map<std::string, std::string>;

struct LimitFlag {
  const char* name;
  std::size_t Limits::*limit;
  const char* meaning;
};

constexpr std::array<LimitFlag, 8> limit_flags{{
    {"--max-digits", &Limits::digits, "digits of one integer"},
    {"--max-rows", &Limits::rows, "rows, and levels of one sweep"},
    {"--max-depth", &Limits::depth, "postponed boxes"},
    {"--max-cells", &Limits::cells, "numbers in the rows, the boxes or a list"},
    {"--max-sweep-nodes", &Limits::sweep_nodes, "nodes of one sweep"},
    {"--max-coordinates", &Limits::coordinates, "vertices times rows, and incidences"},
    {"--max-words", &Limits::words, "size of derived numbers, in words of 60 bits"},
    {"--max-growth", &Limits::growth, "words by which a bound outgrows the problem"},
}};

bool takes_value(const std::string& flag) {
  for (const char* name :
       {"--weights", "--capacity", "--relation", "--modulus", "--upper", "--problem", "--result",
        "--threads", "--claim", "--profits", "--onto", "--pareto"}) {
    if (flag == name) return true;
  }
  return std::ranges::any_of(limit_flags, [&](const LimitFlag& f) { return flag == f.name; });
}

std::optional<std::string> value_of(const Flags& flags, const std::string& name) {
  const auto found = flags.find(name);
  return found == flags.end() ? std::nullopt : std::optional(found->second);
}

void read_count(const Flags& flags, const std::string& name, std::size_t& count) {
  const auto text = value_of(flags, name);
  if (!text) return;
  const char* const end = text->data() + text->size();
  const auto [stop, error] = std::from_chars(text->data(), end, count);
  if (error != std::errc() || stop != end || count > INT64_MAX) {
    throw UsageError(name + ": '" + *text + "' is not a whole number below 2^63");
  }
}

std::string checked_integer(const std::string& flag, const std::string& text) {
  const std::size_t start = text.starts_with('-') ? 1 : 0;
  if (text.size() == start || text.find_first_not_of("0123456789", start) != std::string::npos) {
    throw UsageError(flag + ": '" + text + "' is not an integer");
  }
  return text;
}

std::vector<std::string> split_at_commas(const std::string& list) {
  std::vector<std::string> items(1);
  for (const char c : list) {
    if (c == ',') {
      items.emplace_back();
    } else if (c != ' ' || !items.back().empty()) {
      items.back() += c;
    }
  }
  for (std::string& item : items) item.erase(item.find_last_not_of(' ') + 1);
  return items;
}

bool means_no_bound(const std::string& text) {
  return text.empty() || text == "*" || text == "null" || text == "none" || text == "inf";
}

/// A single value of `--upper` bounds every variable, and leaves the flags.
std::optional<Integer> take_single_upper(Flags& flags) {
  if (!flags.contains("--upper")) return {};
  const std::vector<std::string> bounds = split_at_commas(flags.at("--upper"));
  if (bounds.size() > 1) return {};
  flags.erase("--upper");
  if (means_no_bound(bounds[0])) return {};
  const std::string text = checked_integer("--upper", bounds[0]);
  return text.starts_with('-') ? -Integer::from_digits(text.substr(1)) : Integer::from_digits(text);
}

std::optional<std::vector<Sparse>> read_forms(const Flags& flags) {
  if (!flags.contains("--onto")) return {};
  std::vector<Sparse> forms;
  for (const std::string& text : split_at_commas(flags.at("--onto"))) {
    const std::optional<Sparse> form = parse_form(text);
    if (!form) throw UsageError("--onto: '" + text + "' is not 0 or a sum such as x1 - 3*x4");
    forms.push_back(*form);
  }
  return forms;
}

Goal read_goal(const Flags& flags) {
  Goal goal{value_of(flags, "--claim"), {}, read_forms(flags), value_of(flags, "--pareto")};
  if (goal.pareto && goal.pareto != "max" && goal.pareto != "min") {
    throw UsageError("--pareto: '" + *goal.pareto + "' is not max or min");
  }
  const std::set<std::string> claims{"vertices", "facets", "generators", "maximum", "minimum"};
  if (goal.claim && !claims.contains(*goal.claim)) {
    throw UsageError("--claim: '" + *goal.claim +
                     "' is not vertices, facets, generators, maximum or minimum");
  }
  if (!flags.contains("--profits")) return goal;
  std::vector<Fraction>& profits = goal.profits.emplace();
  for (const std::string& text : split_at_commas(flags.at("--profits"))) {
    const std::optional<Fraction> profit = parse_fraction(text);
    if (!profit)
      throw UsageError("--profits: '" + text + "' is not an integer, a fraction or a decimal");
    profits.push_back(*profit);
  }
  return goal;
}

std::string knapsack_rows(const Flags& flags) {
  if (!flags.contains("--weights") || !flags.contains("--capacity")) {
    throw UsageError("a problem given by flags needs both --weights and --capacity");
  }
  const std::vector<std::string> weights = split_at_commas(flags.at("--weights"));
  const std::string relation = value_of(flags, "--relation").value_or("<=");
  if (relation != "<=" && relation != "=" && relation != ">=") {
    throw UsageError("--relation: '" + relation + "' is not <=, = or >=");
  }
  std::vector<std::string> bounds(weights.size(), "*");
  if (flags.contains("--upper")) bounds = split_at_commas(flags.at("--upper"));
  if (bounds.size() != weights.size())
    throw UsageError("--upper needs one entry, or one entry for each weight");

  std::string lower = "\nlower";
  std::string upper = "\nupper";
  const std::optional<std::string> modulus = value_of(flags, "--modulus");
  if (modulus && relation != "=") throw UsageError("--modulus needs --relation =");
  const std::string rhs = checked_integer("--capacity", flags.at("--capacity"));
  std::string constraint =
      modulus ? "\ncongruence " + rhs + " " + checked_integer("--modulus", *modulus) + " |"
              : "\nconstraint " + relation + " " + rhs + " |";
  for (std::size_t i = 0; i < weights.size(); ++i) {
    const std::string& bound = bounds[i];
    lower += " 0";
    upper += means_no_bound(bound) ? " *" : " " + checked_integer("--upper", bound);
    constraint += " " + checked_integer("--weights", weights[i]);
  }
  return "knaphull-rows 2\nvariables " + std::to_string(weights.size()) + lower + upper +
         constraint + "\n";
}

void apply_flags(Flags& flags, Arguments& arguments) {
  arguments.problem_file = value_of(flags, "--problem");
  arguments.result_file = value_of(flags, "--result");
  bool describes_problem = arguments.binary || flags.contains("--upper");
  arguments.upper = take_single_upper(flags);
  for (const char* name : {"--weights", "--capacity", "--relation", "--modulus", "--upper"}) {
    if (!flags.contains(name)) continue;
    if (arguments.problem_file) throw UsageError(std::string("--problem excludes ") + name);
    describes_problem = true;
  }
  if (describes_problem && !arguments.problem_file) arguments.knapsack = knapsack_rows(flags);
  arguments.goal = read_goal(flags);
  read_count(flags, "--threads", arguments.threads);
  for (const LimitFlag& flag : limit_flags) {
    read_count(flags, flag.name, arguments.limits.*flag.limit);
  }
}

}  // namespace

Arguments parse_arguments(std::span<char* const> words) {
  Arguments arguments;
  Flags flags;
  std::vector<std::string> files;
  for (std::size_t i = 0; i < words.size(); ++i) {
    const std::string word = words[i];
    const std::string flag = word.substr(0, word.find('='));
    if (word == "--help" || word == "-h") {
      arguments.help = true;
    } else if (word == "--version") {
      arguments.version = true;
    } else if (word == "--print-result") {
      arguments.print_result = true;
    } else if (word == "--plain") {
      arguments.plain = true;
    } else if (word == "--binary") {
      arguments.binary = true;
    } else if (takes_value(flag)) {
      if (flag == word && ++i == words.size()) throw UsageError(flag + " needs a value");
      const std::string value = flag == word ? words[i] : word.substr(flag.size() + 1);
      if (!flags.emplace(flag, value).second) throw UsageError(flag + " is given twice");
    } else if (word.starts_with('-') && word != "-") {
      throw UsageError("unknown flag " + word + "; see --help");
    } else {
      files.push_back(word);
    }
  }
  if (arguments.help || arguments.version) return arguments;
  if (files.size() != 1) throw UsageError("give one certificate, or - for a pipe; see --help");
  arguments.certificate = files.front();
  apply_flags(flags, arguments);
  const std::array<std::optional<std::string>, 3> inputs{
      arguments.certificate, arguments.problem_file, arguments.result_file};
  if (std::ranges::count(inputs, std::optional<std::string>("-")) > 1) {
    throw UsageError("only one file can come from standard input");
  }
  return arguments;
}

std::string help_text() {
  std::string text = R"(Usage: knaphull-check CERTIFICATE [OPTIONS]

Checks a knaphull certificate, from a file or from standard input (-). Prints VERIFIED with the
problem and the claim, or REJECTED with the line and the reason.

Reject a certificate for any other question or result:
  --weights A1,A2,...   the problem is A.x <= B with x >= 0
  --capacity B
  --relation REL        <=, = or >= in place of <=
  --modulus M           with --relation =, the congruence A.x = B (mod M)
  --upper U1,U2,...     upper bounds, with * for none; a single value bounds every variable
  --binary              every variable is 0 or 1
  --problem FILE        the problem, as written by knaphull convert --to rows
  --claim CLAIM         vertices, facets, generators, maximum or minimum
  --profits C1,C2,...   the objective is C.x, in integers, fractions or decimals
  --onto F1,F2,...      the claim is the shadow on these forms, such as x1,x2-3*x4
  --pareto max|min      that shadow also has every worse point
  --result FILE         the saved text output of knaphull

Other options:
  --print-result        print only the proved result, as knaphull would
  --plain               use no fast path: less code to trust, and far slower
  --threads N           the default, 0, uses every core
  --help, --version

Limits, past which a certificate is rejected:
)";
  for (const LimitFlag& flag : limit_flags) {
    std::string name = std::string("  ") + flag.name + " N";
    name.resize(24, ' ');
    text += name + flag.meaning + " (" + std::to_string(Limits().*flag.limit) + ")\n";
  }
  return text +
         "\nExit status: 0 verified, 1 rejected, 2 bad usage, an unusable file or no memory.\n";
}

}  // namespace knaphull::certs
