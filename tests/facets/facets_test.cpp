#include "knaphull/facets.hpp"

#include <algorithm>
#include <fstream>
#include <set>
#include <sstream>
#include "support/catch.hpp"

#include "knaphull/errors.hpp"
#include "knaphull/read.hpp"
#include "knaphull/verifier.hpp"
#include "questions/facets/convex_hull.hpp"
#include "questions/facets/cross_check.hpp"
#include "questions/objective/convex.hpp"
#include "support/brute_force.hpp"
#include "support/generators.hpp"

// This needs Catch2's macros.
#include <rapidcheck/catch.h>

namespace knaphull::test {
namespace {

// For each row of one relation, the points that lie on it. This does not depend on how the rows of
// a flat hull are written.
std::multiset<std::vector<Point>> incidences(const std::vector<Constraint>& rows, Relation relation,
                                             const std::vector<Point>& points) {
  std::multiset<std::vector<Point>> sets;
  for (const Constraint& row : rows) {
    if (row.relation != relation) continue;
    std::vector<Point> tight;
    for (const Point& point : points) {
      const Integer value = detail::dot(row.coefficients, point);
      RC_ASSERT(value <= row.rhs);
      if (value == row.rhs) tight.push_back(point);
    }
    sets.insert(tight);
  }
  return sets;
}

void check_against_ppl(const Facets& found, const std::vector<Point>& vertices) {
  RC_ASSERT(found.hull.vertices == vertices);
  const auto expected = vertices.empty() ? std::vector<Constraint>() : hull_facets(vertices);
  RC_ASSERT(incidences(found.equations, Relation::equal, vertices) ==
            incidences(expected, Relation::equal, vertices));
  RC_ASSERT(incidences(found.inequalities, Relation::at_most, vertices) ==
            incidences(expected, Relation::at_most, vertices));
}

std::vector<Point> grid(std::size_t dimension, int side) {
  return lattice_points({std::vector<std::optional<Integer>>(dimension, 0),
                         std::vector<std::optional<Integer>>(dimension, side),
                         {}});
}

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

TEST_CASE("points on the boundary that are not extreme are told apart") {
  const std::vector<Point> points = grid(4, 2);
  const detail::ConvexHull hull = detail::convex_hull(points, 0, [] {});
  CHECK(hull.extreme.size() == 16);
  CHECK(hull.facets.size() == 8);

  rc::prop("in any order of insertion, with repetitions", [] {
    const auto dimension = *rc::gen::inRange<std::size_t>(1, 6);
    const auto point = rc::gen::container<Point>(
        dimension, rc::gen::cast<Integer>(rc::gen::resize(100, rc::gen::inRange(-1, 3))));
    const auto cloud =
        *rc::gen::nonEmpty(rc::gen::resize(25, rc::gen::container<std::vector<Point>>(point)));
    const auto preferred = *rc::gen::inRange<std::size_t>(0, cloud.size() + 1);
    detail::ConvexHull found = detail::convex_hull(cloud, preferred, [] {});
    Facets result{found.equations, {}, {}};
    for (const auto& facet : found.facets) result.inequalities.push_back(facet.inequality);
    for (const std::size_t i : found.extreme) result.hull.vertices.push_back(cloud[i]);
    std::ranges::sort(result.hull.vertices);
    check_against_ppl(result, hull_vertices(cloud));
  });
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
  const std::string heading = "\nhull 0 ";
  REQUIRE(rejection(honest) == "accepted");

  std::size_t begin = 0;
  for (std::size_t facet = 0; facet < count; ++facet) {
    begin = honest.find("\nfacet ", begin + 1);
    const std::size_t end = std::min(honest.find("\nfacet ", begin + 1), honest.find("\nanchor "));
    std::string dropped = std::string(honest).erase(begin, end - begin);
    dropped.replace(dropped.find(heading) + heading.size(), std::to_string(count).size(),
                    std::to_string(count - 1));
    CHECK_THAT(rejection(dropped), mentions("the boundary is not closed"));

    const std::size_t rhs_end = honest.find(" |", begin);
    const std::size_t rhs = honest.rfind(' ', rhs_end - 1) + 1;
    const Integer looser = Integer(honest.substr(rhs, rhs_end - rhs)) + 1;
    CHECK_THAT(rejection(std::string(honest).replace(rhs, rhs_end - rhs, looser.to_string())),
               mentions("not on its facet"));
  }
}

TEST_CASE("the cross-check's hull goes into vertex and optimum certificates") {
  const Problem problem = knapsack({4, 5}, 47);
  std::stringstream certificate;
  const Options options{.certificate = &certificate};
  SECTION("vertices") {
    CHECK(cross_checked_vertices(problem, options).verified);
    CHECK(certs::verify(certificate).result == "0 0\n0 9\n3 7\n8 3\n11 0\n");
  }
  SECTION("an optimum") {
    CHECK(optimize_expression(problem, Expression("x2^2"), detail::Goal::maximum, options,
                              detail::cross_check)
              .verified);
    CHECK(certs::verify(certificate).result == "value 81\npoint 0 9\n");
  }
  CHECK_THAT(certificate.str(), mentions("\nhull 0 5\n"));
}

TEST_CASE("the cross-check refuses a wrong list of vertices") {
  const auto message = [](const std::vector<Point>& listed) -> std::string {
    const Problem problem = knapsack({1, 1}, 4);
    const Options options{.verify = false};
    detail::Run run(problem, options, "vertices");
    try {
      cross_check(run, {{listed, false, {}}, grid(2, 2)});
    } catch (const CheckFailed& error) {
      return error.what();
    }
    return "accepted";
  };
  CHECK(message({{0, 0}, {0, 2}, {2, 0}, {2, 2}}) == "accepted");
  CHECK_THAT(message({{0, 0}, {0, 2}, {2, 0}}), mentions("2 2 is a vertex of CGAL's hull"));
  CHECK_THAT(message({}), mentions("0 0 is a vertex of CGAL's hull"));
  CHECK_THAT(message({{0, 0}, {0, 1}, {0, 2}, {2, 0}, {2, 2}}), mentions("0 1 is listed"));
  CHECK_THAT(message({{0, 0}, {0, 2}, {1, 1}, {2, 0}, {2, 2}}), mentions("1 1 is listed"));
  CHECK_THAT(message({{0, 0}, {0, 2}, {2, 0}, {3, 3}}), mentions("is no candidate"));
}

TEST_CASE("CGAL's triangulation can be interrupted") {
  const std::vector<Point> cube = grid(7, 1);
  std::vector<std::uint32_t> order;
  for (std::uint32_t i = 0; i < cube.size(); ++i) order.push_back(i);
  int polls = 0;
  const auto poll = [&polls] {
    if (++polls == 500) throw Interrupted("stopped");
  };
  CHECK_THROWS_AS(detail::cgal_boundary(cube, order, poll), Interrupted);
}

}  // namespace knaphull::test
