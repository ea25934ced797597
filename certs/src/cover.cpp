// Walks the top of the cover, and sets its units aside to be checked in parallel.
#include "cover.hpp"

#include <cstdint>
#include <deque>
#include <utility>

#include "parallel.hpp"
#include "walk.hpp"

namespace knaphull::certs {

namespace {

/// A longer unit is checked as it is read, so that it need not fit in memory.
constexpr std::size_t most_buffered_lines = 1'000'000;

class Cover {
 public:
  Cover(Reader& in, const Problem& problem, const Dense* objective)
      : in_(in), problem_(problem), objective_(objective) {}

  std::vector<Sparse> check() {
    try {
      walk_top();
    } catch (const Rejected&) {
      check_waiting();  // a fault in one of these comes earlier in the text
      throw;
    }
    check_waiting();
    std::vector<Sparse> candidates;
    for (std::vector<Sparse>& piece : pieces_) {
      for (Sparse& candidate : piece) candidates.push_back(std::move(candidate));
    }
    return candidates;
  }

 private:
  struct Waiting {
    Reader lines;
    Subtree unit;
    std::vector<Sparse>* candidates;
  };

  void walk_top() {
    Walk top(in_, problem_, objective_, {problem_.rows, problem_.domains});
    for (Subtree unit; top.run(unit); unit = {}) {
      pieces_.push_back(std::exchange(top.candidates, {}));
      if (!in_.settings().parallel_for || unit.unit_lines > most_buffered_lines) {
        pieces_.push_back(check_unit(in_, unit));
        continue;
      }
      Reader lines = in_.take_lines(unit.unit_lines);
      waiting_bytes_ += sizeof(Waiting) + lines.buffered_bytes() + unit.box.size() * sizeof(Range) +
                        unit.rows.extra.size() * unit.rows.variables * sizeof(Integer);
      waiting_.push_back({std::move(lines), std::exchange(unit, {}), &pieces_.emplace_back()});
      if (waiting_bytes_ >= batch_bytes) check_waiting();
    }
    pieces_.push_back(std::move(top.candidates));
  }

  std::vector<Sparse> check_unit(Reader& in, const Subtree& unit) const {
    in.last_line = in.line + unit.unit_lines;
    Walk walk(in, problem_, objective_, unit);
    Subtree nested;  // stays unused, as the walk rejects a unit inside a unit
    walk.run(nested);
    in.require(in.line == in.last_line, "the subtree is shorter than its unit");
    in.last_line = SIZE_MAX;
    return std::move(walk.candidates);
  }

  void check_waiting() {
    std::vector<Waiting> batch = std::exchange(waiting_, {});
    waiting_bytes_ = 0;
    run_tasks(in_.settings(), batch.size(), [&](std::size_t i) {
      Reader lines = std::move(batch[i].lines);  // a cursor in `batch` would share a cache line
      *batch[i].candidates = check_unit(lines, batch[i].unit);
    });
  }

  Reader& in_;
  const Problem& problem_;
  const Dense* objective_;
  std::deque<std::vector<Sparse>> pieces_;  // the candidates, in the order of the text
  std::vector<Waiting> waiting_;
  std::size_t waiting_bytes_ = 0;
};

}  // namespace

std::vector<Sparse> check_cover(Reader& in, const Problem& problem, const Dense* objective) {
  return Cover(in, problem, objective).check();
}

}  // namespace knaphull::certs
