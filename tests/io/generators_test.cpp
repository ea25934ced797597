// Congruences, points, rays and lines in every format that has them.
#include "support/catch.hpp"

#include <string>

#include "files/audit/audit.hpp"
#include "files/read/flags.hpp"
#include "files/write/write.hpp"
#include "io/reading.hpp"

using namespace knaphull;
using namespace knaphull::detail;
using namespace knaphull::test;

TEST_CASE("congruences in JSON and in flags") {
  const auto row = [](const std::string& rest) {
    return R"({"constraints": [{"coefficients": ["1/2", -2], "rhs": 3, )" + rest + "}]}";
  };
  check("a.json",
        {{row(R"("relation": "=", "modulus": 7)"), "0..* 0..* | 1 -4 = 6 mod 14"},
         {row(R"("relation": "=", "modulus": "1/3")"), "0..* 0..* | 3 -12 = 18 mod 2"},
         {row(R"("relation": "=", "modulus": null)"), "0..* 0..* | 1 -4 = 6"},
         {row(R"("relation": "=", "modulus": 0)"), "!column 86: the modulus is 0, but it must be"},
         {row(R"("relation": "=", "modulus": -7)"), "!the modulus is -7"},
         {row(R"("relation": ">=", "modulus": 7)"), "!a modulus needs the relation ="},
         {row(R"("modulus": 7)"), "!this is an inequality (<=)"},
         {R"({"weights": [0, -2], "capacity": -3, "relation": "=", "modulus": 7})",
          "0..* 0..* | 0 -2 = -3 mod 7"},
         {R"({"constraints": [], "lower": [0], "modulus": 7})", "!belongs to a knapsack"}});
  CHECK(describe(problem_from_flags({"-1,1/2", "-3", "=", "4", false, "5"})) ==
        "0..4 0..4 | -2 1 = -6 mod 10");
}

TEST_CASE("generators in JSON") {
  check(
      "a.json",
      {{R"({"points": [["-1/2", 0.25]], "rays": [["2/3", 2]], "lines": [[0, -4]]})",
        "*..* *..* | point -1/2 1/4 | ray 2 6 | line 0 -4"},
       {R"({"points": [[-1], [9]], "rays": null, "upper": [5], "constraints": [{"coefficients": [2], "rhs": 7}]})",
        "*..5 | 2 <= 7 | point -1 | point 9"},
       {R"({"points": [[0, 0], [1]]})", "!column 21: point 2 has 1 value, but the problem has 2"},
       {R"({"points": [[0, 0]], "lines": [[1, 2, 3]]})", "!line 1 has 3 values"},
       {R"({"points": [0, 0]})", "!expected a list"},
       {R"({"points": [], "rays": [[1]]})", "!at least one point"},
       {R"({"rays": [[1]]})", "!for a cone, list the origin"},
       {R"({"points": [[1]], "weights": [1]})", "!belongs to a knapsack"}});
}

TEST_CASE("rows, version 2") {
  const std::string head = "\nvariables 2\nlower * *\nupper * *\n";
  const std::string rows = "knaphull-rows 2" + head;
  check("input", {{rows + "congruence 3 7 | 2:5\ngiven-point 4 | 2 -3\ngiven-ray 1:2\ngiven-line\n",
                   "*..* *..* | 0 5 = 3 mod 7 | point 1/2 -3/4 | ray 2 0 | line 0 0"},
                  {rows + "congruence 3 0 | 1 1\n", "!line 5, column 14: the modulus is 0"},
                  {rows + "given-point 0 | 1 1\n", "!the denominator of this point is 0"},
                  {rows + "given-point 1 | 1 1 1\n", "!expected the end of the line"},
                  {rows + "given-ray 1 1\n", "!'given-point' before any ray"},
                  {rows + "vertex 1 1\n", "!expected constraint, congruence"},
                  {"knaphull-rows 1" + head + "congruence 3 7 | 1 1\n", "!expected 'constraint'"}});
}

TEST_CASE("V-representations") {
  const auto ext = [](const std::string& options, const std::string& matrix) {
    return "V-representation\n" + options + "begin\n" + matrix + "\nend\n";
  };
  const std::string point = ext("", "1 2 integer 1 5");
  check("a.ext", {{ext("linearity 1 3\n", "3 3 rational 2 1 3 0 1/2 1 0 0 1"),
                   "*..* *..* | point 1/2 3/2 | ray 1 2 | line 0 1", "is fractional"},
                  {ext("", "1 3 integer 0 1 2"), "*..* *..* | point 0 0 | ray 1 2"},
                  {ext("linearity 1 1\n", "***** 3 rational"), "*..* *..* | 0 0 <= -1"},
                  {point + "hull\n", "*..* | point 5", "without effect"},
                  {point + "minimize 0 1\n", "*..* | point 5 | minimize 1 + 0"},
                  {point + "project 1 1\n", "!'project' after 'end' is not supported"},
                  {"H-representation\n" + point, "!both an H- and a V-representation"},
                  {ext("nonnegative\n", "1 2 integer 1 5"), "!'nonnegative' is for inequalities"},
                  {ext("linearity 1 1\n", "1 2 integer 1 5"), "!a line must start with 0"},
                  {ext("", "1 2 integer -1 5"), "!the denominator of this point is -1"},
                  {ext("", "2 3 integer\n1 0 0\n1 5"), "!entry 3 of row 2"}});
}

TEST_CASE("PORTA's points and rays") {
  const auto poi = [](const std::string& rest) { return "DIM = 2\n" + rest + "\nEND\n"; };
  check("a.poi",
        {{poi("CONE_SECTION\n( 1) 0 2/3\nCONV_SECTION\n(1) -5/3 1"),
          "*..* *..* | point -5/3 1 | ray 0 2", "is fractional"},
         {poi("CONE_SECTION\n1 2"), "*..* *..* | point 0 0 | ray 1 2"},
         {poi("CONV_SECTION\n1 2\nINEQUALITIES_SECTION\nx1+x2 <= 4"),
          "*..* *..* | 1 1 <= 4 | point 1 2"},
         {poi("CONV_SECTION"), "*..* *..* | 0 0 <= -1", "the empty set"},
         {poi("CONV_SECTION\n1 2\n3"), "!line 4, column 1: this point has 1 number, but DIM is 2"},
         {poi("CONE_SECTION\n1 2 3"), "!this ray has 3 numbers"}});
}

TEST_CASE("Normaliz's congruences and generators") {
  const std::string head = "amb_space 2 ";
  const std::string modular = "0..* 0..* | 1 2 = 3 mod 7";
  check("a.in",
        {{head + "inhom_congruences 1 1 2 -3 7", modular, "x >= 0 applies"},
         {head + "nonnegative constraints 1 1 2 ~ 3(7)", modular},
         {head + "nonnegative constraints 1 symbolic x[1] + 1 ~ 4 - 2x[2] ( 7 );", modular},
         {"amb_space auto inhom_congruences [[1, 2, -3, 7]] nonnegative", modular},
         {head + "congruences 1 1 0 2 nonnegative", "0..* 0..* | 1 0 = 0 mod 2", "it is a cone"},
         {head + "congruences 1 1 2 0", "!the modulus is 0"},
         {head + "constraints 1 1 2 ~ 3 (-7)", "!the modulus is -7"},
         {head + "constraints 1 1 2 ~ 3 7", "!a modulus in brackets"},
         {head + "constraints 1 1 2 <= 3 (7)", "!this is an inequality"},
         {head + "constraints 1 symbolic x[1] = 3 (7);", "!written with ~"},
         {head + "vertices 1 -1 3 2 cone 1 0 1 subspace 1 1 1",
          "*..* *..* | point -1/2 3/2 | ray 0 1 | line 1 1", "is fractional"},
         {head + "cone 1 -1 2 grading 0 1", "*..* 1..1 | point 0 0 | ray -1 2", "its slice"},
         {head + "vertices 0 equations 1 1 -1", "0..* 0..* | 1 -1 = 0", "x >= 0 applies"},
         {head + "polytope 2 -1/2 5 congruences 1 1 1 2 inequalities 1 -1 4",
          "*..4 | 1 = -1 mod 2 | point -1/2 | point 5", "is fractional"},
         {"amb_space auto polytope [[1, 2]]", "*..* *..* | point 1 2"},
         {head + "polytope 1 3 signs 0 -1", "*..* | 0 <= -1 | point 3"},
         {head + "polytope 1 3 grading 0 1", "!'polytope' allows no grading"},
         {head + "polytope 1 3 cone 1 1 1", "!beside other generators"},
         {"amb_space 1 polytope 1 sparse ;", "!its dimension plus 1"},
         {head + "vertices 1 1 1 0", "!the denominator of this point is 0"},
         {head + "vertices [[1, 1]]", "!'vertices' needs 3 columns, but has 2"},
         {head + "lattice 1 2 0", "!'lattice' is not supported; state the lattice"},
         {head + "offset 1 1", "!'offset' is not supported"}});
}

TEST_CASE("conversion keeps congruences and generators, or is refused") {
  const Polyhedron polyhedron{{{Rational(-1, 2), 3}, {1, 0}}, {{2, 4}}, {{0, -1}}};
  const Problem alone{{{}, {}}, {{}, {}}, {}, {}, polyhedron};
  const Problem modular{{{}, {}}, {{}, {}}, {}, {{{1, -2}, -3, 7}}};
  const Problem all{
      {-4, {}}, {{}, 9}, {{{2, 3}, Relation::at_most, 7}}, modular.congruences, polyhedron};
  for (const Problem& problem : {alone, modular, all}) {
    for (const FileFormat format : {FileFormat::json, FileFormat::rows, FileFormat::normaliz}) {
      CHECK(parse_problem(convert({problem}, format).text).problem == problem);
    }
    for (const FileFormat format : {FileFormat::ine, FileFormat::porta}) {
      CHECK_THROWS_MATCHES(convert({problem}, format), InputError, message_has("has no place"));
    }
  }
  CHECK(parse_problem(convert_generators({alone}, FileFormat::ine).text).problem == alone);
  CHECK(describe(parse_problem(convert_generators({alone}, FileFormat::porta).text)) ==
        "*..* *..* | point -1/2 3 | point 1 0 | ray 2 4 | ray 0 -1 | ray 0 1");
  Problem bounded = alone;
  bounded.upper[0] = 5;
  for (const Problem& problem : {modular, all, bounded, knapsack({4, 5}, 47)}) {
    CHECK_THROWS_MATCHES(convert_generators({problem}, FileFormat::ine), InputError,
                         message_has("has no place"));
  }
}

namespace {

std::string audited(const std::string& problem, const Generators& hull, const std::string& list) {
  const ProblemFile file = parse_problem(problem);
  return faults_text(audit(file, hull, parse_claims(list, file, "list")));
}

}  // namespace

TEST_CASE("the audit of rays") {
  const auto covering = [](const std::string& list) {
    return audited(R"({"weights": [3, 5], "capacity": 11, "relation": ">="})",
                   {{{0, 3}, {2, 1}, {4, 0}}, {{0, 1}, {1, 0}}, {}, true, {}}, list);
  };
  CHECK(covering("0 3\n2 1\n4 0\nray 0 7\nray 1/2 0\n").empty());
  CHECK(covering("0 3\n2 1\n4 0\n6 0\nray 0 1\nray 0 2\nray 1 1\nray -1 0\nray 0 0\nline 0 1\n") ==
        "not-a-vertex 6 0 (line 4): feasible, but a convex combination of vertices plus rays: "
        "1 (4 0) + 2 ray (1 0)\n"
        "duplicate 0 2 (line 6): line 5 has it already\n"
        "not-a-ray 1 1 (line 7): a direction of the hull, but a sum of extreme rays\n"
        "not-a-ray -1 0 (line 8): the hull is not unbounded in this direction\n"
        "not-a-ray 0 0 (line 9): it is zero\n"
        "not-a-line 0 1 (line 10): the hull holds no whole line in this direction\n"
        "missing-ray 1 0: an extreme ray that the list does not have\n");
}

TEST_CASE("the audit works modulo lines") {
  const auto half_space = [](const std::string& list) {
    return audited(
        R"({"constraints": [{"coefficients": [-6, -6, -6], "rhs": -5}], "lower": [null, null, null]})",
        {{{0, 0, 1}}, {{0, 0, 1}}, {{1, 0, -1}, {0, 1, -1}}, true, {}}, list);
  };
  const std::string start = "vertex 1/2 3 -5/2\nray 5 1 -2\n";
  CHECK(half_space(start + "line 2 -2 0\nline 1 1 -2\n").empty());
  CHECK(half_space(start + "ray 1 0 -1\nray 0 1 -1\nray -1 -1 2\n").empty());
  CHECK(half_space(
            R"({"vertices": [[1, 0, 0]], "rays": [[1, 0, 0]], "lines": [[1, -1, 0], [0, 1, -1]]})")
            .empty());
  CHECK(half_space(start + "vertex 1 0 0\nline 1 0 -1\nline -2 0 2\nray 0 1 -1\n") ==
        "duplicate 1 0 0 (line 3): line 1 has it already\n"
        "duplicate -2 0 2 (line 5): the directions before it span it already\n"
        "missing-line 0 1 -1: a line that the list does not span\n");
}

TEST_CASE("the audit knows congruences and given generators") {
  CHECK(
      audited(
          R"({"points": [["-1/2"], ["15/2"]], "constraints": [{"coefficients": [1], "relation": "=", "rhs": 1, "modulus": 3}]})",
          {{{1}, {7}}, {}, {}, true, {}}, "vertex 1\n-2\n2\n4\n10\n7\n") ==
      "infeasible -2 (line 2): it lies outside the polyhedron of the given generators\n"
      "infeasible 2 (line 3): congruence 1 needs x1 = 1 (mod 3), but gets 2\n"
      "not-a-vertex 4 (line 4): feasible, but a convex combination of vertices: 1/2 (1) + 1/2 (7)\n"
      "infeasible 10 (line 5): it lies outside the polyhedron of the given generators\n");
  // cdd leaves out the apex of a cone.
  CHECK(audited(R"({"points": [[0]], "rays": [[3]]})", {{{0}}, {{1}}, {}, true, {}},
                "V-representation\nbegin\n1 2 integer\n0 1\nend\n")
            .empty());
}
