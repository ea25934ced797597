#include "unbounded/recession.hpp"

#include <algorithm>
#include <utility>

#include "cones/replay.hpp"

namespace knaphull::certs {

namespace {

/// Each line keeps every row that has an end, and its form counts the steps along it alone.
void read_lines(Reader& in, std::size_t count, Reduction& reduced) {
  Problem& problem = reduced.problem;
  std::vector<Sparse> forms;
  Sparse change;
  while (reduced.lines.size() < count) {
    in.expect_line("line");
    Sparse line;
    in.vector(problem.variables(), line);
    in.require(!line.empty() && line.front().value > 0,
               "a line does not lead with a positive entry");
    const auto& [lead, pivot] = line.front();
    for (const Sparse& earlier : reduced.lines) {
      in.require(earlier.front().index < lead, "the leading variables of the lines do not rise");
      const Integer& above = entry_at(earlier, lead);
      in.require(above >= 0 && above < pivot, "the lines are not in Hermite normal form");
    }
    problem.rows.change_along(line, problem.rows.size(), change);
    for (const Entry& entry : change) {
      const Range& domain = problem.domains[entry.index];
      in.require(!domain.has_low && !domain.has_high, "a line changes a row that has an end");
    }
    in.bar();
    in.vector(problem.variables(), forms.emplace_back());
    reduced.lines.push_back(std::move(line));
  }
  for (std::size_t i = 0; i < count; ++i) {
    in.poll();
    const Dense form = to_dense(forms[i], problem.variables());
    for (std::size_t j = 0; j < count; ++j) {
      in.require(dot(form, reduced.lines[j]) == (i == j ? 1 : 0),
                 "the forms are not dual to the lines");
    }
    problem.add_constraint(in, {"=", 0, std::move(forms[i])});
  }
}

/// Each finite end of a row as a homogeneous row, the lower end first; and then the horizon.
std::vector<Dense> sides_of(const Problem& problem) {
  const std::size_t n = problem.variables();
  std::vector<Dense> sides;
  for (std::size_t r = 0; r < problem.rows.size(); ++r) {
    const Range& domain = problem.domains[r];
    if (domain.has_low) sides.push_back(problem.rows.side(r, domain, true));
    if (domain.has_high) sides.push_back(problem.rows.side(r, domain, false));
  }
  sides.emplace_back(n + 1).back() = 1;
  return sides;
}

/// Zero where a line leads, without the quotients, and in coprime integers.
Sparse canonical_ray(Dense ray, const Reduction& reduced) {
  for (const Sparse& line : reduced.lines) {
    const auto& [lead, pivot] = line.front();
    ray = cross_combination(pivot, ray, ray[lead], to_dense(line, ray.size()));
  }
  ray.resize(reduced.variables);
  make_primitive(ray);
  Sparse sparse;
  to_sparse(ray, ray.size(), sparse);
  return sparse;
}

/// The range of each variable must hold every point of the relaxation, moved by up to one step of
/// each ray.
Box read_reach(Reader& in, const Problem& problem, const std::vector<Dense>& generators) {
  const std::size_t n = problem.variables();
  Sparse low;
  Sparse high;
  in.expect_line("reach");
  in.vector(n, low);
  in.bar();
  in.vector(n, high);
  Box box = problem.domains;
  for (std::size_t i = 0; i < n; ++i) {
    in.poll();
    Range inner{entry_at(low, i), entry_at(high, i)};
    in.require(box[i].contains(inner.low) && box[i].contains(inner.high),
               "the reach is outside a bound");
    box[i] = inner;
    for (const Dense& ray : generators) {
      if (ray[n].is_zero()) (ray[i] < 0 ? inner.low : inner.high) -= ray[i];
    }
    for (const Dense& point : generators) {
      if (point[n].is_zero()) continue;
      in.require(inner.low * point[n] <= point[i], "the reach does not go low enough");
      in.require(point[i] <= inner.high * point[n], "the reach does not go high enough");
    }
  }
  return box;
}

}  // namespace

void check_recession(Reader& in, Reduction& reduced) {
  in.require(in.version >= 2, "the recession section needs version 2");
  Problem& problem = reduced.problem;
  const std::size_t line_count = in.count();
  const std::size_t ray_count = in.count();
  in.require(
      fits_cells(in, 2 * (problem.rows.size() + line_count) + ray_count, problem.variables()),
      "the recession section exceeds --max-cells");
  read_lines(in, line_count, reduced);
  while (reduced.rays.size() < ray_count) {
    in.expect_line("ray");
    in.vector(reduced.variables, reduced.rays.emplace_back());
  }

  in.expect_line("replay");
  const std::vector<Dense> generators = replay(in, sides_of(problem), 0, problem.variables() + 1);
  std::vector<Sparse> found;
  for (const Dense& generator : generators) {
    if (generator.back().is_zero()) found.push_back(canonical_ray(generator, reduced));
  }
  std::ranges::sort(found, precedes);
  in.require(found == reduced.rays, "the replay finds other rays");
  problem.reach = read_reach(in, problem, generators);
}

}  // namespace knaphull::certs
