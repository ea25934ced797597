// The parts under vertices(), each against GMP, brute force or its defining property.
#include "support/catch.hpp"

#include <gmpxx.h>

#include <algorithm>
#include <istream>
#include <iterator>
#include <set>

#include "foundation/number/real.hpp"
#include "geometry/lattice/sweeper.hpp"
#include "geometry/lp/root_box.hpp"
#include "knaphull/errors.hpp"
#include "questions/search/subsums.hpp"
#include "running/run/spool.hpp"
#include "support/brute_force.hpp"
#include "support/generators.hpp"

#include <rapidcheck/catch.h>

using namespace knaphull;
using namespace knaphull::detail;

namespace {

// Both signs of the numbers around each place where Integer changes its representation.
std::vector<mpz_class> edge_values() {
  std::vector<mpz_class> values{0, 7, -10};
  for (const int bits : {1, 31, 62, 63, 64, 65, 125, 126, 127, 128, 200}) {
    for (const int offset : {-1, 0, 1}) {
      values.emplace_back((mpz_class(1) << bits) + offset);
      values.emplace_back(-values.back());
    }
  }
  return values;
}

// Equality also fails if one value has two representations.
bool same(const Integer& ours, const mpz_class& expected) {
  return ours.to_string() == expected.get_str() && ours == Integer(expected.get_str());
}

}  // namespace

TEST_CASE("Integer agrees with GMP at the edges of its words") {
  for (const mpz_class& x : edge_values()) {
    const Integer a(x.get_str());
    CAPTURE(a);
    REQUIRE((same(-a, -x) && same(abs(a), abs(x)) && same(floor_sqrt(abs(a)), sqrt(abs(x)))));
    REQUIRE(a.sign() == sgn(x));
    REQUIRE(a.bit_length() == (x == 0 ? 0 : mpz_sizeinbase(x.get_mpz_t(), 2)));
    REQUIRE(a.to_int64().has_value() == x.fits_slong_p());
    REQUIRE(same(low_word(a), x & ((mpz_class(1) << 64) - 1)));
    for (const int bits : {0, 1, 63, 64, 70, 127, 128, 130}) {
      REQUIRE((same(shifted(a, bits), x << bits) && same(shifted(a, -bits), x >> bits)));
    }
    std::array<char, longest_short_decimal> digits{};
    if (char* end = write_short_decimal(digits.data(), a)) {
      REQUIRE(std::string(digits.data(), end) == x.get_str());
    }

    for (const mpz_class& y : edge_values()) {
      const Integer b(y.get_str());
      CAPTURE(b);
      REQUIRE((same(a + b, x + y) && same(a - b, x - y) && same(a * b, x * y)));
      REQUIRE(((a < b) == (x < y) && (a == b) == (x == y) && (a <=> b) == (cmp(x, y) <=> 0)));
      REQUIRE(same(gcd(a, b), gcd(x, y)));
      Integer sum = b;
      sum.add_product(a, b);
      REQUIRE(same(sum, y + x * y));
      sum.subtract_product(sum, a);
      REQUIRE(same(sum, (y + x * y) * (1 - x)));
      sum = a;
      REQUIRE(same(sum, x));
      if (y == 0) continue;
      mpz_class down;
      mpz_class up;
      mpz_fdiv_q(down.get_mpz_t(), x.get_mpz_t(), y.get_mpz_t());
      mpz_cdiv_q(up.get_mpz_t(), x.get_mpz_t(), y.get_mpz_t());
      REQUIRE((same(floor_div(a, b), down) && same(ceil_div(a, b), up)));
      REQUIRE(same(exact_div(a * b, b), x));
    }
  }
}

TEST_CASE("numbers refuse what they cannot mean") {
  for (const char* text : {"", "-", "1 2", " 1", "1e3", "0x10", "--1", "1.0"}) {
    REQUIRE_THROWS_AS(Integer(text), InputError);
  }
  const std::string cut_at_a_sign = std::string(39, '1') + "\u00a3";
  REQUIRE_THROWS_WITH(Integer(cut_at_a_sign + "1"), "'" + cut_at_a_sign + "' is not an integer");
  REQUIRE_THROWS_AS(floor_div(1, 0), std::domain_error);
  REQUIRE_THROWS_AS(Rational(1) / Rational(0), std::domain_error);
  REQUIRE(Rational(6, -4).to_string() == "-3/2");
  REQUIRE(Rational(1, 6) + Rational(1, 3) == Rational(1, 2));
}

TEST_CASE("WideFloat works far past the range of a double") {
  const Integer huge = pow(Integer(10), 5000);
  const auto wide = to_real<WideFloat>(huge);
  REQUIRE(nearest((wide * wide * 7 - wide * wide * 2) / wide / wide) == 5);
  REQUIRE(abs(nearest(wide) - huge) < shifted(huge, -50));
  REQUIRE((WideFloat(0) < WideFloat(1) / wide && -wide < WideFloat(0)));
}

TEST_CASE("a sweep lists exactly the points of its box") {
  rc::prop("in either arithmetic", [] {
    const Problem problem = *test::small_polytope();
    const Rows rows(problem);
    Steps steps;
    const std::optional<Box> box = prove_root_box(rows, steps, [] {});
    RC_PRE(box.has_value());
    Sweeper sweeper(
        rows, *rc::gen::element(Arithmetic::filtered, Arithmetic::exact), [] {},
        static_cast<Instructions>(*rc::gen::inRange(0, static_cast<int>(best_instructions()) + 1)));
    Lattice lattice(rows, Lattice::Dual::keep);
    constexpr std::size_t nodes = 1'000'000;
    RC_PRE(sweeper.looks_small(lattice, *box, nodes) && sweeper.sweep(lattice, *box, nodes));
    std::vector<Point> listed;
    for (std::size_t i = 0; i < sweeper.points(); ++i) {
      const auto point = sweeper.point(i).first(rows.variables);
      listed.emplace_back(point.begin(), point.end());
    }
    std::sort(listed.begin(), listed.end());
    RC_ASSERT(listed == test::lattice_points(problem));

    std::vector<Point> visited;
    RC_ASSERT(sweeper.sweep(lattice, *box, 10 * nodes, [&](std::span<const Integer> values) {
      visited.emplace_back(values.begin(), values.begin() + std::ssize(problem.lower));
    }));
    std::sort(visited.begin(), visited.end());
    RC_ASSERT(visited == listed);
  });
}

TEST_CASE("signed sub-sums are found, each with its direction") {
  const Point weights{5, 7, 100, 31};
  Subsums subsums;
  subsums.build(weights, Point{2, 1, 0, 1});
  std::set<int> expected;
  for (int code = 0; code < 45; ++code) {
    expected.insert(5 * (code % 5 - 2) + 7 * (code / 5 % 3 - 1) + 31 * (code / 15 - 1));
  }
  Point direction(4);
  for (int target = -60; target <= 60; ++target) {
    const auto found = subsums.find(target, 0);
    REQUIRE(found.has_value() == expected.contains(target));
    if (!found) continue;
    subsums.direction(*found, direction);
    REQUIRE(dot(direction, weights) == target);
  }
  subsums.direction(subsums.smallest().value(), direction);
  REQUIRE(direction == Point{-1, 1, 0, 0});
}

TEST_CASE("the spool returns what it was given, also from its file") {
  Spool spool(1000);
  std::string given;
  for (std::size_t length = 0; length < 600; ++length) {
    const std::string line = std::string(length, static_cast<char>('a' + length % 26)) + "\n";
    spool.append(line);
    given += line;
  }
  REQUIRE(std::string(std::istreambuf_iterator<char>(&spool), {}) == given);
}
