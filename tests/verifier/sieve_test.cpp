// The sweep's fast path against plain nested loops, on registers of every width.
#include "fast/sieve.hpp"

#include <random>
#include <set>
#include <sstream>

#include "support/catch.hpp"

namespace knaphull::certs {
namespace {

Integer power_of_two(int exponent) {
  Integer power = 1;
  while (exponent-- > 0) power += power;
  return power;
}

/// Levels that need not span anything, over variables whose changes and widths are near `2^scale`.
struct RandomSweep {
  RandomSweep(std::mt19937_64& random, const Settings& settings) : in(text, settings) {
    const auto between = [&](int low, int high) {
      return low + static_cast<int>(random() % static_cast<unsigned>(high - low + 1));
    };
    const auto rows = static_cast<std::size_t>(between(0, 3) == 0 ? between(1, 40) : between(1, 5));
    levels.resize(static_cast<std::size_t>(between(1, 5)));
    const Integer far = between(0, 2) == 0 ? power_of_two(between(20, 140)) : 0;
    for (std::size_t k = 0; k < levels.size(); ++k) {
      Level& level = levels[k];
      level.denominator = power_of_two(between(0, 4) == 0 ? between(0, 40) : 3);
      for (std::size_t j = 0; j < k; ++j) level.mix.push_back({j, 2 * between(-9, 9) + 1});
      level.form.low = level.denominator * between(-4, 0) + between(0, 7);
      level.form.high = level.form.low + level.denominator * between(0, 6) - 1;
    }
    std::vector<Integer> units;
    for (std::size_t r = 0; r < rows; ++r) {
      static constexpr std::array scales{0, 0, 0, 0, 0, 0, 24, 28, 32, 56, 60, 64, 130};
      const Integer& unit =
          units.emplace_back(power_of_two(scales.at(between(0, rows > 5 ? 6 : 12))));
      for (Level& level : levels) {
        if (between(0, 2) > 0) level.change.push_back({r, unit * (2 * between(-2, 1) + 1)});
      }
      origin.push_back(far);
      const int reach = rows > 5 ? 40 : between(0, 12);
      // A box that is narrow beside the changes makes words wrap around into it.
      const Integer step = between(0, 5) == 0 ? Integer(1) : unit;
      box.push_back({far - step * reach, far + step * between(0, reach)});
      problem.domains.push_back({box.back().low - between(0, 2), box.back().high + unit * 9});
    }
    problem.rows.variables = rows;
    zones.resize(static_cast<std::size_t>(between(0, 3)));
    for (std::size_t zone = 0; zone < zones.size(); ++zone) {
      const std::size_t r = random() % rows;
      text << "skip " << r + 1 << ':' << (units[r] * between(1, 9)).to_string() << '\n';
    }
    for (Zone& zone : zones) {
      in.expect_line("skip");
      zone.read(in, problem, true);
    }
  }

  [[nodiscard]] bool is_settled(const Dense& z) const {
    Dense values = origin;
    for (std::size_t k = 0; k < z.size(); ++k) add_multiple(values, z[k], levels[k].change);
    return !contains(box, values) ||
           std::ranges::any_of(zones, [&](const Zone& zone) { return zone.contains(values); });
  }

  /// Returns the nodes below `z`, and collects the points.
  std::size_t loop(Dense z, std::set<Dense>& reached) const {  // NOLINT(misc-no-recursion)
    if (z.size() == levels.size()) {
      reached.insert(z);
      return 0;
    }
    const Level& level = levels[z.size()];
    const Integer outer = dot(z, level.mix);
    std::size_t nodes = 0;
    for (z.push_back(ceil_div(level.form.low - outer, level.denominator));
         z.back() * level.denominator + outer <= level.form.high; z.back() += 1) {
      nodes += 1 + loop(z, reached);
    }
    return nodes;
  }

  std::stringstream text;
  Reader in;
  Problem problem;
  Box box;
  Dense origin;
  std::vector<Level> levels;
  std::vector<Zone> zones;
};

}  // namespace

TEST_CASE("the sieve hands over every point that is in the box and in no zone") {
  const std::size_t widest = register_bytes();
  std::size_t spared = 0;
  std::size_t doubted = 0;
  for (register_bytes() = 16; register_bytes() <= widest; register_bytes() *= 2) {
    std::mt19937_64 random(1);
    for (int round = 0; round < 1000; ++round) {
      Settings settings;
      const RandomSweep sweep(random, settings);
      std::set<Dense> reached;
      const std::size_t nodes = sweep.loop({}, reached);
      std::set<Dense> judged;
      const auto accepts = [&](bool verdict) {
        return Sieve(sweep.in, sweep.box)
            .accepts(sweep.levels, sweep.zones, sweep.origin, [&](const Dense& z) {
              judged.insert(z);
              return verdict;
            });
      };
      CAPTURE(round, register_bytes());
      // With no node to spare, the loops seldom meet.
      settings.limits.sweep_nodes = nodes + (round % 3 == 0 ? 0 : 100'000);
      REQUIRE(accepts(true));
      REQUIRE(std::ranges::includes(reached, judged));
      REQUIRE(std::ranges::all_of(
          reached, [&](const Dense& z) { return judged.contains(z) || sweep.is_settled(z); }));
      spared += reached.size() - judged.size();
      doubted += judged.size();
      REQUIRE(accepts(false) == judged.empty());
      if (nodes == 0) continue;
      settings.limits.sweep_nodes = nodes - 1;
      REQUIRE_FALSE(accepts(true));
    }
  }
  register_bytes() = widest;
  CHECK(doubted > 1000);
  CHECK(spared > doubted);
}

}  // namespace knaphull::certs
