#include "knaphull/facets.hpp"

#include <algorithm>
#include <fstream>
#include <sstream>

#include "knaphull/read.hpp"
#include "knaphull/verifier.hpp"
#include "support/against_ppl.hpp"
#include "support/generators.hpp"

namespace knaphull::test {
namespace {

std::string rejection(const std::string& certificate) {
  std::istringstream in(certificate);
  try {
    certs::verify(in);
  } catch (const certs::Rejected& error) {
    return error.what();
  }
  return "accepted";
}

}  // namespace

TEST_CASE("the text of the facets is canonical") {
  const auto text = [](const Problem& problem) { return detail::facets_text(facets(problem)); };
  CHECK(text(knapsack({4, 5}, 47)) == "-1 0 <= 0\n0 -1 <= 0\n1 1 <= 11\n2 3 <= 27\n4 5 <= 47\n");
  CHECK(text(knapsack({3}, 10)) == "-1 <= 0\n1 <= 3\n");
  CHECK(text(knapsack({4, 5}, 0)) == "1 0 = 0\n0 1 = 0\n");
  CHECK(text({{0}, {5}, {{{2}, Relation::equal, 3}}}).empty());

  // Two descriptions of the segment from (0, 4) to (6, 0).
  const std::string segment = "2 3 = 12\n0 -1 <= 0\n0 1 <= 4\n";
  CHECK(text({{0, 0}, {9, 9}, {{{-4, -6}, Relation::equal, -24}}}) == segment);
  CHECK(text({{0, 0},
              {6, 4},
              {{{20, 30}, Relation::at_most, 129}, {{2, 3}, Relation::at_least, 12}}}) == segment);
}

TEST_CASE("facets agree with PPL") {
  rc::prop("on small polytopes, among them flat and empty ones", [] {
    const Problem problem = *rc::gen::oneOf(small_polytope(5), small_knapsack(5));
    const Facets found = facets(problem);
    RC_ASSERT(found.hull.verified);
    check_against_ppl(found, brute_force_vertices(problem));
  });
  rc::prop("on large numbers", [] {
    const Problem problem = *rc::gen::oneOf(large_knapsack(2, 45), large_polytope(3, 4));
    check_against_ppl(facets(problem), vertices(problem).vertices);
  });
}

TEST_CASE("the confirmed facet counts are reproduced") {
  const std::string cases = KNAPHULL_SOURCE_DIR "/tests/cases/";
  std::ifstream table(cases + "counts.tsv");
  std::string name;
  std::getline(table, name);
  std::size_t vertex_count = 0;
  std::string facet_count;
  int rows = 0;
  while (table >> name >> vertex_count >> facet_count) {
    if (facet_count == "-") continue;
    CAPTURE(name);
    const Facets found = facets(read_problem(cases + name + ".json").problem);
    CHECK(found.hull.verified);
    CHECK(found.hull.vertices.size() == vertex_count);
    CHECK(std::to_string(found.inequalities.size()) == facet_count);
    ++rows;
  }
  CHECK(rows >= 45);
}

TEST_CASE("no facet of a certificate can be dropped or loosened") {
  std::ostringstream out;
  const std::size_t count =
      facets(knapsack({3, 5, 8, 13}, 60), {.certificate = &out}).inequalities.size();
  const std::string honest = out.str();
  const std::string heading = "\ncone 0 ";
  REQUIRE_THAT(honest, mentions("replay generators"));
  REQUIRE(rejection(honest) == "accepted");

  std::size_t begin = 0;
  for (std::size_t facet = 0; facet < count; ++facet) {
    begin = honest.find("\nfacet ", begin + 1);
    const std::size_t end = std::min(honest.find("\nfacet ", begin + 1), honest.find("\nreplay "));
    std::string dropped = std::string(honest).erase(begin, end - begin);
    dropped.replace(dropped.find(heading) + heading.size(), std::to_string(count).size(),
                    std::to_string(count - 1));
    CHECK_THAT(rejection(dropped), mentions("a facet is missing"));

    const std::size_t rhs_end = honest.find(" |", begin);
    const std::size_t rhs = honest.rfind(' ', rhs_end - 1) + 1;
    const Integer looser = Integer(honest.substr(rhs, rhs_end - rhs)) + 1;
    CHECK_THAT(rejection(std::string(honest).replace(rhs, rhs_end - rhs, looser.to_string())),
               mentions("does not find this facet"));
  }
}

TEST_CASE("the certificate does not depend on the threads") {
  const Problem problem =
      read_problem(KNAPHULL_SOURCE_DIR "/tests/cases/terrain/coins-10.json").problem;
  std::ostringstream one;
  std::ostringstream two;
  CHECK(facets(problem, {.certificate = &one, .threads = 1}).inequalities.size() == 323);
  facets(problem, {.certificate = &two, .threads = 2});
  CHECK(one.str() == two.str());
}

}  // namespace knaphull::test
