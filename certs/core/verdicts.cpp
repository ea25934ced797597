#include "core/verdicts.hpp"

#include <algorithm>
#include <utility>

#include "core/cover.hpp"
#include "core/parallel.hpp"

namespace knaphull::certs {

namespace {

constexpr std::size_t lines_per_task = 256;

/// Checks the verdict lines of one task, in memory that it reuses.
class Verdicts {
 public:
  Verdicts(Reader in, const Problem& problem) : in_(std::move(in)), problem_(problem) {}

  /// Reads the verdict on `candidate`. A `vertex` line is left in `vertices`, to be checked later,
  /// with the values of the variables only.
  void read(const Sparse& candidate, std::vector<Vertex>& vertices) {
    const std::string_view keyword = in_.next_line();
    in_.require(keyword == "vertex" || keyword == "reject", "expected a verdict on a candidate");
    in_.vector(problem_.variables(), vector_);
    in_.require(vector_ == candidate, "the verdict is not about the next candidate");
    if (keyword == "vertex") {
      read_vertex(candidate, vertices.emplace_back());
    } else {
      check_combination(candidate);
    }
    in_.finish_line();
  }

 private:
  void read_vertex(const Sparse& candidate, Vertex& vertex) {
    vertex.place.line = in_.line;
    in_.bar();
    in_.vector(problem_.rows.size(), vector_);
    for (const auto& [r, weight] : vector_) {
      const Range& domain = problem_.domains[r];
      in_.require(problem_.reach.empty() || (weight > 0 ? domain.has_low : domain.has_high),
                  "the functional is not bounded below");
    }
    vertex.functional = vector_;
    vertex.values = candidate;
  }

  void check_combination(const Sparse& candidate) {
    set_zero(sum_, problem_.variables());
    Integer total_weight;
    do {
      in_.bar();
      const Integer weight = in_.integer();
      in_.require(weight > 0, "a weight is not positive");
      in_.bar();
      in_.vector(problem_.variables(), vector_);
      in_.require(vector_ != candidate, "the combination uses the candidate itself");
      in_.require(problem_.is_feasible(vector_, values_),
                  "the combination uses an infeasible point");
      add_multiple(sum_, weight, vector_);
      total_weight += weight;
    } while (!in_.at_end_of_line());
    add_multiple(sum_, -total_weight, candidate);
    in_.require(std::ranges::all_of(sum_, &Integer::is_zero),
                "the combination does not give the candidate");
  }

  Reader in_;
  const Problem& problem_;
  Sparse vector_;
  Dense values_;
  Dense sum_;
};

/// Gives the vertices the values of the other rows, once the limits are known to allow that.
void evaluate_rows(const Reader& in, const Rows& rows, std::vector<Vertex>& vertices) {
  std::size_t count = 0;
  std::size_t words = 0;
  for (const Vertex& vertex : vertices) {
    vertex.place.require(in.fits(&Limits::coordinates, ++count, rows.size()),
                         "the vertices have more coordinates than --max-coordinates allows");
    words += 2 + size_of_words(
                     std::max(in.longest_words, words_of_bits(longest_bits(vertex.values, 0))));
    vertex.place.require(fits_words(in, rows.extra.size(), words),
                         "the vertices exceed --max-words");
  }
  run_tasks(in.settings(), (count + lines_per_task - 1) / lines_per_task, [&](std::size_t task) {
    in.poll();
    Dense values;
    Sparse entries;
    const std::size_t end = std::min(count, (task + 1) * lines_per_task);
    for (std::size_t i = task * lines_per_task; i < end; ++i) {
      rows.evaluate(vertices[i].values, values);
      to_sparse(values, values.size(), entries);
      vertices[i].values = entries;
    }
  });
}

}  // namespace

std::vector<Vertex> read_verdicts(Reader& in, const Problem& problem,
                                  std::vector<Sparse> candidates) {
  struct Task {
    Reader lines;
    std::size_t first;
    std::size_t count;
    std::vector<Vertex> vertices;
  };
  std::vector<Vertex> vertices;
  for (std::size_t next = 0; next < candidates.size();) {
    std::vector<Task> tasks;
    for (std::size_t bytes = 0; bytes < batch_bytes && next < candidates.size();) {
      const std::size_t count = std::min(lines_per_task, candidates.size() - next);
      tasks.push_back({in.take_lines(count), next, count, {}});
      bytes += tasks.back().lines.buffered_bytes();
      next += count;
    }
    run_tasks(in.settings(), tasks.size(), [&](std::size_t t) {
      Verdicts verdicts(std::move(tasks[t].lines), problem);
      for (std::size_t i = 0; i < tasks[t].count; ++i) {
        verdicts.read(std::exchange(candidates[tasks[t].first + i], {}), tasks[t].vertices);
      }
    });
    for (Task& task : tasks) {
      for (Vertex& vertex : task.vertices) vertices.push_back(std::move(vertex));
    }
  }
  return vertices;
}

std::vector<Sparse> separate(const Reader& in, const Problem& problem, std::vector<Vertex> vertices,
                             std::size_t count) {
  evaluate_rows(in, problem.rows, vertices);
  check_separation(in, vertices, count, problem.domains);
  std::vector<Sparse> points;
  for (Vertex& vertex : vertices) {
    Sparse& point = points.emplace_back(std::move(vertex.values));
    while (!point.empty() && point.back().index >= problem.variables()) point.pop_back();
  }
  std::ranges::sort(points, precedes);
  return points;
}

std::vector<Sparse> check_vertices(Reader& in, const Problem& problem) {
  std::vector<Vertex> vertices = read_verdicts(in, problem, check_cover(in, problem));
  const std::size_t count = vertices.size();
  return separate(in, problem, std::move(vertices), count);
}

}  // namespace knaphull::certs
