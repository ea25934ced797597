// knaphull-forge COUNT SEED [--bounds]: mutates certificates of small problems, with the flag those
// of version 3. Whatever a checker accepts must be true by brute force, and the checkers must
// agree.
#include <algorithm>
#include <csignal>
#include <iostream>
#include <map>
#include <set>
#include <sstream>

#include "formal.hpp"
#include "knaphull/verifier.hpp"
#include "mutate.hpp"
#include "originals.hpp"
#include "truth.hpp"

namespace knaphull::test {
namespace {

constexpr std::string_view formal_program = KNAPHULL_FORMAL_BATCH;  // empty if it is not built
constexpr std::size_t most_lines = 200;
constexpr std::size_t mutants_per_original = 200;
constexpr std::size_t fewest_originals = 160;

/// Low enough that mutants reach each of them, so that the checkers must agree there too.
certs::Limits low_limits(bool of_bounds) {
  return {.rows = of_bounds ? 16U : 12U,
          .digits = 62,
          .depth = 8,
          .sweep_nodes = 500,
          .cells = 120,
          .coordinates = 150,
          .words = of_bounds ? 1500U : 600U,
          .growth = 0};
}

std::vector<std::string> formal_command(const certs::Limits& limits) {
  std::vector<std::string> command{std::string(formal_program)};
  for (const auto& [flag, limit] : {std::pair{"--max-rows", limits.rows},
                                    {"--max-digits", limits.digits},
                                    {"--max-depth", limits.depth},
                                    {"--max-sweep-nodes", limits.sweep_nodes},
                                    {"--max-cells", limits.cells},
                                    {"--max-coordinates", limits.coordinates},
                                    {"--max-words", limits.words},
                                    {"--max-growth", limits.growth}}) {
    command.insert(command.end(), {flag, std::to_string(limit)});
  }
  return command;
}

/// What two checkers must print alike. The format does not say how a convex objective is spelt.
std::string agreed_part(const certs::Proved& proved, const std::string& certificate) {
  const bool is_linear = certificate.find("linear-") != std::string::npos;
  const std::size_t end = is_linear ? std::string::npos : proved.statement.find("imum of ");
  return proved.statement.substr(0, end) + proved.result;
}

class Campaign {
 public:
  explicit Campaign(const certs::Limits& limits) : in_order_{limits, {}, {}} {
    if (!formal_program.empty()) formal_.emplace(formal_command(limits));
    in_reverse_.parallel_for = [](std::size_t count, const auto& task) {
      while (count > 0) task(--count);
    };
  }

  /// Returns whether the certificate is accepted. Throws at a finding, after printing its text.
  bool examine(const std::string& text) {
    try {
      return compare_and_judge(text);
    } catch (...) {
      std::cout << text << std::flush;
      throw;
    }
  }

  void report() const {
    for (const auto& [outcome, count] : outcomes_) std::cout << count << '\t' << outcome << '\n';
    std::cout << compared_ << " verdicts agree with the formal checker's\n";
  }

 private:
  static std::optional<certs::Proved> verify(const std::string& text,
                                             const certs::Settings& settings, std::string& why) {
    std::istringstream stream(text);
    try {
      return certs::verify(stream, settings);
    } catch (const certs::Rejected& rejection) {
      why = rejection.what();
      return std::nullopt;
    }
  }

  bool compare_and_judge(const std::string& text) {
    std::string why;
    const auto proved = verify(text, in_order_, why);
    if (text.find("unit") != std::string::npos || text.find("bound") != std::string::npos) {
      std::string why_else;
      verify(text, in_reverse_, why_else);
      if (why != why_else) throw std::runtime_error("the order of tasks matters: " + why_else);
    }
    if (formal_) compare_with_formal(text, proved, why);
    if (!proved) {
      ++outcomes_["rejected: " + why.substr(why.find(": ") + 2)];
      return false;
    }
    const Truth truth = oracle_.judge(text, proved->result);
    if (truth == Truth::fails) throw std::runtime_error("a false claim is accepted");
    ++outcomes_[truth == Truth::by_isl ? "accepted: true by isl and PPL"
                                       : "accepted: true by brute force"];
    return true;
  }

  void compare_with_formal(const std::string& text, const std::optional<certs::Proved>& proved,
                           const std::string& why) {
    const auto formal = formal_->check(text);
    if (proved && !formal && text.find("hull ") != std::string::npos) return;  // not its claim
    if (why.find("the replay exceeds") != std::string::npos) return;           // not its limit
    if (proved && !formal) throw std::runtime_error("only the formal checker rejects");
    if (!proved && formal) throw std::runtime_error("only the C++ verifier rejects, at " + why);
    if (proved && agreed_part(*proved, text) != agreed_part(*formal, text)) {
      throw std::runtime_error("the checkers print\n" + proved->statement + proved->result +
                               "and\n" + formal->statement + formal->result);
    }
    ++compared_;
  }

  certs::Settings in_order_;
  certs::Settings in_reverse_ = in_order_;
  std::optional<FormalChecker> formal_;
  Oracle oracle_;
  std::map<std::string, std::size_t> outcomes_;
  std::size_t compared_ = 0;
};

/// Those within the limits. Together they must use every rule.
std::vector<Document> choose_originals(std::size_t count, std::uint64_t seed, bool of_bounds) {
  Campaign trial(low_limits(of_bounds));
  std::vector<Document> originals;
  std::set<std::string> unused{
      "split",       "tighten",   "empty",      "form",    "cut",     "mirror",    "sweep",
      "skip",        "best",      "under",      "unit",    "prefer",  "dominated", "reject",
      "vertex",      "optimum",   "infeasible", "square",  "simplex", "replay",    "congruence",
      "given-point", "given-ray", "given-line", "line",    "ray",     "reach",     "corners",
      "level",       "axis",      "local",      "fillings"};
  if (of_bounds) {
    unused = {"bounds", "listing",  "cases", "chords", "table", "infeasible",
              "square", "equation", "line",  "ray",    "reach", "congruence"};
  }
  for (const std::string& text : original_certificates(count, seed, of_bounds)) {
    Document document = parse_document(text);
    if (document.size() > most_lines || !trial.examine(text)) continue;
    for (const Line& line : document) unused.erase(line.front());
    originals.push_back(std::move(document));
  }
  if (!unused.empty()) throw std::runtime_error("no original has a line " + *unused.begin());
  return originals;
}

void run(std::size_t count, std::uint64_t seed, bool of_bounds) {
  const std::vector<Document> originals =
      choose_originals(std::max(fewest_originals, count / mutants_per_original), seed, of_bounds);
  std::cout << "seed " << seed << ": " << count << " mutants of " << originals.size()
            << " certificates\n";
  std::mt19937_64 random(seed);
  Campaign campaign(low_limits(of_bounds));
  for (std::size_t done = 0; done < count;) {
    const Document& original = originals[random() % originals.size()];
    const std::string mutant = mutate(original, originals[random() % originals.size()], random);
    if (mutant == to_text(original)) continue;
    campaign.examine(mutant);
    ++done;
  }
  campaign.report();
}

}  // namespace
}  // namespace knaphull::test

int main(int argc, char** argv) {
  const bool of_bounds = argc == 4 && std::string_view(argv[3]) == "--bounds";
  if (argc != 3 && !of_bounds) {
    std::cerr << "Usage: knaphull-forge COUNT SEED [--bounds]\n";
    return 2;
  }
  std::signal(SIGPIPE, SIG_IGN);  // a crash of the formal checker is a finding like any other
  try {
    knaphull::test::run(std::stoull(argv[1]), std::stoull(argv[2]), of_bounds);
    return 0;
  } catch (const std::exception& error) {
    std::cerr << "FAILED: " << error.what() << '\n';
    return 1;
  }
}
