#include "knaphull/objective.hpp"

#include <fstream>
#include <sstream>
#include <utility>
#include "support/catch.hpp"

#include "knaphull/errors.hpp"
#include "knaphull/read.hpp"
#include "knaphull/verifier.hpp"
#include "random_objective.hpp"

// This needs Catch2's macros.
#include <rapidcheck/catch.h>

namespace knaphull::test {
namespace {

using TextPairs = std::vector<std::pair<std::string, std::string>>;

const Problem& paper_example() {
  static const Problem problem = knapsack({4, 5}, 47);
  return problem;
}

std::string repeated(const std::string& text, int count) {
  std::string result;
  for (int i = 0; i < count; ++i) result += text;
  return result;
}

Optimum optimize(bool is_maximum, const Problem& problem, const std::string& text,
                 const Options& options = {}) {
  const Expression objective(text);
  return is_maximum ? maximize(problem, objective, options) : minimize(problem, objective, options);
}

// The message of the InputError.
std::string refusal(bool is_maximum, const Problem& problem, const std::string& text) {
  try {
    optimize(is_maximum, problem, text);
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

Expression objective_in_statement(std::istream& certificate) {
  const std::string statement = certs::verify(certificate).statement;
  const std::size_t begin = statement.find("imum of ") + 8;
  return Expression(statement.substr(begin, statement.find(" is ", begin) - begin));
}

void check_against_brute_force(bool is_maximum, const Problem& problem, const Formula& formula) {
  std::stringstream certificate;
  const Optimum optimum =
      optimize(is_maximum, problem, formula.text, {.certificate = &certificate});
  const auto expected = is_maximum ? brute_force_maximum(problem, formula.value)
                                   : brute_force_minimum(problem, formula.value);
  RC_ASSERT(optimum.verified && !optimum.convexity_assumed);
  RC_ASSERT(optimum.feasible == expected.has_value());
  if (!expected) return;
  RC_ASSERT(optimum.value == *expected);

  const Expression printed = objective_in_statement(certificate);
  for (const Point& vertex : brute_force_vertices(problem)) {
    RC_ASSERT(printed.value(vertex) == formula.value(vertex));
    RC_ASSERT(vertex >= optimum.point || formula.value(vertex) != *expected);
  }
  RC_ASSERT(formula.value(optimum.point) == *expected);
}

}  // namespace

TEST_CASE("expressions follow the usual precedence") {
  const TextPairs values_at_3_minus_2 = {
      {"-x1^2", "-9"},      {"(-x1)^2", "9"},        {"2^3^2", "512"},
      {"x1 - x2 - 1", "4"}, {"x1/2/3", "1/2"},       {"x1/2*3", "9/2"},
      {"x1*-x2", "6"},      {"--x1 + +x2", "1"},     {"0.1*x1 + .5 + 2.", "14/5"},
      {"x2^(1+2)", "-8"},   {"(x1-3)^0", "1"},       {"x1/-2^2", "-3/4"},
      {"abs (x2)", "2"},    {"max(x2)", "-2"},       {"min(4, x1,\tx2, 0)", "-2"},
      {"010 * x1\n", "30"}, {"x1/max(2, 6)", "1/2"}, {"9007199254740993*x1", "27021597764222979"}};
  for (const auto& [text, value] : values_at_3_minus_2) {
    CAPTURE(text);
    CHECK(Expression(text).value({3, -2}).to_string() == value);
  }
  CHECK_THROWS_AS(Expression("x3").value({3, -2}), InputError);
}

TEST_CASE("a malformed or oversized objective is refused with the place and the cause") {
  const TextPairs messages = {
      {"", "column 1: expected a number, a variable, a function or \"(\", but found the end"},
      {"x1 +* 2", "column 5: expected a number"},
      {"2x1", "column 2: expected an operator (a product needs \"*\")"},
      {"x1**2", "column 3: write a power with ^"},
      {"(x1", "column 4: expected an operator or \")\""},
      {"x1)", "column 3: expected an operator, but found \")\""},
      {"1,5*x1", "column 2: expected an operator"},
      {"1.2.3", "column 4: expected an operator"},
      {"1e3", "column 2: write a power of ten"},
      {".", "column 1: a number needs a digit"},
      {"x1 \xE2\x88\x92 x2", "column 4: expected an operator, but found a character that is not"},
      {std::string("x1\0+1", 5), "column 3: expected an operator"},
      {"1 + x0", "column 5: unknown name \"x0\""},
      {"sqrt(x1)", "column 1: unknown name \"sqrt\""},
      {"x99999999999999999999", "column 1: unknown name"},
      {"x1 + 0*x3", "column 8: there is no x3"},
      {"abs x1", "column 5: expected \"(\""},
      {"abs(x1, x2)", "column 9: abs takes one argument"},
      {"max()", "column 5: expected a number"},
      {"1/x1", "column 3: a divisor must be a constant"},
      {"x1/(2-2)", "column 4: division by zero"},
      {"2^x1", "column 3: an exponent must be a constant"},
      {"x1^-1", "column 4: an exponent must be an integer from 0 to 100000"},
      {"x1^0.5", "column 4: an exponent must be an integer"},
      {"x1^9^9^9", "an exponent must be an integer"},
      {repeated("(", 5000), "column 102: nested more than 100 deep"},
      {repeated("-", 5000), "nested more than 100 deep"},
      {repeated("1+", 500'000) + "1", "longer than 1000000 characters"},
      {"((9^999)^999)^999", "size limit"},
      {"((x1^999)^999)^999", "size limit"},
      {"(x1^999)^999", "size limit"},
      {repeated("9^4000*", 1000) + "x1", "size limit"}};
  for (const auto& [text, message] : messages) {
    CAPTURE(text.substr(0, 40));
    CHECK_THAT(refusal(true, paper_example(), text), mentions(message));
  }
}

TEST_CASE("an objective that is not shown convex is refused with the part at fault") {
  const TextPairs faults = {
      {"x1*x2", "\"x1*x2\" has a quadratic part that is neither"},
      {"-x1^2", "\"x1^2\" is convex and has a negative factor"},
      {"x1^2 - 2*x1*x2 + 0.999999999999999999999*x2^2", "neither convex nor concave"},
      {"x1^2 - x2^2", "neither convex nor concave"},
      {"abs(x2) + x1*(1 - x1)", "column 11: maximize needs a convex objective"},
      {"x1^2 + min(x1, x2)", "\"min(x1, x2)\" is concave"},
      {"max(x1, -abs(x2))", "\"abs(x2)\""},
      {"x2 + (x1 - 1)^3", "\"(x1 - 1)^3\" is an odd power of a base that may be negative"},
      {"abs(x1^2 - 4)", "\"abs(x1^2 - 4)\" has a convex argument that may be negative"},
      {"x1*abs(x2)", "\"x1*abs(x2)\" is a product"}};
  for (const auto& [text, fault] : faults) {
    CHECK_THAT(refusal(true, paper_example(), text), mentions(fault));
  }
  CHECK_THAT(refusal(false, paper_example(), "x1^2"), mentions("minimize needs a concave"));
  // The search would refuse this problem as unbounded, had it started.
  const Problem free{{std::nullopt}, {std::nullopt}, {}};
  CHECK_THAT(refusal(true, free, "x1^3"), mentions("odd power"));
}

TEST_CASE("signs and regrouping widen what is accepted") {
  const Problem& problem = paper_example();
  for (const std::string& text : std::vector<std::string>{
           "x1^3", "(x1 + 2*x2)^3", "x1^2 + abs(x1) - 2*x1*x2 + 3*x2^2", "x1^2 - 2*x1*x2 + x2^2",
           "2*(x1*x2 + abs(x2)) + (x1 - x2)^2", "3*x1^2 - (x1 + 1)^2", "(x1^2 - x1*x2 + x2^2)^3",
           "-(-x1 - 1)^3", "-min(x1, -x2^2)", "7", "0*x1*x2*x1",
           repeated("abs(1+2*", 100) + "x1" + repeated(")", 100)}) {
    CAPTURE(text);
    const Expression objective(text);
    const auto value = [&](const Point& x) { return objective.value(x); };
    CHECK(maximize(problem, objective).value == *brute_force_maximum(problem, value));
  }
}

TEST_CASE("only a quadratic that needs the witness is limited to 128 variables") {
  const std::size_t n = 129;
  const Problem origin = knapsack(std::vector<Integer>(n, 1), 0);
  std::string squares = "1";
  for (std::size_t i = 1; i < n; ++i) squares += " + x" + std::to_string(i) + "^2";
  CHECK(optimize(true, origin, squares + " + x1*x2").value == 1);
  CHECK(optimize(true, origin, squares + " + x129^2").value == 1);
  CHECK_THAT(refusal(true, origin, squares + " + x129^2 + x1*x2"), mentions("128 variables"));
}

TEST_CASE("an affine expression gives its coefficients") {
  const LinearObjective expected{{Rational(1, 3), 0, 2}, -1};
  CHECK(Expression("x1/3 + 2*(x3 - 0.5)").linear(3) == expected);
  CHECK(Expression("(x3 + 1)^2 - x3^2 - abs(-2) + x1^1/3").linear(3) == expected);
  CHECK(Expression(repeated("x1 + ", 50'000) + "0").linear(1) == LinearObjective{{50'000}, 0});
  CHECK_FALSE(Expression("abs(x1)").linear(1));
  CHECK_FALSE(Expression("x1*x2").linear(2));
  CHECK_THROWS_AS(Expression("x2").linear(1), InputError);
}

TEST_CASE("a callable's convexity is assumed, and its certificate proves the vertices") {
  std::stringstream certificate;
  const auto square = [](const Point& x) { return x[1] * x[1]; };
  const Optimum best = maximize(paper_example(), square, {.certificate = &certificate});
  CHECK((best.feasible && best.verified && best.convexity_assumed));
  CHECK(best.value == 81);
  CHECK(certs::verify(certificate).result == "0 0\n0 9\n3 7\n8 3\n11 0\n");
  CHECK(minimize(paper_example(), [](const Point& x) { return x[1]; }).point == Point{0, 0});
  CHECK_THROWS_AS(maximize(paper_example(), ObjectiveFunction()), InputError);
}

TEST_CASE("the confirmed optima are reproduced") {
  const std::string cases = KNAPHULL_SOURCE_DIR "/tests/cases/";
  std::ifstream table(cases + "optima.tsv");
  std::string name;
  std::string command;
  std::string objective;
  std::string value;
  std::getline(table, name);
  int rows = 0;
  while (table >> name >> command >> std::ws && std::getline(table, objective, '\t') >> value) {
    if (objective == "-") continue;
    CAPTURE(name, objective);
    const Problem problem = read_problem(cases + name + ".json").problem;
    const Optimum optimum = optimize(command == "maximize", problem, objective);
    CHECK(optimum.verified);
    CHECK((optimum.feasible ? optimum.value.to_string() : "infeasible") == value);
    ++rows;
  }
  CHECK(rows >= 21);
}

TEST_CASE("optima agree with brute force") {
  const auto dice = rc::Gen<rc::Random>(
      [](const rc::Random& random, int) { return rc::shrinkable::just(random); });

  rc::prop("what the rules cover is accepted, with either sign", [&dice] {
    const Problem problem = *small_polytope(3);
    Dice choices(*dice);
    FormulaMaker maker(choices, problem.lower.size());
    const Formula f = choices.one_in(2) ? maker.convex(3) : maker.semidefinite();
    RC_LOG(f.text);
    check_against_brute_force(true, problem, f);
    check_against_brute_force(false, problem,
                              {"-" + f.text, [&f](const Point& x) { return -f.value(x); }});
  });

  rc::prop("whatever is accepted has the right optimum", [&dice] {
    const Problem problem = *small_polytope(2);
    Dice choices(*dice);
    for (int attempt = 0; attempt < 10; ++attempt) {
      const Formula f = FormulaMaker(choices, problem.lower.size()).any(3);
      RC_LOG(f.text);
      try {
        check_against_brute_force(choices.one_in(2), problem, f);
      } catch (const InputError& error) {
        RC_ASSERT(std::string(error.what()).find("imize needs a con") != std::string::npos);
      }
    }
  });
}

}  // namespace knaphull::test
