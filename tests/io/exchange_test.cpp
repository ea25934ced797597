// Problems and vertex lists on their way to and from other programs.
#include "support/catch.hpp"

#include <rapidcheck/catch.h>

#include <string>
#include <vector>

#include "files/audit/audit.hpp"
#include "files/text/decode.hpp"
#include "files/write/polyhedra.hpp"
#include "files/write/write.hpp"
#include "io/describe.hpp"
#include "knaphull/errors.hpp"
#include "support/brute_force.hpp"
#include "support/generators.hpp"

using namespace knaphull;
using namespace knaphull::detail;
using namespace knaphull::test;

namespace {

// The vertices of 4 x + 5 y <= 47, as in Brimkov's paper.
std::vector<Point> paper_vertices() { return {{0, 0}, {0, 9}, {3, 7}, {8, 3}, {11, 0}}; }

std::string audited(const std::string& list) {
  const ProblemFile file{knapsack({4, 5}, 47)};
  return faults_text(
      audit(file, {paper_vertices(), {}, {}, true, {}}, parse_claims(list, file, "list")));
}

}  // namespace

TEST_CASE("the kept samples keep their meaning") {
  const std::string rows = " | 4 5 7 <= 47 | 2 -1 0 >= -3 | 1 1 -2 = 4";
  const std::string named = "x=0..9 y=-2..* z=0..3";
  const std::string bounds = "0..9 -2..* 0..3";
  const std::string goal = " | maximize 3 -1/2 0 + 0";
  const std::string zero_one = "0..1 0..1 0..1 | 4 5 7 <= 12 | maximize 3 4 6 + 0";
  const std::string matrix = " | 4 5 7 <= 47 | 2 -1 0 >= -3 | -1 -1 2 = -4";
  const std::vector<std::pair<std::string, std::string>> samples = {
      {"knapsack.json", "0..* 0..6 0..2 | 4 5 7 <= 47 | objective 3 9/2 25/4 + 0"},
      {"knapsack.ukp", "0..* 0..* 0..* | 4 5 7 <= 47 | maximize 3 4 6 + 0"},
      {"knapsack.pairs", zero_one},
      {"knapsack.pisinger", zero_one},
      {"knapsack.jooken", zero_one},
      {"knapsack.mknap", zero_one},
      {"polytope.porta", bounds + rows},
      {"polytope.json", named + rows + goal},
      {"polytope.lp", named + rows + goal},
      {"polytope.mps", named + rows + goal},
      {"polytope.rows", bounds + rows},
      {"polytope.in", bounds + rows},
      {"polytope.ine", bounds + matrix + goal}};
  for (const auto& [name, meaning] : samples) {
    CHECK(describe(read_problem(sample(name))) == meaning);
    // Without its extension, as on standard input.
    CHECK(describe(parse_problem(read_bytes(sample(name)))) == meaning);
  }
  CHECK(describe(read_problem(sample("polytope.latte"))) ==
        bounds + matrix + " | objective 3 -1/2 0 + 0");
  CHECK(describe(read_problem(sample("knapsack.csv"), {.capacity = 47})) ==
        "rope=0..* stove, small=0..6 caf\u00E9=0..2 | 4 5 7 <= 47 | objective 3 9/2 25/4 + 0");
}

TEST_CASE("conversion keeps the points") {
  rc::prop("in every format", [] {
    const Problem problem = *small_polytope();
    const auto copy = [&](FileFormat format) {
      return parse_problem(convert({problem}, format).text).problem;
    };
    RC_ASSERT(copy(FileFormat::json) == problem);
    RC_ASSERT(copy(FileFormat::rows) == problem);
    const std::vector<Point> points = lattice_points(problem);
    RC_ASSERT(lattice_points(copy(FileFormat::ine)) == points);
    RC_ASSERT(lattice_points(copy(FileFormat::normaliz)) == points);
    RC_ASSERT(lattice_points(copy(FileFormat::porta)) == points);
  });
}

TEST_CASE("conversion keeps what it can, and says what it drops") {
  ProblemFile file = read_problem(sample("polytope.lp"));
  file.names = {"\"a\"\\\n\x01", "007", "\u00E9"};
  file.objective->constant = Rational(pow(Integer(10), 30), 7);
  CHECK(describe(parse_problem(convert(file, FileFormat::json).text)) == describe(file));
  CHECK(parse_problem(convert(file, FileFormat::ine).text).objective == file.objective);
  CHECK(convert(file, FileFormat::json).notes.empty());
  CHECK(convert(file, FileFormat::ine).notes.size() == 1);
  CHECK(convert(file, FileFormat::normaliz).notes.size() == 2);
  CHECK_THROWS_AS(convert(file, FileFormat::mps), InputError);

  // Normaliz would add x >= 0 to an equation alone.
  const Problem line{{{}, {}}, {{}, {}}, {{{2, 3}, Relation::equal, 7}}};
  CHECK(parse_problem(convert({line}, FileFormat::normaliz).text).problem == line);
}

TEST_CASE("vertex lists") {
  CHECK(points_csv({{0, -1}, {2, 3}}, {}, 2) == "x1,x2\n0,-1\n2,3\n");
  CHECK(points_csv({}, {"rope", "a \"b\", c", "=1+1", "-2", "007"}, 5) ==
        "rope,\"a \"\"b\"\", c\",\"'=1+1\",\"'-2\",\"007\"\n");
  CHECK(ext_text({{{0, -1}}}, 2) ==
        "knaphull\nV-representation\nbegin\n1 3 rational\n1 0 -1\nend\n");
}

TEST_CASE("a right list passes the audit in every notation") {
  const std::string normaliz =
      "5 vertices of polyhedron\nembedding dimension = 3\n\n5 vertices of polyhedron:\n 0 0 1\n"
      " 0 9 1\n 3 7 1\n 8 3 1\n 11 0 1\n\n1 support hyperplanes of polyhedron:\n 0 1 0\n";
  const std::vector<std::string> lists = {
      "11 0\n# a comment\n0 0\n\n0 9\n3.0 14/2\r\n8\t3",
      "(0, 0),\n(0, 9),\n(3, 7),\n(8, 3),\n(11, 0)\n",
      "[[0, 0], [0, 9], [3, 7], [8, 3], [11, 0]]",
      R"({"count": 5, "vertices": [[0, 0], [0, 9], [3, 7], [8, 3], ["11", "0"]]})",
      points_csv(paper_vertices(), {"rope", "1"}, 2),
      points_csv(paper_vertices(), {"2", "1"}, 2),
      points_csv(paper_vertices(), {"two\nlines", " "}, 2),
      points_csv(paper_vertices(), {"a begin 1 3 integer b", "embedding dimension"}, 2),
      points_csv(paper_vertices(), {std::string(1, '\0'), "y"}, 2),
      "x2,x1\n0,0\n9,0\n7,3\n3,8\n0,11\n",
      R"({"variables": ["x2", "x1"], "vertices": [[0, 0], [9, 0], [7, 3], [3, 8], [0, 11]]})",
      "DIM = 2\nCONV_SECTION\n(1) 0 0\n(2) 0 9\n3 7\n8 3\n11 0\nEND\n",
      "vertex 0 0\nvertex 0 9\nvertex 3 7\nvertex 8 3\nvertex 11 0\n",
      "*lrs\nV-representation\nbegin\n***** 3 rational\n1 0 0\n1 0 9\n2 6 14\n1 8 3\n1 11 0\nend\n",
      normaliz};
  for (const std::string& list : lists) {
    INFO(list);
    CHECK(audited(list).empty());
  }
}

TEST_CASE("the audit gives the reason for each fault") {
  CHECK(audited("0 0\n12 0\n-1 2\n47/4 0\n0 3\n0 9\n3 7\n0 9\n11 0\n") ==
        "infeasible 12 0 (line 2): constraint 1 needs 4 x1 + 5 x2 <= 47, but gets 48\n"
        "infeasible -1 2 (line 3): x1 = -1 is below its lower bound 0\n"
        "infeasible 47/4 0 (line 4): x1 = 47/4 is not an integer\n"
        "not-a-vertex 0 3 (line 5): feasible, but a convex combination of vertices: "
        "2/3 (0 0) + 1/3 (0 9)\n"
        "duplicate 0 9 (line 8): line 6 has it already\n"
        "missing 8 3: a vertex that the list does not have\n");
  CHECK_THAT(
      audited("V-representation\nbegin\n1 3 integer\n0 11 0\nend"),
      mentions("not-a-vertex 11 0 (line 4): it is listed as a ray") && mentions("missing 11 0"));
  const ProblemFile file = read_problem(sample("polytope.lp"));
  CHECK(faults_text(audit(file, {}, parse_claims("10 0 3\n0 4 0\n1 1 0", file, "list"))) ==
        "infeasible 10 0 3 (line 1): 'x' = 10 is above its upper bound 9\n"
        "infeasible 0 4 0 (line 2): constraint 2 needs 2 'x' - 'y' >= -3, but gets -4\n"
        "infeasible 1 1 0 (line 3): constraint 3 needs 'x' + 'y' - 2 'z' = 4, but gets 2\n");

  CHECK_THROWS_MATCHES(audited("0 0\n1 0 9"), InputError, message_has("list: line 2"));
  CHECK_THROWS_MATCHES(audited("0 x"), InputError, message_has("'x' is not a number"));
  CHECK_THROWS_MATCHES(audited("begin 1 3 integer 1 0 0 end"), InputError,
                       message_has("H-representation"));
}
