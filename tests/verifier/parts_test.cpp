// The verifier's arithmetic against GMP, its tree against all pairs, and its calling contract.
#include <gmpxx.h>

#include <algorithm>
#include <map>
#include <random>
#include <sstream>
#include <string>
#include <vector>
#include "support/catch.hpp"

#include "core/integer.hpp"
#include "core/separation.hpp"
#include "fast/paths.hpp"
#include "knaphull/share.hpp"
#include "knaphull/verifier.hpp"

namespace knaphull::certs {
namespace {

Integer from_gmp(const mpz_class& value) {
  const Integer size = Integer::from_digits(mpz_class(abs(value)).get_str());
  return value < 0 ? -size : size;
}

/// Values on both sides of each place where the representation or the code path changes.
std::vector<mpz_class> edge_values() {
  std::vector<mpz_class> centres{0, 7, (mpz_class(1) << 127) - (mpz_class(1) << 64),
                                 mpz_class("1" + std::string(38, '0'))};
  for (const int bits : {32, 62, 63, 64, 126, 127, 128, 150, 3000}) {
    centres.emplace_back(mpz_class(1) << bits);
  }
  std::vector<mpz_class> values;
  for (const mpz_class& centre : centres) {
    for (const int offset : {-1, 0, 1}) {
      values.emplace_back(centre + offset);
      values.emplace_back(-centre + offset);
    }
  }
  return values;
}

bool equals(const Integer& ours, const mpz_class& theirs) {
  const std::size_t bits = theirs == 0 ? 0 : mpz_sizeinbase(theirs.get_mpz_t(), 2);
  return ours.to_string() == theirs.get_str() && ours.is_zero() == (theirs == 0) &&
         ours.is_word() == theirs.fits_slong_p() && ours.bits() == bits && ours == from_gmp(theirs);
}

/// The name of an operation that disagrees with GMP, if any.
std::string wrong_operation(const mpz_class& x, const mpz_class& y) {
  const Integer a = from_gmp(x);
  const Integer b = from_gmp(y);
  if (!equals(a + b, x + y)) return "+";
  if (!equals(a - b, x - y)) return "-";
  if (!equals(a * b, x * y)) return "*";
  if (!equals(gcd(a, b), gcd(x, y))) return "gcd";
  if ((a <=> b) != (cmp(x, y) <=> 0)) return "<=>";
  if ((a < b) != (x < y) || (a <= b) != (x <= y) || (a == b) != (x == y)) return "<, <= or ==";
  Integer result = a;
  result = b;
  if (!equals(result, y)) return "=";
  result.add_product(result, a);
  if (!equals(result, y + y * x)) return "add_product of itself";
  for (const mpz_class& z : {mpz_class(1L << 62), mpz_class(-x)}) {
    result = a;
    result.add_product(b, from_gmp(z));
    if (!equals(result, x + y * z)) return "add_product";
  }
  if (y == 0) return "";
  mpz_class quotient;
  mpz_fdiv_q(quotient.get_mpz_t(), x.get_mpz_t(), y.get_mpz_t());
  if (!equals(floor_div(a, b), quotient)) return "floor_div";
  mpz_cdiv_q(quotient.get_mpz_t(), x.get_mpz_t(), y.get_mpz_t());
  return equals(ceil_div(a, b), quotient) ? "" : "ceil_div";
}

TEST_CASE("integers agree with GMP at the edges of words") {
  const std::vector<mpz_class> values = edge_values();
  for (const mpz_class& x : values) {
    Integer a = from_gmp(x);
    CAPTURE(x.get_str());
    REQUIRE(equals(abs(a), abs(x)));
    REQUIRE(equals(floor_sqrt(abs(a)), sqrt(abs(x))));
    REQUIRE(equals(a += a, 2 * x));
    const Integer& same = a;
    REQUIRE(equals(a = same, 2 * x));
    REQUIRE(equals(a -= same, 0));
    for (const mpz_class& y : values) {
      const std::string operation = wrong_operation(x, y);
      if (!operation.empty()) FAIL(operation << " with " << y.get_str());
    }
  }
  CHECK(equals(Integer::from_digits(std::string(60, '0') + "12"), 12));
}

using Numbers = std::vector<std::int64_t>;

Sparse sparse(const Numbers& numbers) {
  Sparse vector;
  to_sparse(Dense(numbers.begin(), numbers.end()), numbers.size(), vector);
  return vector;
}

/// The condition on `vertex` lines, word for word.
bool separates(const std::vector<Numbers>& points, std::size_t p, const Numbers& functional,
               const Box& domains) {
  for (std::size_t q = 0; q < points.size(); ++q) {
    bool on_face = q != p;
    std::int64_t rise = 0;
    for (std::size_t r = 0; r < domains.size(); ++r) {
      const bool at_end = (domains[r].has_low && domains[r].low == points[p][r]) ||
                          (domains[r].has_high && domains[r].high == points[p][r]);
      on_face = on_face && (!at_end || points[q][r] == points[p][r]);
      rise += functional[r] * (points[q][r] - points[p][r]);
    }
    if (on_face && rise <= 0) return false;
  }
  return true;
}

TEST_CASE("the tree finds the first vertex that fails against any other") {
  std::mt19937 random(1);
  const auto between = [&](std::int64_t low, std::int64_t high) {
    return low + static_cast<std::int64_t>(random() % (high - low + 1));
  };
  std::size_t accepted = 0;
  std::size_t rejected = 0;
  for (int round = 0; round < 300; ++round) {
    // Points of a paraboloid, each with its tangent plane. The last row is the height.
    Box domains(between(3, 5));
    for (Range& domain : domains) {
      domain = {between(-4, 0), between(1, 5), between(0, 3) > 0, between(0, 1) > 0};
    }
    domains.back() = {0, 0, true, false};
    std::vector<Numbers> points(between(1, 160));
    for (Numbers& point : points) {
      std::int64_t height = 0;
      for (std::size_t r = 0; r + 1 < domains.size(); ++r) {
        point.push_back(between(0, 2) * between(domains[r].low.word(), domains[r].high.word()) / 2);
        height += point.back() * point.back();
      }
      point.push_back(height);
    }
    std::ranges::sort(points);
    points.erase(std::unique(points.begin(), points.end()), points.end());
    if (round % 8 == 0) points.insert(points.end(), between(1, 40), Numbers(points.back()));

    std::vector<Vertex> vertices;
    std::size_t first_failure = 0;
    for (std::size_t p = 0; p < points.size(); ++p) {
      Numbers functional = points[p];
      for (std::int64_t& entry : functional) entry *= -2;
      functional.back() = 1;
      if (between(0, 40) == 0) functional[random() % domains.size()] += between(-2, 2);
      if (first_failure == 0 && !separates(points, p, functional, domains)) first_failure = p + 1;
      vertices.push_back({{p + 1}, sparse(points[p]), sparse(functional)});
    }
    // Neither factor changes a verdict, but the tree sees only the leading bits of long numbers.
    const auto long_factor = [&] {
      return Integer::from_digits(std::to_string(between(1, 999)) +
                                  std::string(between(0, 2) * between(0, 30), '7'));
    };
    const Integer stretch = long_factor();
    for (Range& domain : domains)
      domain = {domain.low * stretch, domain.high * stretch, domain.has_low, domain.has_high};
    for (Vertex& vertex : vertices) {
      const Integer factor = long_factor();
      for (Entry& entry : vertex.values) entry.value = entry.value * stretch;
      for (Entry& entry : vertex.functional) entry.value = entry.value * factor;
    }
    std::size_t blamed = 0;
    try {
      Settings settings;
      if (round % 5 == 0) settings.limits.cells = 20;  // stops the tree early
      std::istringstream no_text;
      Reader in(no_text, settings);
      if (round % 7 != 0) in.fast = &fast_paths;
      check_separation(in, vertices, vertices.size(), domains);
      ++accepted;
    } catch (const Rejected& rejection) {
      blamed = rejection.line();
      ++rejected;
    }
    REQUIRE(blamed == first_failure);
  }
  CHECK(accepted > 50);
  CHECK(rejected > 50);
}

/// The points 0..last, each in a unit of its own and each a candidate. A zero mirror takes the
/// place of the points in `faults`.
std::string many_units(int last, const std::vector<int>& faults = {}) {
  std::ostringstream text;
  text << "knaphull-certificate 1\nvariables 1\nlower 0\nupper " << last << "\nclaim vertices\n";
  for (int x = 0; x <= last; ++x) {
    if (x < last) text << "split 1 " << x << '\n';
    text << "unit 2\n" << (std::ranges::count(faults, x) > 0 ? "mirror 0" : "sweep 0 0 1");
    text << "\npoint " << x << '\n';
  }
  text << "vertex 0 |\n";
  for (int x = 1; x < last; ++x) {
    text << "reject " << x << " | 1 | " << x - 1 << " | 1 | " << x + 1 << '\n';
  }
  text << "vertex " << last << " |\nend\n";
  return text.str();
}

Proved verify_text(const std::string& text, const Settings& settings) {
  std::istringstream stream(text);
  return verify(stream, settings);
}

Settings backwards() {
  Settings settings;
  settings.parallel_for = [](std::size_t count, const std::function<void(std::size_t)>& task) {
    while (count > 0) task(--count);
  };
  return settings;
}

TEST_CASE("the order of tasks changes neither the result nor the rejection") {
  for (const Settings& settings : {Settings(), backwards()}) {
    const Proved proved = verify_text(many_units(20'000), settings);  // several batches
    CHECK(proved.result == "0\n20000\n");
    CHECK(proved.problem == "knaphull-rows 1\nvariables 1\nlower 0\nupper 20000\n");
    CHECK_THROWS_WITH(verify_text(many_units(900, {100, 500}) + "more\n", settings),
                      "line 408: the direction is zero");
  }
}

TEST_CASE("a unit too long to set aside is checked in place") {
  std::string text = "knaphull-certificate 1\nvariables 1\nlower 0\nupper 1\nclaim vertices\n";
  text += "split 1 0\nunit 2\nsweep 0 0 1\npoint 0\nunit 1000003\n";
  for (int line = 0; line < 1'000'001; ++line) text += "tighten\n";
  text += "sweep 0 0 1\npoint 1\nvertex 0 |\nvertex 1 |\nend\n";
  CHECK(verify_text(text, backwards()).result == "0\n1\n");
}

/// The points 0..2, in two units and two runs of verdicts.
struct SmallShare {
  [[nodiscard]] Share verify(const std::map<std::size_t, std::string>& own) const {
    std::istringstream frame(
        "knaphull-certificate 2\nvariables 1\nlower 0\nupper 2\nclaim vertices\n" + top +
        "unit 1\ncandidates 1\npoint 0\nunit 1\ncandidates 2\npoint 1\npoint 2\nverdicts\nend\n" +
        after);
    const auto own_part = [&](std::size_t part) {
      return own.contains(part) ? std::optional(own.at(part)) : std::nullopt;
    };
    return verify_share(frame, parts, own_part, {});
  }

  std::string top = "split 1 0\n";
  Parts parts = {2, {"vr", "v"}};
  std::string after = {};
};

TEST_CASE("a share says which parts it has checked") {
  const Share share =
      SmallShare().verify({{0, "unit 2\nsweep 0 0 1\npoint 0\n"}, {3, "vertex 2 |\n"}});
  CHECK(share.proved.result == "0\n2\n");
  CHECK(share.has_checked == std::vector{true, false, false, true});
}

TEST_CASE("a share holds each of its parts to its place and its data") {
  const auto check = [](std::size_t part, const std::string& lines) {
    return SmallShare().verify({{part, lines}});
  };
  CHECK_THROWS_WITH(check(0, ""), "line 1: the text is cut short");
  CHECK_THROWS_WITH(check(0, "unit 0\n"), "line 2: the subtree is longer than its unit or bound");
  CHECK_THROWS_WITH(check(0, "unit 1\nsweep 0 0 0\n"),
                    "line 2: the sweep reaches a point that is neither skipped nor listed");
  CHECK_THROWS_WITH(check(0, "unit 2\ncandidates 1\npoint 0\n"),
                    "line 2: expected a step of the cover, as a box is still open");
  CHECK_THROWS_WITH(check(0, "unit 2\nsweep 0 0 1\npoint 0\nunit 1\nmirror 1\n"),
                    "line 3: text follows the end of a part");
  CHECK_THROWS_WITH(check(1, "unit 3\ncut 1\nsweep 0 0 1\npoint 2\n"),
                    "line 4: the unit names other candidates than its data");
  CHECK_THROWS_WITH(check(3, "reject-elsewhere 2\n"), "line 1: expected a verdict on a candidate");
  CHECK_THROWS_WITH(check(2, "vertex 0 |\nvertex 1 | 1\n"),
                    "line 2: the verdicts keep other vertices than their data");
  CHECK_THROWS_WITH(
      (SmallShare{.parts = {2, {"vv", "v"}}}.verify({{2, "vertex 0 |\nvertex 1 | -1\n"}})),
      "line 2: the functional does not separate this vertex from the others");
}

TEST_CASE("the frame of a share has a place for each part, and no other") {
  CHECK_THROWS_WITH((SmallShare{.top = "split 1 1\nsplit 1 0\nunit 1\ncandidates 0\n"}.verify({})),
                    "line 13: the top has more open boxes than units");
  CHECK_THROWS_WITH(SmallShare{.top = ""}.verify({}),
                    "line 8: the top has fewer open boxes than units");
  CHECK_THROWS_WITH((SmallShare{.parts = {2, {"vr"}}}.verify({})),
                    "line 14: the candidates and the verdicts differ in number");
  CHECK_THROWS_WITH(SmallShare{.after = "end\n"}.verify({}),
                    "line 15: text follows the end of the frame");
}

TEST_CASE("a scheduler that drops tasks proves nothing") {
  Settings settings;
  settings.parallel_for = [](std::size_t, const std::function<void(std::size_t)>& task) {
    task(0);
  };
  CHECK_THROWS_AS(verify_text(many_units(3, {2}), settings), std::logic_error);
}

TEST_CASE("poll can stop a long sweep") {
  struct Stop {};
  Settings settings;
  settings.limits.sweep_nodes = SIZE_MAX;
  settings.poll = [calls = 0]() mutable {
    if (++calls == 100) throw Stop();
  };
  const std::string text =
      "knaphull-certificate 1\nvariables 1\nlower 0\nupper 1000000000000000\nclaim vertices\n"
      "sweep 1 1 1\nlevel 1 | 1 | 1 | | 1 |\nskip 1\npoint 0\n";
  CHECK_THROWS_AS(verify_text(text, settings), Stop);
}

}  // namespace
}  // namespace knaphull::certs
