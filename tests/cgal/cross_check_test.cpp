#include "questions/cgal/cross_check.hpp"

#include <algorithm>
#include <sstream>

#include "knaphull/errors.hpp"
#include "knaphull/verifier.hpp"
#include "questions/cgal/convex_hull.hpp"
#include "questions/objective/convex.hpp"
#include "support/against_ppl.hpp"
#include "support/generators.hpp"

namespace knaphull::test {
namespace {

std::vector<Point> grid(std::size_t dimension, int side) {
  return lattice_points({std::vector<std::optional<Integer>>(dimension, 0),
                         std::vector<std::optional<Integer>>(dimension, side),
                         {}});
}

}  // namespace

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
    Facets result{found.equations, found.facets, {}};
    for (const std::size_t i : found.extreme) result.hull.vertices.push_back(cloud[i]);
    std::ranges::sort(result.hull.vertices);
    check_against_ppl(result, hull_vertices(cloud));
  });
}

TEST_CASE("CGAL finds the same facets") {
  rc::prop("on small polytopes, among them flat and empty ones", [] {
    const Problem problem = *rc::gen::oneOf(small_polytope(4), small_knapsack(4));
    check_against_ppl(cross_checked_facets(problem), brute_force_vertices(problem));
  });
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
  CHECK_THAT(certificate.str(), mentions("\ncone 0 5\n"));
}

TEST_CASE("the cross-check refuses a wrong list of vertices") {
  const auto message = [](const std::vector<Point>& listed) -> std::string {
    const Problem problem = knapsack({1, 1}, 4);
    const Options options{.verify = false};
    detail::Run run(problem, options, "vertices");
    try {
      detail::PointList candidates(2);
      for (const Point& point : grid(2, 2)) candidates.push_back(point);
      cross_check(run, {{listed, false, {}}, candidates});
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
