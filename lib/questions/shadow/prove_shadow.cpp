#include "questions/shadow/prove_shadow.hpp"

#include <atomic>
#include <memory>
#include <optional>
#include <string>
#include <utility>

#include "foundation/model/shape.hpp"
#include "foundation/proof/text.hpp"
#include "geometry/lp/root_box.hpp"
#include "knaphull/errors.hpp"
#include "questions/linear/optimize.hpp"
#include "questions/reduction/cone_section.hpp"
#include "questions/reduction/recession.hpp"
#include "questions/reduction/restate.hpp"
#include "questions/shadow/forms.hpp"
#include "questions/shadow/generator_lines.hpp"
#include "questions/vertices/prove_hull.hpp"
#include "running/run/spool.hpp"

namespace knaphull {

namespace detail {

namespace {

void check_request(const Problem& problem, const Projection& projection, const Options& options) {
  if (projection.forms.empty()) throw InputError("a shadow needs at least one form");
  for (std::size_t j = 0; j < projection.forms.size(); ++j) {
    if (projection.forms[j].size() == problem.lower.size()) continue;
    throw InputError("form " + std::to_string(j + 1) + " has " +
                     std::to_string(projection.forms[j].size()) + " coefficients, but there are " +
                     std::to_string(problem.lower.size()) + " variables");
  }
  if (options.method != Method::adaptive || options.epsilon) {
    throw InputError(
        "a shadow is found without the paper's boxes, so it takes no method and no epsilon");
  }
}

std::string onto_lines(const Projection& projection) {
  std::string text = "onto " + std::to_string(projection.forms.size());
  text += projection.pareto == Pareto::none  ? " none"
          : projection.pareto == Pareto::max ? " max"
                                             : " min";
  for (const Point& form : projection.forms) append_vector(text += "\nform", form);
  return text + '\n';
}

class ShadowProver {
 public:
  ShadowProver(Run& run, const Projection& projection)
      : run_(run),
        projection_(projection),
        environment_{run.options().arithmetic, [&run] { run.poll(); }},
        bounds_(run.rows(), environment_) {}

  Shadow prove(ShadowClaim claim, ShadowRoute route) {
    Spool generators;
    Shadow shadow;
    std::optional<Growth> growth;
    if (std::optional<Point> first = any_integer_point(run_)) {
      grow(growth.emplace(run_, bounds_, projection_, std::move(*first)), claim, route);
    }
    run_.divert(generators, [&] { shadow = describe(growth); });
    growth.reset();
    const std::vector<Inequality> inequalities = inequalities_of(shadow);
    std::optional<Bounds> within_reach;
    const auto can_prove = [&](const Inequality& row) {
      return bounds_.can_prove(row, environment_);
    };
    if (!listing_ && !std::ranges::all_of(inequalities, can_prove)) {
      const Recession recession = prove_recession(run_);
      within_reach.emplace(recession.within_reach(run_.rows()), environment_);
    }

    if (claim == ShadowClaim::either) {
      const bool is_bounded = shadow.rays.empty() && shadow.lines.empty();
      claim = is_bounded ? ShadowClaim::vertices : ShadowClaim::generators;
    }
    run_.set_claim(claim == ShadowClaim::vertices ? "vertices shadow"
                   : claim == ShadowClaim::facets ? "facets shadow"
                                                  : "generators shadow");
    run_.write_claim();
    run_.write(onto_lines(projection_));
    run_.write(generators);
    run_.write(listing_ ? "listing\n" : "bounds\n");
    if (listing_) {
      run_.write(*listing_);
      shadow.statistics = listing_statistics_;
    } else {
      shadow.statistics.boxes = (within_reach ? *within_reach : bounds_).prove(run_, inequalities);
    }
    shadow.verified = run_.finish(result_text(shadow, claim));
    return shadow;
  }

 private:
  // After each fourfold growth of the work, the listing may try afresh with a share of it.
  void grow(Growth& growth, ShadowClaim claim, ShadowRoute route) {
    const std::uint64_t n = run_.rows().variables;
    const std::uint64_t handicap = 1 + n * n / 32;
    std::uint64_t next_try =
        handicap * (2'000'000 + 100 * n * n * std::min<std::uint64_t>(n, 10'000));
    if (route == ShadowRoute::listing) try_listing(growth, UINT64_MAX);
    for (; !listing_ && growth.grow(); refuse_rays(growth, claim)) {
      if (route != ShadowRoute::turns || !bounds_.is_finite() || growth.work() < next_try) continue;
      try_listing(growth, growth.work() / handicap);
      next_try = 4 * growth.work();
    }
    refuse_rays(growth, claim);
  }

  void try_listing(Growth& growth, std::uint64_t most_work) {
    struct OutOfWork {};
    const Recession recession = bounds_.is_finite() ? Recession() : prove_recession(run_);
    const std::uint64_t most_polls = most_work / listing_poll_work(run_.rows());
    std::atomic<std::uint64_t> polls = 0;
    auto text = std::make_unique<Spool>();
    std::vector<Point> vertices;
    try {
      const Run::Listener listener(run_, [&] {
        if (++polls > most_polls) throw OutOfWork();
      });
      run_.divert(*text,
                  [&] { vertices = list_vertices(run_, recession.reach, listing_statistics_); });
      listing_ = std::move(text);
    } catch (const OutOfWork&) {
      vertices.clear();
    }
    if (listing_) growth.complete(vertices, with_directions({}, recession.rays, recession.lines));
  }

  static void refuse_rays(const Growth& growth, ShadowClaim claim) {
    if (claim != ShadowClaim::vertices) return;
    for (const Point& generator : growth.generators()) {
      if (!generator.back().is_zero()) continue;
      throw InputError("the shadow is unbounded in the direction " +
                       direction_text({generator.begin(), generator.end() - 1}) +
                       "; generators lists its vertices, rays and lines");
    }
  }

  /// Writes the generators and the cone section.
  Shadow describe(std::optional<Growth>& growth) {
    if (!growth) {
      run_.write("generators 0 0 0\ncone 0 0\n");
      return {};
    }
    Shadow shadow = prove_generators(run_, bounds_.rows(), projection_, *growth);
    std::vector<Point> points;
    points.reserve(shadow.vertices.size());
    for (const Point& vertex : shadow.vertices) points.push_back(homogeneous(vertex, 1));
    Facets facets = prove_known_facets(
        run_, with_directions(std::move(points), shadow.rays, shadow.lines), growth->hull().rays());
    shadow.equations = std::move(facets.equations);
    shadow.inequalities = std::move(facets.inequalities);
    shadow.statistics.candidates = growth->generators().size();
    shadow.statistics.rejected =
        shadow.statistics.candidates - shadow.vertices.size() - shadow.rays.size();
    return shadow;
  }

  [[nodiscard]] std::vector<Inequality> inequalities_of(const Shadow& shadow) const {
    const std::size_t n = run_.rows().variables;
    if (shadow.vertices.empty()) return {{Point(n), -1}};
    std::vector<Inequality> found;
    for (Constraint row : shadow.equations) {
      found.push_back(pulled_back(projection_, row.coefficients, row.rhs, n));
      negate(row.coefficients);
      found.push_back(pulled_back(projection_, row.coefficients, -row.rhs, n));
    }
    for (const Constraint& row : shadow.inequalities) {
      found.push_back(pulled_back(projection_, row.coefficients, row.rhs, n));
    }
    return found;
  }

  static std::string result_text(const Shadow& shadow, ShadowClaim claim) {
    if (claim == ShadowClaim::vertices) return points_text(shadow.vertices);
    if (claim == ShadowClaim::facets)
      return facets_text({shadow.equations, shadow.inequalities, {}});
    return generators_text({shadow.vertices, shadow.rays, shadow.lines, false, {}});
  }

  Run& run_;
  const Projection& projection_;
  Environment environment_;
  Bounds bounds_;
  /// The cover and the verdicts, if the listing has finished first.
  std::unique_ptr<Spool> listing_;
  Statistics listing_statistics_;
};

}  // namespace

Shadow prove_shadow(const Problem& problem, const Projection& projection, ShadowClaim claim,
                    const Options& options, ShadowRoute route) {
  check_request(problem, projection, options);
  Run run(problem, options, "", {}, Version::three);
  restate_as_rows(run);
  return ShadowProver(run, projection).prove(claim, route);
}

}  // namespace detail

Shadow shadow(const Problem& problem, const Projection& projection, const Options& options) {
  return detail::prove_shadow(problem, projection, detail::ShadowClaim::generators, options);
}

}  // namespace knaphull
