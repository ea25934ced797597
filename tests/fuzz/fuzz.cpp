// Feeds bytes to one parser, which KNAPHULL_FUZZ_PARSER names. A parser may refuse its input with
// its own exception. Anything else is a finding, and so is a problem that changes when converted.
// Without libFuzzer, this builds into a program that replays the files that it is given.
#include <cstdint>
#include <cstdlib>
#include <iostream>
#include <sstream>
#include <stdexcept>
#include <string>
#include <string_view>

#include "files/audit/audit.hpp"
#include "files/read/flags.hpp"
#include "files/read/formats.hpp"
#include "files/read/polyhedra/readers.hpp"
#include "files/text/decode.hpp"
#include "files/text/words.hpp"
#include "files/write/write.hpp"
#include "foundation/model/shape.hpp"
#include "knaphull/errors.hpp"
#include "knaphull/objective.hpp"
#include "knaphull/verifier.hpp"

namespace {

using namespace knaphull;
using namespace knaphull::detail;

void require(bool condition, const std::string& finding) {
  if (!condition) throw std::logic_error(finding);
}

Problem converted(const ProblemFile& file, FileFormat format) {
  try {
    const ProblemFile copy = parse_problem(convert(file, format).text);
    require(format != FileFormat::json ||
                (copy.names == file.names && copy.objective == file.objective &&
                 copy.sense == file.sense),
            "JSON loses something");
    return copy.problem;
  } catch (const InputError& error) {
    throw std::logic_error(std::string("a converted problem is refused: ") + error.what());
  }
}

void check_conversions(const ProblemFile& file) {
  const Problem& problem = file.problem;
  // A large problem takes long, and scaling may have pushed its numbers past the limits.
  if (problem.lower.size() > 20 || problem.constraints.size() > 20) return;
  if (convert(file, FileFormat::json).text.size() > 5000) return;
  require(converted(file, FileFormat::json) == problem, "JSON changes the problem");
  require(converted(file, FileFormat::rows) == problem, "rows changes the problem");
  const Problem from_normaliz = converted(file, FileFormat::normaliz);
  require(from_normaliz.congruences == problem.congruences &&
              from_normaliz.polyhedron == problem.polyhedron,
          "normaliz changes a congruence or a generator");
  const Problem from_ine =
      converted({linear_part(problem), {}, file.objective, file.sense}, FileFormat::ine);
  require(from_ine.lower == from_normaliz.lower && from_ine.upper == from_normaliz.upper &&
              from_ine.constraints.size() == from_normaliz.constraints.size(),
          "ine and normaliz disagree");
}

void fuzz_file(std::string_view bytes, std::optional<FileFormat> format) {
  ReadOptions options{.format = format, .all_integer = bytes.size() % 4 != 0};
  if (format == FileFormat::csv) options.capacity = 47;
  if (format == FileFormat::csv && bytes.size() % 5 == 0) {
    options.table = {.weight = "1", .has_header = bytes.size() % 2 == 0};
  }
  if (bytes.size() % 3 == 0) options.instance = 1;
  check_conversions(parse_problem(bytes, options));
}

// A `.cost` file is read apart from its problem.
void fuzz_cost(std::string_view bytes) {
  Source source("input", decode(bytes, "", "input").text);
  require(read_latte_cost(source, 3).coefficients.size() == 3, "the costs have the wrong size");
}

void fuzz_flags(std::string_view lines) {
  const auto next = [&] { return std::string(take_line(lines)); };
  KnapsackFlags flags{next(), next(), next(), next()};
  const std::string profits = next();
  if (!lines.empty()) flags.modulus = next();
  objective_from_flag(profits, problem_from_flags(flags).problem.lower.size());
}

void fuzz_claims(std::string_view bytes) {
  const auto check = [&](const ProblemFile& file, const Generators& hull) {
    const std::string text = faults_text(audit(file, hull, parse_claims(bytes, file, "input")));
    require(!has(text, ": \n"), "a feasible point is no combination of the generators");
  };
  check({knapsack({4, 5}, 47)}, {{{0, 0}, {0, 9}, {3, 7}, {8, 3}, {11, 0}}, {}, {}, true, {}});
  const Problem half_plane{{{}, {}}, {{}, {}}, {{{6, 6}, Relation::at_least, 5}}};
  check({half_plane}, {{{0, 1}}, {{0, 1}}, {{1, -1}}, true, {}});
}

void fuzz_objective(std::string_view text) {
  const Expression expression(text);
  const Point x = {3, -2, 7};
  const Rational value = expression.value(x);
  if (const auto linear = expression.linear(x.size())) {
    Rational sum = linear->constant;
    for (std::size_t i = 0; i < x.size(); ++i) sum += linear->coefficients[i] * x[i];
    require(sum == value, "the linear form has another value");
  }
}

void fuzz_certificate(std::string_view bytes) {
  std::istringstream stream{std::string(bytes)};
  try {
    certs::verify(stream);
  } catch (const certs::Rejected& rejection) {
    require(has(rejection.what(), "line "), "a rejection names no line");
  }
}

void fuzz(const std::string& parser, std::string_view bytes) {
  const std::optional<FileFormat> format = format_named(parser);
  try {
    if (format || parser == "detect") return fuzz_file(bytes, format);
    if (parser == "cost") return fuzz_cost(bytes);
    if (parser == "claims") return fuzz_claims(bytes);
    if (parser == "flags") return fuzz_flags(bytes);
    if (parser == "objective") return fuzz_objective(bytes);
    require(parser == "certificate", "KNAPHULL_FUZZ_PARSER names no parser");
    fuzz_certificate(bytes);
  } catch (const InputError& error) {
    const std::string_view message = error.what();
    require(!is_utf8(bytes) || is_utf8(message), "a message is not UTF-8");
  }
}

std::string chosen_parser() {
  const char* name = std::getenv("KNAPHULL_FUZZ_PARSER");
  return name == nullptr ? "detect" : name;
}

}  // namespace

#ifdef KNAPHULL_LIBFUZZER
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const std::string parser = chosen_parser();
  fuzz(parser, {reinterpret_cast<const char*>(data), size});
  return 0;
}
#else
int main(int argc, char** argv) try {
  require(argc > 1, "no file to replay");
  for (int i = 1; i < argc; ++i) {
    std::cout << argv[i] << std::endl;
    const std::string bytes = read_bytes(argv[i]);
    const std::size_t step = bytes.size() / 200 + 1;
    // Files that were cut short reach most of the error paths.
    for (std::size_t cut = 0; cut <= bytes.size(); cut += step) {
      fuzz(chosen_parser(), std::string_view(bytes).substr(0, bytes.size() - cut));
    }
  }
} catch (const std::exception& finding) {
  std::cerr << finding.what() << '\n';
  return 1;
}
#endif
