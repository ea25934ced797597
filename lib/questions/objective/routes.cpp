#include "questions/objective/routes.hpp"

#include <algorithm>
#include <atomic>
#include <memory>
#include <mutex>
#include <thread>
#include <utility>

#include "foundation/model/shape.hpp"
#include "foundation/proof/text.hpp"
#include "geometry/lp/root_box.hpp"
#include "knaphull/errors.hpp"
#include "questions/bounding/bounding.hpp"
#include "questions/linear/optimize.hpp"
#include "questions/objective/best_vertex.hpp"
#include "questions/reduction/recession.hpp"
#include "questions/reduction/restate.hpp"
#include "running/run/spool.hpp"
#include "running/units/data_text.hpp"

namespace knaphull::detail {

namespace {

/// The work that bounding may have done when the listing has polled so often. A hull grows about
/// threefold with each variable, so the more there are, the less the listing gets.
class Allowance {
 public:
  explicit Allowance(const Rows& rows)
      : variables_(std::min<std::uint64_t>(rows.variables, 1000)),
        poll_work_(listing_poll_work(rows)) {}

  [[nodiscard]] bool favours_bounding() const { return variables_ >= many_variables; }
  [[nodiscard]] std::uint64_t after(std::uint64_t polls) const {
    const std::uint64_t head_start = 700'000 + 2 * variables_ * variables_ * variables_;
    const std::uint64_t listing = polls * poll_work_;
    if (favours_bounding())
      return head_start + listing + 4 * (listing - std::min(listing, quick_listing));
    return head_start + listing / 10 * (std::max(variables_, few_variables) - few_variables + 1);
  }

 private:
  static constexpr std::uint64_t few_variables = 8;
  static constexpr std::uint64_t many_variables = 18;
  static constexpr std::uint64_t quick_listing = 500'000'000;

  std::uint64_t variables_;
  std::uint64_t poll_work_;
};

// Empty if the listing has won. Otherwise the search that has, and then any point.
std::string finding_data(const std::optional<Finding>& finding) {
  if (!finding) return {};
  std::string data = std::to_string(static_cast<int>(finding->approach));
  if (finding->point) append_dense(data, *finding->point);
  return data;
}

std::optional<Finding> read_finding(std::string_view data, std::size_t variables) {
  if (data.empty()) return std::nullopt;
  Finding finding{.point = {},
                  .approach = static_cast<Approach>(count_below(take_until(data, ' '), 3))};
  if (data.empty()) return finding;
  Point& point = finding.point.emplace();
  while (!data.empty()) point.emplace_back(take_until(data, ' '));
  if (point.size() != variables) refuse_unit_data();
  return finding;
}

class Routes {
 public:
  Routes(Run& run, const Expression& objective, ObjectiveSection terms, Goal goal,
         ConvexRoute route)
      : run_(run),
        objective_(objective),
        goal_(goal),
        route_(route),
        terms_(std::move(terms)),
        gain_(terms_.formula, sign_of(goal)),
        recession_{run.problem().lower.size()} {}

  Optimum optimize() {
    Spool preface;
    run_.divert(preface, [&] { prepare(); });
    std::optional<Finding> finding;
    if (may_bound()) {
      // A checkpoint keeps the outcome, so that a later run goes straight to its proof.
      const auto compute = [&](std::size_t) { return UnitOutput{{}, finding_data(race())}; };
      run_.schedule({"best", [&] { return terms_.lines + claim_of(goal_); }, 1, compute, true},
                    [&](std::size_t, UnitOutput&& output) {
                      finding = read_finding(output.data, run_.rows().variables);
                    });
    }
    run_.write_heading(finding || !recession_.reach.low.empty() ? Version::three : Version::two);
    run_.write(preface);
    Optimum optimum = finding ? prove_by_bounds(*finding) : prove_by_vertices();
    optimum.verified = run_.finish(optimum_text(optimum));
    return optimum;
  }

  [[nodiscard]] BestSoFar best() const { return bounding_ ? bounding_->best() : BestSoFar(); }

 private:
  void prepare() {
    restate_as_rows(run_);
    std::optional<Approach> only;
    if (route_ == ConvexRoute::variables) only = Approach::variables;
    if (route_ == ConvexRoute::cases) only = Approach::cases;
    if (route_ == ConvexRoute::table) only = Approach::table;
    try {
      bounding_.emplace(run_, run_.rows(), gain_, only);
    } catch (const Unbounded& unbounded) {
      const bool is_feasible = any_integer_point(run_).has_value();
      if (is_feasible) require_finite(recession_.restored_ray(unbounded.direction()));
      recession_ = prove_recession(run_);
      for (const Point& direction : with_directions({}, recession_.rays, recession_.lines)) {
        if (is_feasible) require_finite(Recession{recession_.variables}.restored_ray(direction));
      }
      bounding_.emplace(run_, recession_.within_reach(run_.rows()), gain_, only);
    }
  }

  void require_finite(const Point& direction) const {
    if (!gain_.rises_without_end(direction)) return;
    throw InputError("the objective is unbounded: it improves without end in the direction " +
                     direction_text(direction));
  }

  // The box may have longer numbers than any vertex.
  [[nodiscard]] bool may_bound() const {
    const Box* const box = bounding_->box();
    return route_ != ConvexRoute::listing &&
           (box == nullptr || terms_.size.is_within_limit(coordinate_bits({box->low, box->high})));
  }

  // Bounding wins if it finishes within the allowance for all the polls of the listing. Neither of
  // those depends on the threads.
  std::optional<Finding> race() {
    struct Overtaken {};
    const Allowance allowance(run_.rows());
    if (catch_up(route_ == ConvexRoute::turns ? allowance.after(0) : UINT64_MAX))
      return bounding_->finding();
    std::atomic<std::uint64_t> polls = 0;
    std::mutex mutex;
    std::exception_ptr failure;
    const Run::Listener listener(run_, [&] {
      const std::uint64_t count = ++polls;
      std::unique_lock lock(mutex, std::try_to_lock);
      if (!lock && !allowance.favours_bounding()) return;
      if (!lock) lock.lock();
      // After an exception the searches are in no state to go on.
      if (failure) std::rethrow_exception(failure);
      try {
        if (catch_up(allowance.after(count))) throw Overtaken();
      } catch (...) {
        failure = std::current_exception();
        throw;
      }
    });
    try {
      run_.divert(listing_, [&] { list(); });
      catch_up(allowance.after(polls));
    } catch (const Overtaken&) {
      hull_.reset();
    }
    return bounding_->finding();
  }

  bool catch_up(std::uint64_t work) {
    constexpr std::uint64_t work_between_news = 5'000'000;
    while (!bounding_->finding() && bounding_->work() < work) {
      bounding_->advance();
      if (bounding_->work() < next_news_) continue;
      next_news_ = bounding_->work() + work_between_news;
      announce();
    }
    return bounding_->finding().has_value();
  }

  void announce() {
    if (std::this_thread::get_id() != caller_) return;
    if (!hull_) run_.report({"search"});
    if (!run_.options().on_best) return;
    BestSoFar now = bounding_->best();
    if (now.value == told_.value && now.bound == told_.bound) return;
    told_ = std::move(now);
    run_.options().on_best(told_);
  }

  void list() {
    Hull& hull = hull_.emplace();
    hull.vertices = list_vertices(run_, recession_.reach, hull.statistics);
    for (Point& vertex : hull.vertices) vertex = recession_.restored(std::move(vertex));
    std::ranges::sort(hull.vertices);
  }

  Optimum prove_by_vertices() {
    run_.write_claim();
    run_.write(listing_);
    if (!hull_) list();
    return prove_best_vertex(run_, *hull_, objective_, terms_, goal_);
  }

  Optimum prove_by_bounds(const Finding& finding) {
    announce();
    run_.set_claim(claim_of(goal_) + std::string(" bounds"));
    run_.write_claim();
    run_.write(terms_.lines);
    run_.write(optimum_line(finding.point ? &*finding.point : nullptr));
    Optimum optimum;
    optimum.statistics.boxes = bounding_->prove(finding, terms_.lines + claim_of(goal_));
    if (!finding.point) return optimum;
    optimum.feasible = true;
    optimum.point = *finding.point;
    optimum.point.resize(recession_.variables);
    optimum.value = objective_.value(optimum.point);
    return optimum;
  }

  Run& run_;
  const Expression& objective_;
  Goal goal_;
  ConvexRoute route_;
  ObjectiveSection terms_;
  WholeGain gain_;
  Recession recession_;
  std::optional<Bounding> bounding_;
  /// Once the listing has begun: its lines so far, and at its end the vertices.
  Spool listing_;
  std::optional<Hull> hull_;
  std::thread::id caller_ = std::this_thread::get_id();
  std::uint64_t next_news_ = 0;
  BestSoFar told_;
};

}  // namespace

Optimum optimize_by_turns(const Problem& problem, const Expression& objective, Goal goal,
                          const Options& options, ConvexRoute route) {
  Run run(problem, options, claim_of(goal), {}, Version::undecided);
  ObjectiveSection terms =
      objective_section(Syntax::of(objective), problem, goal, [&run] { run.poll(); });
  if (!has_gain(terms.formula, sign_of(goal))) {
    run.write_heading(Version::two);
    Optimum optimum = prove_best_vertex(run, prove_hull(run).hull, objective, terms, goal);
    optimum.verified = run.finish(optimum_text(optimum));
    return optimum;
  }
  Routes routes(run, objective, std::move(terms), goal, route);
  try {
    return routes.optimize();
  } catch (const LimitReached& stop) {
    throw LimitReached(stop.what(), std::make_shared<BestSoFar>(routes.best()));
  } catch (const Interrupted& stop) {
    throw Interrupted(stop.what(), std::make_shared<BestSoFar>(routes.best()));
  }
}

}  // namespace knaphull::detail
