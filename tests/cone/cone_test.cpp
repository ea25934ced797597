// The cone engine against PPL, on point sets that are degenerate, flat, or have long numbers.
#include <algorithm>
#include <sstream>

#include "cones/polar.hpp"
#include "fast/paths.hpp"
#include "foundation/model/shape.hpp"
#include "geometry/cone/lines.hpp"
#include "geometry/cone/outer_cone.hpp"
#include "geometry/cone/polar.hpp"
#include "knaphull/errors.hpp"
#include "questions/reduction/cone_section.hpp"
#include "running/units/threads.hpp"
#include "support/against_ppl.hpp"
#include "support/generators.hpp"

namespace knaphull::test {
namespace {

using detail::Instructions;
using detail::Lookahead;

// Points of a small grid, under a random affine map that may flatten them or make them long.
std::vector<Point> random_cloud(Dice& dice) {
  const auto inner = static_cast<std::size_t>(dice.between(1, 7));
  const int side = dice.one_in(2) ? 1 : static_cast<int>(dice.between(2, 9));
  std::vector<Point> cloud(static_cast<std::size_t>(dice.between(1, 30)), Point(inner));
  for (Point& point : cloud) {
    for (Integer& x : point) x = dice.between(0, side);
  }
  if (dice.one_in(3)) return cloud;
  const Integer scale = pow(Integer(10), dice.one_in(2) ? 0 : dice.between(3, 45));
  std::vector<Point> map(inner + static_cast<std::size_t>(dice.between(0, 2)), Point(inner + 1));
  for (Point& row : map) {
    for (Integer& x : row) x = scale * dice.between(-2, 2) + dice.between(-1, 1);
  }
  for (Point& point : cloud) {
    const Point source = detail::homogeneous(std::move(point), 1);
    point.clear();
    for (const Point& row : map) point.push_back(detail::dot(row, source));
  }
  return cloud;
}

std::vector<Point> homogeneous(std::vector<Point> points) {
  for (Point& point : points) point.emplace_back(1);
  return points;
}

std::vector<Point> cloud_of_seed() {
  Dice dice{rc::Random(*rc::gen::arbitrary<std::uint64_t>())};
  return random_cloud(dice);
}

// The cuts of a complete graph: many vertices on each facet, and many facets.
std::vector<Point> cuts(unsigned nodes) {
  std::vector<Point> points(1U << (nodes - 1));
  for (unsigned side = 0; side < points.size(); ++side) {
    for (unsigned i = 0; i < nodes; ++i) {
      for (unsigned j = 0; j < i; ++j) points[side].emplace_back((side >> i ^ side >> j) & 1);
    }
  }
  return homogeneous(points);
}

detail::Cone finished(const std::vector<Point>& rows, Lookahead lookahead,
                      const detail::ConeSettings& settings) {
  detail::Cone cone(rows.front().size(), lookahead, settings);
  cone.append(rows);
  while (!cone.is_finished()) cone.advance();
  return cone;
}

std::vector<Point> sorted(std::vector<Point> points) {
  std::ranges::sort(points);
  return points;
}

std::string verified_text(const std::string& section, const std::vector<Point>& generators) {
  std::vector<certs::Sparse> sparse;
  for (const Point& generator : generators) {
    certs::Dense dense;
    for (const Integer& x : generator) {
      const auto size = certs::Integer::from_digits(abs(x).to_string());
      dense.push_back(x.sign() < 0 ? -size : size);
    }
    certs::to_sparse(dense, dense.size(), sparse.emplace_back());
  }
  const auto check = [&](const certs::FastPaths* fast) {
    std::istringstream text(section.substr(section.find("cone ")));
    const certs::Settings settings;
    certs::Reader in(text, settings);
    in.version = 2;
    in.fast = fast;
    in.expect_line("cone");
    return certs::check_cone(in, sparse, generators.front().size() - 1).conclusion().result;
  };
  std::string result = check(&certs::fast_paths);
  // The plain code takes time quadratic in the facets.
  if (result.size() < 400) CHECK(check(nullptr) == result);
  return result;
}

}  // namespace

TEST_CASE("the facets of a point set agree with PPL, and the verifier finds the same") {
  rc::prop("with repeated and inner points", [] {
    const std::vector<Point> cloud = cloud_of_seed();
    const std::size_t n = cloud.front().size();
    const Problem space{.lower = decltype(Problem::lower)(n),
                        .upper = decltype(Problem::upper)(n),
                        .constraints = {}};
    std::ostringstream section;
    const Options options{.certificate = &section};
    detail::Run run(space, options, "facets");
    Facets found = detail::prove_facets_of(run, cloud);
    found.hull.vertices = hull_vertices(cloud);
    check_against_ppl(found, found.hull.vertices);
    RC_ASSERT(verified_text(section.str(), homogeneous(cloud)) == detail::facets_text(found));
  });
}

TEST_CASE("every way to run the cone gives the same rays") {
  rc::prop("whatever the order, the lookahead and the instructions", [] {
    std::vector<Point> rows = homogeneous(cloud_of_seed());
    const detail::Polar expected = detail::polar(rows, rows.front().size(), {});
    // Rays are unique once the lines are gone.
    for (const Point& equation : expected.equations) {
      for (const int sign : {1, -1}) {
        rows.emplace_back(equation.size())[detail::leading_index(equation)] = sign;
      }
    }
    for (int set = 0; set <= static_cast<int>(detail::best_instructions()); ++set) {
      const detail::ConeSettings settings{.instructions = static_cast<Instructions>(set)};
      for (const Lookahead lookahead : {Lookahead::scan, Lookahead::lists}) {
        const detail::Cone cone = finished(rows, lookahead, settings);
        RC_ASSERT(cone.lines().empty());
        RC_ASSERT(sorted(cone.rays()) == expected.inequalities);
        std::ranges::rotate(rows, rows.begin() + static_cast<std::ptrdiff_t>(rows.size() / 3));
        std::ranges::reverse(rows);
      }
    }
  });
  rc::prop("and from the outside, starting from a few facets", [] {
    std::vector<Point> generators = homogeneous(hull_vertices(cloud_of_seed()));
    const detail::Polar expected = detail::polar(generators, generators.front().size(), {});
    RC_PRE(expected.equations.empty());
    std::vector<Point> guesses = {Point(generators.front().size(), 1)};
    std::vector<Point> lines = detail::unit_vectors(generators.front().size());
    for (const Point& facet : expected.inequalities) {
      if (detail::narrow(lines, facet)) guesses.push_back(facet);
    }
    const detail::ConeSettings settings;
    detail::OuterCone outer(generators, guesses, settings);
    while (!outer.is_finished() && !outer.is_stuck()) outer.advance();
    RC_ASSERT(sorted(outer.facets()) == expected.inequalities);
  });
}

TEST_CASE("threads and instructions change neither the rays nor the count of work") {
  std::vector<Point> rows = cuts(7);
  rows.resize(46);
  const detail::ConeSettings plain{.instructions = Instructions::portable};
  std::size_t shared_out = 0;
  const detail::ConeSettings fast{.parallel_for = [&](std::size_t count, const auto& task) {
    shared_out += count;
    detail::parallel_for(count, task);
  }};
  const detail::Cone one = finished(rows, Lookahead::scan, plain);
  const detail::Cone other = finished(rows, Lookahead::scan, fast);
  CHECK(shared_out > 0);
  CHECK(one.rays() == other.rays());
  CHECK(one.work() == other.work());
}

TEST_CASE("the cut polytope of six nodes has its published 368 facets, with progress") {
  std::size_t last = 0;
  const detail::PolarSettings settings{.cone = {},
                                       .progress = [&](std::size_t done, std::size_t total) {
                                         CHECK(done <= total);
                                         last = done;
                                       }};
  CHECK(detail::polar(cuts(6), 16, settings).inequalities.size() == 368);
  CHECK(last == 32);
}

TEST_CASE("the cone can be interrupted") {
  int polls = 0;
  const auto poll = [&polls] {
    if (++polls == 400) throw Interrupted("stopped");
  };
  CHECK_THROWS_AS(detail::polar(cuts(8), 29, {.cone = {.poll = poll}}), Interrupted);
}

}  // namespace knaphull::test
