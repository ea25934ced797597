#include "linear/bounds.hpp"

#include <algorithm>
#include <cstdint>
#include <exception>
#include <utility>

#include "core/cover.hpp"
#include "core/parallel.hpp"

namespace knaphull::certs {

namespace {

struct Waiting {
  Reader lines;
  std::size_t count;
  Bound bound;
};

void check_lines(Reader& in, std::size_t count, const Bound& bound) {
  in.last_line = in.line + count;
  const std::size_t longest_before = in.longest_words;
  bound.check(in);
  in.require(in.line == in.last_line, "the cover is shorter than its bound");
  in.last_line = SIZE_MAX;
  in.longest_words = longest_before;  // as it is when another thread checks the bound
}

/// Sets bounds aside, or checks them as it reads. Returns false once none is left.
bool read_batch(Reader& in, std::size_t rows, const std::function<Bound()>& next,
                std::size_t most_bytes, std::vector<Waiting>& waiting) {
  for (std::size_t bytes = 0; bytes < most_bytes;) {
    in.hold(rows);
    Bound bound = next();
    if (!bound.check) return false;
    const std::size_t count = in.count();
    in.require(count > 0, "a bound has no lines");
    in.finish_line();
    if (!in.settings().parallel_for || count > most_buffered_lines) {
      check_lines(in, count, bound);
    } else {
      waiting.push_back({in.take_lines(count), count, std::move(bound)});
      bytes += sizeof(Waiting) + waiting.back().lines.buffered_bytes() + waiting.back().bound.bytes;
    }
  }
  return true;
}

}  // namespace

Region::Region(const Problem& whole, std::vector<Sparse> rays) : directions(std::move(rays)) {
  problem.rows = whole.rows;
  problem.domains = root_of(whole).box;
}

void Region::require_no_rise(const Place& place, const Dense& h) const {
  for (const Sparse& direction : directions) {
    place.require(dot(h, direction) <= 0, "a bounded form rises along a ray or a line");
  }
}

void check_bound(Reader& in, const Problem& problem, const Target& target) {
  Subtree unit;
  const bool has_unit = Walk(in, problem, &target, root_of(problem)).run(unit);
  in.require(!has_unit, "a unit is inside a bound");
}

void check_linear_bound(Reader& in, const Region& region, const Dense& h, const Integer& most) {
  region.require_no_rise(in, h);
  Sparse form;
  to_sparse(h, h.size(), form);
  Problem beyond = region.problem;
  beyond.add_row(in, -most - 1, 1, std::move(form), false);
  check_bound(in, beyond, {.linear = &h});
}

void check_bounds(Reader& in, const Region& region, const std::function<Bound()>& next) {
  std::vector<Waiting> waiting;
  std::exception_ptr rejection;  // of the reading, which is later in the text than all that waits
  bool has_more = true;
  // As for units, one task reads the next batch while the others check this one.
  std::size_t bytes = batch_bytes / 16;
  for (; has_more || !waiting.empty(); bytes = std::min(2 * bytes, batch_bytes)) {
    std::vector<Waiting> batch = std::exchange(waiting, {});
    run_tasks(in.settings(), 1 + batch.size(), [&](std::size_t task) {
      if (task > 0) {
        Waiting job = std::move(batch[task - 1]);
        in.poll();
        return check_lines(job.lines, job.count, job.bound);
      }
      try {
        has_more = has_more && read_batch(in, region.problem.rows.size(), next, bytes, waiting);
      } catch (const Rejected&) {
        rejection = std::current_exception();
        has_more = false;
      }
    });
  }
  if (rejection) std::rethrow_exception(rejection);
}

void check_bounds(Reader& in, const Region& region, std::size_t count,
                  const std::function<void(Reader&, std::size_t)>& check) {
  std::size_t next = 0;
  check_bounds(in, region, [&]() -> Bound {
    if (next == count) return {};
    in.expect_line("bound");
    return {[&check, number = next++](Reader& lines) { check(lines, number); }};
  });
}

}  // namespace knaphull::certs
