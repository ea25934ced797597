#include "geometry/cone/cone.hpp"

#include <algorithm>
#include <iterator>
#include <numeric>
#include <utility>

#include "foundation/model/rows.hpp"
#include "geometry/cone/lines.hpp"
#include "geometry/cone/partners.hpp"

namespace knaphull::detail {

namespace {

constexpr std::size_t cut_rays_per_task = 64;
constexpr std::size_t slots_per_task = 512;
// Waking a thread takes about as long as one small task.
constexpr std::size_t least_tasks_for_threads = 4;

void intersect(RowSet a, RowSet b, std::vector<RowWord>& both) {
  both.clear();
  auto other = b.begin();
  for (const RowWord& word : a) {
    while (other != b.end() && other->index < word.index) ++other;
    if (other == b.end()) break;
    if (other->index == word.index && (other->bits & word.bits) != 0) {
      both.push_back({other->bits & word.bits, word.index});
    }
  }
}

}  // namespace

void Cone::Brood::add(Ray ray, RowSet tight) {
  rays.push_back(std::move(ray));
  words.insert(words.end(), tight.begin(), tight.end());
  ends.push_back(words.size());
}

Cone::Cone(std::size_t dimension, Lookahead lookahead, const ConeSettings& settings)
    : settings_(&settings),
      dimension_(dimension),
      lookahead_(lookahead),
      rows_(dimension, settings.instructions),
      lines_(unit_vectors(dimension)) {}

void Cone::append(std::vector<Point> rows) {
  for (Point& row : rows) rows_.append(std::move(row));
  std::vector<Brood> broods = renewed(taken_, [](Ray&, std::vector<RowWord>&) {});
  clear_slots(live_rays_);
  for (Brood& brood : broods) enter(brood);
}

std::size_t Cone::bytes() const {
  std::size_t rays = rays_.size();
  for (const Brood& brood : broods_) rays += brood.rays.size();
  return incidence_.bytes() + rays * (sizeof(Ray) + (dimension_ + 1) * sizeof(Integer));
}

std::vector<Point> Cone::rays() const {
  std::vector<Point> directions;
  directions.reserve(live_rays_);
  for (std::size_t slot = 0; slot < rays_.size(); ++slot) {
    if (incidence_.is_live(slot)) directions.push_back(rays_[slot].direction);
  }
  return directions;
}

std::vector<std::vector<std::uint32_t>> Cone::rays_on_rows() const {
  std::vector<std::vector<std::uint32_t>> places(rows_.size());
  std::uint32_t place = 0;
  for (std::size_t slot = 0; slot < rays_.size(); ++slot) {
    if (!incidence_.is_live(slot)) continue;
    for_each_row(incidence_.tight(slot), [&](std::size_t row) { places[row].push_back(place); });
    ++place;
  }
  return places;
}

void Cone::advance() {
  settings_->poll();
  const std::vector<std::uint32_t>& cut = cut_by_[taken_];
  if (cut_rays_done_ == 0) {
    work_ += 100 + 2 * lines_.size() * dimension_ + 4 * incidence_.blocks();
    if (turn_line_into_ray()) return;
    positive_.resize(incidence_.blocks());
    for (std::size_t b = 0; b < positive_.size(); ++b) {
      const RayBlock& zero = incidence_.pool()[incidence_.column(taken_)[b]];
      for (std::size_t w = 0; w < zero.words.size(); ++w) positive_[b].words[w] = ~zero.words[w];
    }
    for (const std::uint32_t slot : cut) {
      positive_[slot / RayBlock::rays].words[slot % RayBlock::rays / 64] ^= std::uint64_t{1}
                                                                            << slot % 64;
    }
  }

  const std::size_t first = cut_rays_done_;
  cut_rays_done_ = std::min(cut.size(), first + cut_rays_per_task * settings_->tasks_per_advance);
  const std::size_t tasks = (cut_rays_done_ - first + cut_rays_per_task - 1) / cut_rays_per_task;
  const std::size_t first_brood = broods_.size();
  broods_.resize(first_brood + tasks);
  const auto task = [&](std::size_t t) {
    const std::size_t start = first + t * cut_rays_per_task;
    breed(start, std::min(start + cut_rays_per_task, cut_rays_done_), broods_[first_brood + t]);
  };
  run_tasks(tasks, task);
  for (std::size_t t = 0; t < tasks; ++t) work_ += std::exchange(broods_[first_brood + t].work, 0);
  if (cut_rays_done_ == cut.size()) finish_row();
}

// A row that crosses a line cuts nothing off: everything slides along the line onto the row.
bool Cone::turn_line_into_ray() {
  const Point& row = rows_[taken_];
  std::optional<Point> line = narrow(lines_, row);
  if (!line) return false;
  std::vector<Brood> broods = renewed(taken_ + 1, [&](Ray& ray, std::vector<RowWord>& tight) {
    slide_onto(row, *line, ray.direction);
    append_row(tight, taken_);
  });
  Ray ray{std::move(*line)};
  std::vector<RowWord> tight;
  for (std::size_t earlier = 0; earlier < taken_; ++earlier) append_row(tight, earlier);
  Brood& last = broods.emplace_back();
  look_ahead(ray, tight, ++taken_, last.work);
  last.add(std::move(ray), tight);
  clear_slots(live_rays_ + 1);
  for (Brood& brood : broods) enter(brood);
  return true;
}

// Each edge from a ray that is cut off to one that stays crosses the row in a new ray.
void Cone::breed(std::size_t first, std::size_t end, Brood& brood) const {
  settings_->poll();
  const std::size_t pointed_dimension = dimension_ - lines_.size();
  if (pointed_dimension < 2) return;
  const Point& row = rows_[taken_];
  PartnerFinder finder(incidence_, positive_, pointed_dimension - 2, settings_->instructions);
  std::vector<RowWord> tight;
  std::vector<std::uint32_t> suspects;
  for (std::size_t i = first; i < end; ++i) {
    const std::size_t slot = cut_by_[taken_][i];
    const auto partners = finder.partners(slot);
    if (partners.empty()) continue;
    const Ray& outside = rays_[slot];
    const Integer depth = dot(row, outside.direction);
    for (const std::uint32_t partner : partners) {
      const Ray& inside = rays_[partner];
      Ray ray{cross_combination(dot(row, inside.direction), outside.direction, depth,
                                inside.direction)};
      brood.work += 150 + 10 * dimension_ * product_work(depth, inside.direction.back());
      intersect(incidence_.tight(slot), incidence_.tight(partner), tight);
      append_row(tight, taken_);
      if (lookahead_ == Lookahead::scan) {
        look_ahead(ray, tight, taken_ + 1, brood.work);
      } else {
        const auto later = [&](const Ray& parent) {
          return std::span(std::ranges::upper_bound(parent.conflicts, taken_),
                           parent.conflicts.end());
        };
        suspects.clear();
        std::ranges::set_union(later(outside), later(inside), std::back_inserter(suspects));
        keep_conflicts(ray, tight, suspects, brood.work);
      }
      brood.add(std::move(ray), tight);
    }
  }
  brood.work += finder.work();
}

void Cone::look_ahead(Ray& ray, std::vector<RowWord>& tight, std::size_t first,
                      std::uint64_t& work) const {
  if (lookahead_ == Lookahead::scan) {
    ray.cut = rows_.first_cut(ray.direction, first, tight, work);
    return;
  }
  std::vector<std::uint32_t> later(rows_.size() - first);
  std::iota(later.begin(), later.end(), first);
  keep_conflicts(ray, tight, later, work);
}

void Cone::keep_conflicts(Ray& ray, std::vector<RowWord>& tight,
                          std::span<const std::uint32_t> suspects, std::uint64_t& work) const {
  ray.cut = rows_.size();
  ray.conflicts.clear();
  ray.conflicts.reserve(suspects.size());
  for (const std::uint32_t row : suspects) {
    const int sign = dot(ray.direction, rows_[row]).sign();
    if (sign > 0) continue;
    ray.conflicts.push_back(row);
    if (row > ray.cut) continue;
    if (sign < 0) {
      ray.cut = row;
    } else {
      append_row(tight, row);
    }
  }
  if (suspects.empty()) return;
  const std::uint64_t product = product_work(ray.direction.back(), rows_[suspects[0]].front());
  work += suspects.size() * (10 + dimension_ * product / 2);
}

void Cone::finish_row() {
  for (const std::uint32_t slot : std::exchange(cut_by_[taken_], {})) {
    incidence_.remove(slot);
    rays_[slot] = {};
    --live_rays_;
  }
  ++taken_;
  cut_rays_done_ = 0;

  std::size_t born = 0;
  for (const Brood& brood : broods_) born += brood.rays.size();
  if (rays_.size() + born > incidence_.capacity() ||
      rays_.size() - live_rays_ > RayBlock::rays / 2 + (live_rays_ + born) / 2) {
    const Incidence old_incidence = std::move(incidence_);
    std::vector<Ray> old_rays = std::move(rays_);
    clear_slots(live_rays_ + born);
    for (std::size_t slot = 0; slot < old_rays.size(); ++slot) {
      if (old_incidence.is_live(slot)) enter(std::move(old_rays[slot]), old_incidence.tight(slot));
    }
  }
  for (Brood& brood : broods_) enter(brood);
  broods_.clear();
}

void Cone::run_tasks(std::size_t count, const std::function<void(std::size_t)>& task) const {
  if (settings_->parallel_for && count >= least_tasks_for_threads)
    return settings_->parallel_for(count, task);
  for (std::size_t t = 0; t < count; ++t) task(t);
}

std::vector<Cone::Brood> Cone::renewed(
    std::size_t first, const std::function<void(Ray&, std::vector<RowWord>&)>& change) {
  std::vector<Brood> broods((rays_.size() + slots_per_task - 1) / slots_per_task);
  run_tasks(broods.size(), [&](std::size_t task) {
    Brood& brood = broods[task];
    std::vector<RowWord> tight;
    const std::size_t end = std::min(rays_.size(), (task + 1) * slots_per_task);
    for (std::size_t slot = task * slots_per_task; slot < end; ++slot) {
      if (!incidence_.is_live(slot)) continue;
      if (slot % 64 == 0) settings_->poll();
      tight.clear();
      for_each_row(incidence_.tight(slot), [&](std::size_t row) {
        if (row < taken_) append_row(tight, row);
      });
      change(rays_[slot], tight);
      look_ahead(rays_[slot], tight, first, brood.work);
      brood.add(std::move(rays_[slot]), tight);
    }
  });
  return broods;
}

void Cone::clear_slots(std::size_t expected_rays) {
  incidence_ = Incidence(rows_.size(), 2 * expected_rays + RayBlock::rays);
  rays_.clear();
  rays_.reserve(incidence_.capacity());
  live_rays_ = 0;
  cut_by_.resize(rows_.size() + 1);
  for (std::size_t row = taken_; row < cut_by_.size(); ++row) cut_by_[row].clear();
  work_ += rows_.size() * (1 + expected_rays / RayBlock::rays);
}

void Cone::enter(Ray ray, RowSet tight) {
  cut_by_[ray.cut].push_back(static_cast<std::uint32_t>(rays_.size()));
  rays_.push_back(std::move(ray));
  incidence_.add(tight);
  ++live_rays_;
  work_ += 20;
  for (const RowWord& word : tight)
    work_ += 3 * static_cast<std::uint64_t>(std::popcount(word.bits));
}

void Cone::enter(Brood& brood) {
  work_ += brood.work;
  for (std::size_t i = 0, start = 0; i < brood.rays.size(); start = brood.ends[i++]) {
    enter(std::move(brood.rays[i]), RowSet(brood.words).subspan(start, brood.ends[i] - start));
  }
}

}  // namespace knaphull::detail
