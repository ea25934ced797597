#include "cones/replay.hpp"

#include <algorithm>
#include <atomic>
#include <bit>
#include <iterator>
#include <numeric>
#include <utility>

#include "cones/tight_sets.hpp"
#include "core/parallel.hpp"
#include "core/problem.hpp"

namespace knaphull::certs {

namespace {

constexpr std::size_t cut_rays_per_task = 64;
constexpr std::size_t least_tasks_for_threads = 4;
/// The table of tight sets takes a ray as much memory for so many rows as a list does for one.
constexpr std::size_t rows_per_entry = 256;
/// Rows with fewer than one entry in so many are quicker to use as they are than as machine words.
constexpr std::size_t sparse_ratio = 10;

/// Appends the entries as machine words if they all fit, and returns the bits of the longest, or
/// 64 if they do not.
std::size_t append_words(const Dense& vector, std::vector<std::int64_t>& words) {
  std::uint64_t sizes = 0;
  for (const Integer& entry : vector) {
    if (entry.words() > 1) return 64;
    words.push_back(entry.word());
    sizes |= static_cast<std::uint64_t>(std::abs(entry.word()));
  }
  return static_cast<std::size_t>(std::bit_width(sizes));
}

std::size_t size_of(const Dense& vector) {
  std::size_t total = 0;
  for (const Integer& entry : vector) total += size_of_words(entry.words());
  return total;
}

struct Ray {
  Dense direction;
  /// The rows before `cut` that are zero on it.
  Indices tight;
  /// The first row that is negative on it, or the number of rows.
  std::size_t cut = 0;
  /// With `lists`: the rows that were still to come and are not positive on it.
  Indices conflicts = {};
};

/// After each row, `lines_` is a basis of the lines of the cone so far, and the live rays are its
/// extreme rays modulo those, once each.
class Replay {
 public:
  Replay(const Reader& in, std::vector<Dense> rows, std::size_t dimension, bool keeps_lists)
      : in_(in),
        dimension_(dimension),
        keeps_lists_(keeps_lists),
        lines_(dimension, Dense(dimension)) {
    for (std::size_t j = 0; j < dimension; ++j) lines_[j][j] = 1;
    for (const Dense& line : lines_) charge(line, 0);
    std::size_t entries = 0;
    for (const Dense& row : rows)
      entries += dimension - std::ranges::count_if(row, &Integer::is_zero);
    if (entries * sparse_ratio < rows.size() * dimension) row_bits_ = 64;
    rows_.reserve(rows.size());
    Sparse scratch;
    for (Dense& row : rows) {
      if (row_bits_ < 64) row_bits_ = std::max(row_bits_, append_words(row, row_words_));
      to_sparse(std::exchange(row, {}), dimension, scratch);
      rows_.push_back(scratch);
    }
    renumber({});
  }

  std::vector<Dense> extreme_rays() {
    for (; now_ < rows_.size(); ++now_) {
      in_.poll();
      const auto crosses = [&](const Dense& line) { return !height_of(line).is_zero(); };
      if (const auto line = std::ranges::find_if(lines_, crosses); line != lines_.end()) {
        Dense taken = std::move(*line);
        lines_.erase(line);
        turn_into_ray(std::move(taken));
      } else {
        cut_rays();
      }
    }
    in_.require(lines_.empty(), "the replay leaves a line");
    std::vector<Dense> directions;
    for (Ray& ray : take_live()) directions.push_back(std::move(ray.direction));
    std::ranges::sort(directions);
    return directions;
  }

 private:
  [[nodiscard]] Integer height_of(const Dense& vector) const { return dot(vector, rows_[now_]); }

  /// Everything that the row is not zero on slides along the line until it is.
  void turn_into_ray(Dense line) {
    refund(line, 0);
    std::vector<Dense*> moved_lines;
    for (Dense& other : lines_) {
      if (height_of(other).is_zero()) continue;
      refund(other, 0);
      moved_lines.push_back(&other);
    }
    Indices moved_rays;
    for (std::uint32_t index = 0; index < rays_.size(); ++index) {
      if (!sets_.is_live(index) || height_of(rays_[index].direction).is_zero()) continue;
      refund(rays_[index]);
      moved_rays.push_back(index);
    }

    if (height_of(line) < 0) {
      for (Integer& entry : line) entry = -entry;
    }
    const auto slide = [&, height = height_of(line)](Dense& vector) {
      vector = cross_combination(height, vector, height_of(vector), line);
    };
    for (Dense* other : moved_lines) {
      slide(*other);
      charge(*other, 0);
    }
    const Indices later = rows_between(now_ + 1, rows_.size());
    std::vector<std::vector<Ray>> born(1);
    for (const std::size_t index : moved_rays) {
      Ray& ray = born[0].emplace_back(std::move(rays_[index]));
      slide(ray.direction);
      std::erase_if(ray.tight, [&](std::size_t r) { return r >= now_; });
      ray.tight.push_back(static_cast<std::uint32_t>(now_));
      look_ahead(ray, later);
    }
    look_ahead(born[0].emplace_back(Ray{std::move(line), rows_between(0, now_)}), later);
    replace(moved_rays, std::move(born));
  }

  /// Each edge from a ray that is cut off to one on which the row is positive gives a new ray.
  void cut_rays() {
    Indices cut = std::exchange(cut_by_[now_], {});
    std::erase_if(cut, [&](std::size_t index) { return !sets_.is_live(index); });
    for (const std::size_t index : cut) {
      is_cut_[index] = true;
      refund(rays_[index]);
    }
    std::vector<std::vector<Ray>> born((cut.size() + cut_rays_per_task - 1) / cut_rays_per_task);
    const auto task = [&](std::size_t t) {
      const std::size_t end = std::min(cut.size(), (t + 1) * cut_rays_per_task);
      in_.poll();
      for (std::size_t i = t * cut_rays_per_task; i < end; ++i) breed(cut[i], born[t]);
    };
    static const Settings one_thread;
    run_tasks(born.size() < least_tasks_for_threads ? one_thread : in_.settings(), born.size(),
              task);
    replace(cut, std::move(born));
  }

  void replace(const Indices& old, std::vector<std::vector<Ray>> born) {
    for (const std::size_t index : old) {
      sets_.remove(index);
      rays_[index] = {};
    }
    gone_ += old.size();
    std::size_t count = rays_.size();
    for (const std::vector<Ray>& rays : born) count += rays.size();
    if (count > capacity_ || 3 * gone_ > count + 512) renumber(take_live(), count - gone_);
    for (std::vector<Ray>& rays : born) {
      for (Ray& ray : rays) enter(std::move(ray));
    }
  }

  void breed(std::size_t index, std::vector<Ray>& born) {
    if (dimension_ - lines_.size() < 2) return;
    const Ray& outside = rays_[index];
    const std::size_t least = dimension_ - lines_.size() - 2;
    const Indices near = sets_.near(index, outside.tight, least);
    Indices places;
    places.reserve(near.size());
    for (std::size_t place = 0; place < near.size(); ++place) {
      if (!sets_.is_tight(near[place], now_) && !is_cut_[near[place]]) {
        places.push_back(static_cast<std::uint32_t>(place));
      }
    }
    // With just one row to spare there can be no third ray.
    if (outside.tight.size() > least + 1) sets_.keep_neighbours(outside.tight, near, places);
    for (const std::size_t place : places) born.push_back(join(outside, near[place]));
  }

  Ray join(const Ray& outside, std::size_t other) {
    const Ray& inside = rays_[other];
    Ray ray{cross_combination(height_of(inside.direction), outside.direction,
                              height_of(outside.direction), inside.direction),
            {}};
    ray.tight.reserve(outside.tight.size() + 4);
    std::ranges::copy_if(outside.tight, std::back_inserter(ray.tight),
                         [&](std::size_t row) { return sets_.is_tight(other, row); });
    ray.tight.push_back(static_cast<std::uint32_t>(now_));
    // A row that is positive on both parents is so on their sum.
    Indices suspects;
    suspects.reserve(outside.conflicts.size() + inside.conflicts.size());
    std::ranges::set_union(outside.conflicts, inside.conflicts, std::back_inserter(suspects));
    look_ahead(ray, suspects);
    return ray;
  }

  /// Finds the ray's cut and its tight rows up to there, and counts it towards the limits. With
  /// `lists`, the later rows that are not among the suspects must be positive on it.
  void look_ahead(Ray& ray, const Indices& suspects) {
    std::vector<std::int64_t> words;
    words.reserve(dimension_);
    const bool is_short =
        append_words(ray.direction, words) + row_bits_ + std::bit_width(dimension_) < 64;
    ray.cut = rows_.size();
    ray.conflicts.clear();
    const bool keeps_lists = keeps_lists_;
    const auto test = [&](std::size_t row) {
      const auto sign =
          is_short ? std::inner_product(words.begin(), words.end(), &row_words_[row * dimension_],
                                        std::int64_t{0}) <=> 0
                   : dot(ray.direction, rows_[row]) <=> 0;
      if (sign > 0) return;
      if (keeps_lists) ray.conflicts.push_back(static_cast<std::uint32_t>(row));
      if (sign < 0) ray.cut = std::min(ray.cut, row);
      if (row < ray.cut) ray.tight.push_back(static_cast<std::uint32_t>(row));
    };
    if (keeps_lists) {
      std::for_each(std::ranges::upper_bound(suspects, now_), suspects.end(), test);
    } else {
      for (std::size_t row = now_ + 1; row < ray.cut; ++row) test(row);
    }
    charge(ray.direction, entries_of(ray));
    // The lists only save time, so they are given up for good when they take too much memory.
    const std::size_t listed = listed_ += ray.conflicts.size();
    if (keeps_lists && listed > in_.limits().coordinates / 3) keeps_lists_ = false;
  }

  [[nodiscard]] std::size_t entries_of(const Ray& ray) const {
    return ray.tight.size() + rows_.size() / rows_per_entry;
  }

  /// Counts a line or a ray towards the limits. Within a row, every refund comes first.
  void charge(const Dense& vector, std::size_t entries) {
    in_.require(fits_cells(in_, ++vectors_, dimension_), "the rays exceed --max-cells");
    in_.require(in_.fits(&Limits::words, words_ += size_of(vector)), "the rays exceed --max-words");
    in_.require(in_.fits(&Limits::coordinates, entries_ += entries),
                "the replay exceeds --max-coordinates");
  }

  void refund(const Dense& vector, std::size_t entries) {
    --vectors_;
    words_ -= size_of(vector);
    entries_ -= entries;
  }

  void refund(const Ray& ray) {
    refund(ray.direction, entries_of(ray));
    listed_ -= ray.conflicts.size();
  }

  static Indices rows_between(std::size_t first, std::size_t end) {
    Indices rows(end - first);
    std::iota(rows.begin(), rows.end(), first);
    return rows;
  }

  std::vector<Ray> take_live() {
    std::vector<Ray> live;
    live.reserve(rays_.size() - gone_);
    for (std::size_t index = 0; index < rays_.size(); ++index) {
      if (sets_.is_live(index)) live.push_back(std::move(rays_[index]));
    }
    return live;
  }

  void renumber(std::vector<Ray> rays, std::size_t expected = 0) {
    capacity_ = 2 * std::max(rays.size(), expected) + 256;
    sets_ = TightSets(rows_.size(), capacity_, in_.fast);
    cut_by_.assign(rows_.size() + 1, {});
    is_cut_.assign(capacity_, false);
    rays_.clear();
    gone_ = 0;
    for (Ray& ray : rays) enter(std::move(ray));
  }

  void enter(Ray ray) {
    sets_.add(rays_.size(), ray.tight);
    cut_by_[ray.cut].push_back(static_cast<std::uint32_t>(rays_.size()));
    rays_.push_back(std::move(ray));
  }

  const Reader& in_;
  std::vector<Sparse> rows_;
  /// The same, where `row_bits_` is below 64.
  std::vector<std::int64_t> row_words_;
  std::size_t row_bits_ = 0;
  std::size_t dimension_;
  std::atomic<bool> keeps_lists_;
  std::size_t now_ = 0;

  std::vector<Dense> lines_;
  std::vector<Ray> rays_;
  std::size_t gone_ = 0;
  std::size_t capacity_ = 0;
  TightSets sets_{0, 0, nullptr};
  std::vector<Indices> cut_by_;
  std::vector<bool> is_cut_;
  /// What the lines, the rays that stay and the new ones take, for the limits.
  std::atomic<std::size_t> vectors_ = 0;
  std::atomic<std::size_t> listed_ = 0;
  std::atomic<std::size_t> words_ = 0;
  std::atomic<std::size_t> entries_ = 0;
};

}  // namespace

void make_primitive(Dense& vector) {
  Integer divisor;
  for (const Integer& entry : vector) {
    divisor = gcd(divisor, entry);
    if (divisor == 1) return;
  }
  if (divisor.is_zero()) return;
  for (Integer& entry : vector) entry = floor_div(entry, divisor);
}

Dense cross_combination(const Integer& a, const Dense& x, const Integer& b, const Dense& y) {
  const Integer opposite = -b;
  Dense sum(x.size());
  for (std::size_t j = 0; j < sum.size(); ++j) {
    sum[j].add_product(a, x[j]);
    sum[j].add_product(opposite, y[j]);
  }
  make_primitive(sum);
  return sum;
}

std::vector<Dense> replay(Reader& in, std::vector<Dense> rows, std::size_t fixed,
                          std::size_t dimension) {
  const bool keeps_lists = in.accept("lists");
  in.require(keeps_lists || in.accept("scan"), "expected scan or lists");
  in.bar();
  in.require(fits_cells(in, dimension, dimension), "the lines exceed --max-cells");
  in.require(fits_words(in, dimension, dimension), "the lines exceed --max-words");

  std::vector<Dense> ordered;
  while (ordered.size() + fixed < rows.size()) {
    Dense& row = rows[in.index(rows.size() - fixed)];
    in.require(!row.empty(), "the order names a row twice");
    ordered.push_back(std::exchange(row, {}));
  }
  while (ordered.size() < rows.size()) ordered.push_back(std::move(rows[ordered.size()]));
  in.finish_line();
  return Replay(in, std::move(ordered), dimension, keeps_lists).extreme_rays();
}

}  // namespace knaphull::certs
