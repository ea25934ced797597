// Points and directions are compared as homogeneous vectors, modulo the hull's lines.
#include "files/audit/audit.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <utility>

#include "files/audit/feasibility.hpp"
#include "foundation/model/shape.hpp"
#include "geometry/cone/lines.hpp"
#include "knaphull/errors.hpp"
#include "questions/shadow/as_hull.hpp"

namespace knaphull::detail {

namespace {

// Each convex combination costs an exact LP over all the vertices. These keep the audit quick.
constexpr std::size_t max_combinations = 20;
constexpr std::size_t max_combination_entries = 20'000;

using Kind = Fault::Kind;

bool is_zero(const Point& vector) { return leading_index(vector) == vector.size(); }

Point opposite(Point vector) {
  negate(vector);
  return vector;
}

std::vector<Point> homogeneous_all(const std::vector<Point>& vectors, int denominator) {
  std::vector<Point> all;
  all.reserve(vectors.size());
  for (const Point& vector : vectors) all.push_back(homogeneous(vector, denominator));
  return all;
}

class Auditor {
 public:
  Auditor(const ProblemFile& file, const Generators& hull, bool is_shadow,
          const std::function<void()>& poll)
      : hull_(hull),
        is_shadow_(is_shadow),
        poll_(poll),
        lines_(homogeneous_all(hull.lines, 0)),
        feasibility_(file, poll, is_shadow ? "the shadow's row" : "constraint"),
        recession_(with_directions({}, hull.rays, hull.lines), poll) {
    for (Point& vertex : homogeneous_all(hull.vertices, 1))
      listed_.emplace(reduced(std::move(vertex)), Listing{true});
    for (Point& ray : homogeneous_all(hull.rays, 0))
      listed_.emplace(reduced(std::move(ray)), Listing{true});
    const std::size_t count = listed_.size() + 2 * lines_.size();
    if (count * file.problem.lower.size() <= max_combination_entries) {
      whole_.emplace(with_directions(homogeneous_all(hull.vertices, 1), hull.rays, hull.lines),
                     poll);
    }
  }

  void judge(const Claim& claim) {
    poll_();
    Point vector = homogeneous(claim.coordinates);
    if (claim.kind == GeneratorKind::point) return judge_point(claim, vector);
    vector.back() = 0;
    const bool is_ray = claim.kind == GeneratorKind::ray;
    const Kind wrong = is_ray ? Kind::no_ray : Kind::no_line;
    if (is_bounded(hull_)) {
      report(Kind::no_vertex, claim,
             "it is listed as a " + std::string(is_ray ? "ray" : "line") + ", but the hull is " +
                 (hull_.vertices.empty() ? "empty" : "bounded"));
    } else if (is_zero(vector)) {
      report(wrong, claim, "it is zero");
    } else if (is_zero(reduced(vector))) {
      judge_along_lines(claim, vector);
    } else if (is_ray) {
      judge_ray(claim, vector);
    } else {
      report(wrong, claim, "the hull holds no whole line in this direction");
    }
  }

  std::vector<Fault> finish() && {
    report_unclaimed(hull_.vertices, 1, Kind::missing, "a vertex that the list does not have");
    report_unclaimed(hull_.rays, 0, Kind::missing_ray,
                     "an extreme ray that the list does not have");
    for (std::size_t k = 0; k < lines_.size(); ++k) {
      if (!extends_spanned(lines_[k], true)) continue;
      report_missing(Kind::missing_line, hull_.lines[k], "a line that the list does not span");
    }
    return std::move(faults_);
  }

 private:
  struct Listing {
    bool is_generator = false;
    /// The line that claims it first.
    std::optional<std::size_t> line = std::nullopt;
  };

  // Zero where a line leads, and in coprime integers.
  [[nodiscard]] Point reduced(Point vector) const {
    for (const Point& line : lines_) {
      const std::size_t lead = leading_index(line);
      vector = cross_combination(line[lead], vector, vector[lead], line);
    }
    make_primitive(vector);
    return vector;
  }

  void report(Kind kind, const Claim& claim, std::string reason) {
    faults_.push_back({kind, claim.line, claim.coordinates, std::move(reason)});
  }
  void report_missing(Kind kind, const Point& vector, const char* reason) {
    faults_.push_back({kind, 0, {vector.begin(), vector.end()}, reason});
  }
  void report_unclaimed(const std::vector<Point>& vectors, int denominator, Kind kind,
                        const char* reason) {
    for (const Point& vector : vectors) {
      if (listed_.at(reduced(homogeneous(vector, denominator))).line) continue;
      report_missing(kind, vector, reason);
    }
  }

  // Records the claim, and reports it if it is a duplicate.
  bool is_first(const Claim& claim, Listing& listing) {
    if (listing.line) {
      report(Kind::duplicate, claim, "line " + std::to_string(*listing.line) + " has it already");
      return false;
    }
    listing.line = claim.line;
    return true;
  }

  std::string witness(const Point& vector) {
    if (!whole_ || witnesses_ == max_combinations) return "";
    ++witnesses_;
    return ": " + whole_->spelled(vector);
  }

  // With lines, any point of a least face stands for its vertex, as other programs choose others.
  void judge_point(const Claim& claim, const Point& vector) {
    Listing& listing = listed_[reduced(vector)];
    if (is_shadow_ && hull_.vertices.empty()) {
      return report(Kind::infeasible, claim, "the shadow is empty");
    }
    if (!listing.is_generator) {
      if (auto reason = feasibility_.objection(claim.coordinates)) {
        return report(Kind::infeasible, claim, std::move(*reason));
      }
    }
    if (!is_first(claim, listing) || listing.is_generator) return;
    report(Kind::no_vertex, claim,
           std::string(is_shadow_ ? "in the shadow" : "feasible") +
               ", but a convex combination of vertices" + (is_bounded(hull_) ? "" : " plus rays") +
               witness(vector));
  }

  void judge_ray(const Claim& claim, const Point& vector) {
    Listing& listing = listed_[reduced(vector)];
    if (!listing.is_generator && !recession_.contains(vector)) {
      return report(Kind::no_ray, claim, "the hull is not unbounded in this direction");
    }
    if (!is_first(claim, listing) || listing.is_generator) return;
    report(Kind::no_ray, claim, "a direction of the hull, but a sum of extreme rays");
  }

  // Whether the direction, or a line's opposite, is new. From then on it is not.
  bool extends_spanned(const Point& direction, bool is_line) {
    Combinations known(spanned_, poll_);
    if (known.contains(direction) && (!is_line || known.contains(opposite(direction))))
      return false;
    spanned_.push_back(direction);
    if (is_line) spanned_.push_back(opposite(direction));
    return true;
  }

  // Any basis serves for the lines. PORTA has none, and spans them by rays.
  void judge_along_lines(const Claim& claim, const Point& direction) {
    if (extends_spanned(direction, claim.kind == GeneratorKind::line)) return;
    report(Kind::duplicate, claim, "the directions before it span it already");
  }

  const Generators& hull_;
  bool is_shadow_;
  const std::function<void()>& poll_;
  std::vector<Point> lines_;
  Feasibility feasibility_;
  Combinations recession_;
  /// All the generators, unless they are too many to spell combinations.
  std::optional<Combinations> whole_;
  std::size_t witnesses_ = 0;
  /// The vertices, the rays and the claims so far, each reduced.
  std::map<Point, Listing> listed_;
  /// The claimed directions that lie along the lines.
  std::vector<Point> spanned_;
  std::vector<Fault> faults_;
};

std::vector<Fault> faults_of(const ProblemFile& file, const Generators& hull, bool is_shadow,
                             const std::vector<Claim>& claims, const std::stop_token& stop) {
  const std::function<void()> poll = [&stop] {
    if (stop.stop_requested()) throw Interrupted("interrupted");
  };
  Auditor auditor(file, hull, is_shadow, poll);
  for (const Claim& claim : claims) auditor.judge(claim);
  return std::move(auditor).finish();
}

}  // namespace

std::vector<Fault> audit(const ProblemFile& file, const Generators& hull,
                         const std::vector<Claim>& claims, const std::stop_token& stop) {
  return faults_of(file, hull, false, claims, stop);
}

std::vector<Fault> audit_shadow(ProblemFile space, const Shadow& shadow,
                                const std::vector<Claim>& claims, const std::stop_token& stop) {
  std::vector<Constraint>& rows = space.problem.constraints;
  rows = shadow.equations;
  rows.insert(rows.end(), shadow.inequalities.begin(), shadow.inequalities.end());
  return faults_of(space, generators_of(shadow), true, claims, stop);
}

std::string_view fault_name(Fault::Kind kind) {
  constexpr auto names =
      std::to_array<std::string_view>({"infeasible", "not-a-vertex", "duplicate", "missing",
                                       "not-a-ray", "not-a-line", "missing-ray", "missing-line"});
  return names.at(static_cast<std::size_t>(kind));
}

std::string faults_text(const std::vector<Fault>& faults) {
  std::string text;
  for (const Fault& fault : faults) {
    text += fault_name(fault.kind);
    for (const Rational& coordinate : fault.point) text += " " + coordinate.to_string();
    if (fault.line != 0) text += " (line " + std::to_string(fault.line) + ")";
    text += ": " + fault.reason + "\n";
  }
  return text;
}

}  // namespace knaphull::detail
