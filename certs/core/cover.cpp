// Walks the top of the cover, and sets its units aside to be checked in parallel.
#include "core/cover.hpp"

#include <algorithm>
#include <cstdint>
#include <deque>
#include <exception>
#include <utility>

#include "core/parallel.hpp"

namespace knaphull::certs {

namespace {

class Cover {
 public:
  Cover(Reader& in, const Problem& problem, const Target* target)
      : in_(in), problem_(problem), target_(target), top_(in, problem, target, root_of(problem)) {}

  std::vector<Sparse> check() {
    // One task reads the next batch while the others check this one. The first batches are small,
    // as nothing runs beside the first reading.
    std::size_t bytes = batch_bytes / 16;
    for (; !top_has_ended_ || !waiting_.empty(); bytes = std::min(2 * bytes, batch_bytes)) {
      std::vector<Waiting> batch = std::exchange(waiting_, {});
      run_tasks(in_.settings(), 1 + batch.size(), [&](std::size_t task) {
        if (task == 0) return read_batch(bytes);
        Waiting job = std::move(batch[task - 1]);  // cursors in `batch` would share cache lines
        *job.candidates = check_unit(job.lines, problem_, target_, job.unit);
      });
    }
    if (top_rejection_) std::rethrow_exception(top_rejection_);
    in_.hold(problem_.rows.size());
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

  void read_batch(std::size_t most_bytes) {
    try {
      for (std::size_t bytes = 0; !top_has_ended_ && bytes < most_bytes;) {
        Subtree unit;
        top_has_ended_ = !top_.run(unit);
        pieces_.push_back(std::exchange(top_.candidates, {}));
        if (!top_has_ended_) bytes += take_unit(std::move(unit));
      }
    } catch (const Rejected&) {
      // It is thrown once the waiting units have passed, as they come earlier in the text.
      top_rejection_ = std::current_exception();
      top_has_ended_ = true;
    }
  }

  /// Checks the unit or sets it aside. Returns about how much memory that takes.
  std::size_t take_unit(Subtree unit) {
    if (!in_.settings().parallel_for || unit.unit_lines > most_buffered_lines) {
      pieces_.push_back(check_unit(in_, problem_, target_, unit));
      return 0;
    }
    Reader lines = in_.take_lines(unit.unit_lines);
    const std::size_t forms = unit.rows.size() - (unit.local ? *unit.local : problem_).rows.size();
    const std::size_t bytes = sizeof(Waiting) + lines.buffered_bytes() +
                              (2 * unit.box.size() + long_words(unit.box)) * sizeof(Range) +
                              forms * unit.rows.variables * sizeof(Integer);
    waiting_.push_back({std::move(lines), std::move(unit), &pieces_.emplace_back()});
    return bytes;
  }

  Reader& in_;
  const Problem& problem_;
  const Target* target_;
  Walk top_;
  bool top_has_ended_ = false;
  std::exception_ptr top_rejection_;
  std::vector<Waiting> waiting_;
  /// The candidates, in the order of the text. A deque, so that tasks can fill pieces as it grows.
  std::deque<std::vector<Sparse>> pieces_;
};

}  // namespace

std::vector<Sparse> check_unit(Reader& in, const Problem& problem, const Target* target,
                               const Subtree& unit) {
  in.last_line = in.line + unit.unit_lines;
  const std::size_t longest_before = in.longest_words;
  Walk walk(in, problem, target, unit);
  Subtree nested;  // stays unused, as the walk rejects a unit inside a unit
  walk.run(nested);
  in.require(in.line == in.last_line, "the subtree is shorter than its unit");
  in.last_line = SIZE_MAX;
  in.longest_words = longest_before;  // as it is when another thread checks the unit
  return std::move(walk.candidates);
}

std::vector<Sparse> check_cover(Reader& in, const Problem& problem, const Target* target) {
  return Cover(in, problem, target).check();
}

}  // namespace knaphull::certs
