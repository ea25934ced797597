#include "geometry/cone/polar.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <memory>
#include <utility>

#include "foundation/model/rows.hpp"
#include "geometry/cone/lines.hpp"
#include "geometry/cone/outer_cone.hpp"

namespace knaphull::detail {

namespace {

// Past this, rivals are given up rather than let them multiply the memory.
constexpr std::size_t most_bytes_for_rivals = std::size_t{1} << 30;

/// The columns in which no equation leads. They are coordinates on the cone's span.
class Span {
 public:
  Span(const std::vector<Point>& generators, std::size_t dimension, const ConeSettings& settings)
      : equations(unit_vectors(dimension)), dimension_(dimension) {
    for (const std::size_t g : scattered(generators.size())) {
      settings.poll();
      narrow(equations, generators[g]);
    }
    equations = echelon_form(std::move(equations));
    std::vector<bool> leads(dimension);
    for (const Point& equation : equations) leads[leading_index(equation)] = true;
    for (std::size_t j = 0; j < dimension; ++j) {
      if (!leads[j]) columns_.push_back(j);
    }
  }

  [[nodiscard]] std::size_t dimension() const { return columns_.size(); }
  [[nodiscard]] Point coordinates(const Point& vector) const {
    Point part;
    for (const std::size_t j : columns_) part.push_back(vector[j]);
    make_primitive(part);
    return part;
  }
  /// A row with the same signs on the span, in its coordinates.
  [[nodiscard]] Point restricted(Point row) const {
    for (const Point& equation : equations) {
      const std::size_t j = leading_index(equation);
      if (!row[j].is_zero()) row = cross_combination(equation[j], row, row[j], equation);
    }
    return coordinates(row);
  }
  [[nodiscard]] Point extended(Point row) const {
    if (equations.empty()) return row;
    Point whole(dimension_);
    for (std::size_t i = 0; i < columns_.size(); ++i) whole[columns_[i]] = std::move(row[i]);
    return whole;
  }

  std::vector<Point> equations;

 private:
  std::size_t dimension_;
  std::vector<std::size_t> columns_;
};

class Rival {
 public:
  virtual ~Rival() = default;
  virtual void advance() = 0;
  [[nodiscard]] virtual bool is_finished() const = 0;
  [[nodiscard]] virtual std::uint64_t work() const = 0;
  /// Its claim on the time, beside the others'. 0 gives up.
  [[nodiscard]] virtual std::uint64_t share() const = 0;
  [[nodiscard]] virtual const Cone& cone() const = 0;
  /// Sets the inequalities, sorted, and the replay.
  virtual void answer(Polar& polar) const = 0;
};

class FromGenerators : public Rival {
 public:
  FromGenerators(const std::vector<Point>& generators, std::size_t dimension, Replay replay,
                 std::uint64_t weight, const ConeSettings& settings)
      : replay_(std::move(replay)), weight_(weight), cone_(dimension, replay_.lookahead, settings) {
    std::vector<Point> rows;
    for (const std::size_t g : replay_.order) rows.push_back(generators[g]);
    cone_.append(std::move(rows));
  }

  void advance() override { cone_.advance(); }
  [[nodiscard]] bool is_finished() const override { return cone_.is_finished(); }
  [[nodiscard]] std::uint64_t work() const override { return cone_.work(); }
  // A hopeless order stalls within its first rows. Lists do most of their work there anyway.
  [[nodiscard]] std::uint64_t share() const override {
    if (replay_.lookahead == Lookahead::lists) return weight_ * 16;
    return weight_ * (2 + 14 * cone_.rows_taken() / std::max<std::size_t>(cone_.row_count(), 1));
  }
  [[nodiscard]] const Cone& cone() const override { return cone_; }
  void answer(Polar& polar) const override {
    polar.inequalities = cone_.rays();
    std::ranges::sort(polar.inequalities);
    polar.replay = replay_;
  }

 private:
  Replay replay_;
  std::uint64_t weight_;
  Cone cone_;
};

class FromInequalities : public Rival {
 public:
  FromInequalities(const std::vector<Point>& generators, std::vector<Point> guesses,
                   const ConeSettings& settings)
      : generator_count_(generators.size()), outer_(generators, std::move(guesses), settings) {}

  void advance() override { outer_.advance(); }
  [[nodiscard]] bool is_finished() const override { return outer_.is_finished(); }
  [[nodiscard]] std::uint64_t work() const override { return outer_.work(); }
  // It seldom wins once it has far more rays, or more facets, than there are generators.
  [[nodiscard]] std::uint64_t share() const override {
    if (outer_.is_stuck()) return 0;
    const std::size_t excess = std::max(cone().ray_count() / 16, outer_.facet_count());
    return 4 + 80 * generator_count_ / (generator_count_ + excess * excess / generator_count_);
  }
  [[nodiscard]] const Cone& cone() const override { return outer_.cone(); }
  void answer(Polar& polar) const override {
    polar.inequalities = outer_.facets();
    std::ranges::sort(polar.inequalities);
    polar.replay.from_inequalities = true;
    for (const Point& facet : outer_.facets()) {
      polar.replay.order.push_back(static_cast<std::size_t>(
          std::ranges::lower_bound(polar.inequalities, facet) - polar.inequalities.begin()));
    }
  }

 private:
  std::size_t generator_count_;
  OuterCone outer_;
};

// As the points of a 0/1 knapsack do. From the heaviest down, few rays are ever cut off.
bool fill_a_cube(const std::vector<Point>& generators, std::size_t dimension) {
  return static_cast<std::size_t>(std::bit_width(generators.size())) + 3 >= dimension &&
         std::ranges::all_of(generators, [](const Point& generator) {
           return std::ranges::all_of(generator, [](const Integer& x) { return x == 0 || x == 1; });
         });
}

// A random order with lists saves the scan, whose cost grows with the rows and their digits. But
// it meets larger hulls on the way, the more so the higher the dimension.
std::uint64_t weight_of_lists(const std::vector<Point>& generators, std::size_t dimension) {
  Integer largest;
  for (const Point& generator : generators) largest = std::max(largest, abs(generator.front()));
  const Integer minor = pow(largest, dimension - 1);
  const std::uint64_t scan = generators.size() * product_work(largest, minor);
  return std::min<std::uint64_t>(scan >> (3 * dimension - 4), 32);
}

// A polytope of up to three dimensions has linearly many facets, so a random order is safe.
bool suits_any_order(const Span& span) { return span.dimension() <= 4; }

using Rivals = std::vector<std::unique_ptr<Rival>>;

Rivals choose_rivals(const std::vector<Point>& generators, const Span& span,
                     const PolarSettings& settings) {
  Rivals rivals;
  const auto add = [&](Order order, Lookahead lookahead, std::uint64_t weight) {
    rivals.push_back(std::make_unique<FromGenerators>(generators, span.dimension(),
                                                      Replay{false, lookahead, std::move(order)},
                                                      weight, settings.cone));
  };
  if (suits_any_order(span)) {
    add(scattered(generators.size()), Lookahead::lists, 1);
    return rivals;
  }
  if (span.dimension() <= 8) {
    const std::uint64_t weight = weight_of_lists(generators, span.dimension());
    if (weight > 0) add(scattered(generators.size()), Lookahead::lists, weight);
  }
  Order order = face_by_face(generators);
  add(order, Lookahead::scan, 8);
  std::ranges::reverse(order);
  add(order, Lookahead::scan, fill_a_cube(generators, span.dimension()) ? 16 : 1);

  std::vector<Point> guesses;
  guesses.reserve(settings.guesses.size());
  for (const Point& guess : settings.guesses) guesses.push_back(span.restricted(guess));
  rivals.push_back(
      std::make_unique<FromInequalities>(generators, std::move(guesses), settings.cone));
  return rivals;
}

const Rival& race(Rivals& rivals, const PolarSettings& settings) {
  const auto share = [](const std::unique_ptr<Rival>& rival) { return rival->share(); };
  for (;;) {
    std::erase_if(rivals, [](const auto& rival) { return rival->share() == 0; });
    std::size_t bytes = 0;
    for (const auto& rival : rivals) bytes += rival->cone().bytes();
    if (bytes > most_bytes_for_rivals && rivals.size() > 1) {
      rivals.erase(std::ranges::min_element(rivals, {}, share));
      continue;
    }
    Rival& next = **std::ranges::min_element(
        rivals, {}, [](const auto& rival) { return rival->work() / rival->share(); });
    // A turn lasts long enough to be worth warming the caches.
    const std::uint64_t end = next.work() + next.work() / 16 + 100'000;
    while (!next.is_finished() && next.work() < end && next.share() > 0) {
      settings.cone.poll();
      next.advance();
      if (settings.progress) {
        const Cone& leader = (*std::ranges::max_element(rivals, {}, share))->cone();
        settings.progress(leader.rows_taken(), leader.row_count());
      }
    }
    if (next.is_finished()) return next;
  }
}

}  // namespace

Polar polar(const std::vector<Point>& generators, std::size_t dimension,
            const PolarSettings& settings) {
  Span span(generators, dimension, settings.cone);
  Polar result;
  if (settings.knows_facets && suits_any_order(span)) {
    for (const Point& facet : settings.guesses)
      result.inequalities.push_back(span.restricted(facet));
    std::ranges::sort(result.inequalities);
    result.replay = {false, Lookahead::lists, scattered(generators.size())};
  } else {
    std::vector<Point> within;
    within.reserve(generators.size());
    for (const Point& generator : generators) within.push_back(span.coordinates(generator));
    Rivals rivals = choose_rivals(within, span, settings);
    race(rivals, settings).answer(result);
  }
  for (Point& row : result.inequalities) row = span.extended(std::move(row));
  result.equations = std::move(span.equations);
  return result;
}

}  // namespace knaphull::detail
