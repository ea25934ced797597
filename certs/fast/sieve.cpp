#include "fast/sieve.hpp"

#include <algorithm>
#include <bit>

#include "core/tighten.hpp"

namespace knaphull::certs {

namespace {

/// A lane's range leaves this many bits of its word free.
constexpr std::size_t spare_bits = 3;
constexpr std::size_t most_bits = 64 - spare_bits;

bool is_power_of_two(const Integer& value) {
  return value.is_word() && std::has_single_bit(static_cast<std::uint64_t>(value.word()));
}

}  // namespace

bool Sieve::accepts(std::span<const Level> levels, std::span<const Zone> zones, const Dense& origin,
                    const Judge& judge) {
  levels_ = levels;
  if (levels.empty() || !bound_counters()) return false;
  root_.insert(root_.end(), origin.begin(), origin.end());
  choose_rows();
  return bits_ <= 32 - spare_bits ? run(narrow_, zones, judge) : run(wide_, zones, judge);
}

/// Interval arithmetic bounds each counter, and so each form while the outer counters move. A
/// parent that meets offsets may have its forms up to a step too low.
bool Sieve::bound_counters() {
  counters_.clear();
  root_.clear();
  bits_ = 0;
  for (const Level& level : levels_) {
    const Integer& q = level.denominator;
    if (!is_power_of_two(q)) return false;
    Range outer;
    Integer& at_root = root_.emplace_back();
    for (const auto& [j, mix] : level.mix) {
      add_scaled(outer, mix, counters_[j].low, counters_[j].high);
      at_root.add_product(mix, counters_[j].low);
    }
    Range& z = counters_.emplace_back();
    z.low = floor_div(level.form.low - outer.high, q);
    z.high = floor_div(std::max(level.form.low, level.form.high) - outer.low, q);
    at_root.add_product(q, z.low);
    bits_ = std::max(bits_, (outer.high - outer.low + level.form.high - level.form.low + q).bits());
    if (bits_ > most_bits || !in_.has_room_for(std::max(z.low.words(), z.high.words())))
      return false;
  }
  return true;
}

/// A row gets a lane unless it is too wide, or is fixed and never changes. Without one it rules
/// nothing out.
void Sieve::choose_rows() {
  const std::size_t first = levels_.size();
  lanes_.assign(box_.size(), 0);
  for (std::size_t k = 0; k < first; ++k) {
    for (const auto& [r, change] : levels_[k].change) {
      root_[first + r].add_product(counters_[k].low, change);
      lanes_[r] = 1;
    }
  }
  lane_count_ = first;
  for (std::size_t r = 0; r < box_.size(); ++r) {
    const std::size_t bits = (box_[r].high - box_[r].low).bits();
    const bool has_lane = (bits > 0 || lanes_[r] != 0) && bits <= most_bits;
    lanes_[r] = has_lane ? lane_count_++ : 0;
    if (has_lane) bits_ = std::max(bits_, bits);
  }
}

template <class Word>
void Sieve::fill_tables(WordSweep<Word>& words, std::span<const Zone> zones) const {
  const auto word = [](const Integer& value) { return static_cast<Word>(value.low_word()); };
  const std::size_t count = levels_.size();
  Word* const widths = words.high(0);
  for (std::size_t k = 0; k < count; ++k) {
    const Level& level = levels_[k];
    words.root()[k] = word(root_[k] - level.form.low);
    widths[k] = word(level.form.high - level.form.low);
    Word* const step = words.step(k);
    step[k] = word(level.denominator);
    for (const auto& [j, mix] : level.mix) words.step(j)[k] = word(mix);
    for (const auto& [r, change] : level.change) {
      if (lanes_[r] != 0) step[lanes_[r]] = word(change);
    }
  }
  for (std::size_t r = 0; r < box_.size(); ++r) {
    if (lanes_[r] == 0) continue;
    words.root()[lanes_[r]] = word(root_[count + r] - box_[r].low);
    widths[lanes_[r]] = word(box_[r].high - box_[r].low);
  }
  for (std::size_t zone = 0; zone < zones.size(); ++zone) {
    Word* const low = words.low(zone + 1);
    Word* const high = words.high(zone + 1);
    std::copy(words.low(0), words.low(1), low);
    for (const Zone::End& end : zones[zone].ends()) {
      const Range& range = box_[end.row];
      if (!end.excludes(end.is_low ? range.low : range.high)) continue;
      if (lanes_[end.row] != 0 && range.contains(end.bound)) {
        (end.is_low ? low : high)[lanes_[end.row]] = word(end.bound - range.low);
      } else {
        low[0] = widths[0] + 1;  // no point is taken to be in this zone
      }
    }
  }
}

template <class Word>
const Dense& Sieve::counters_at(const Word* leaf) {
  z_.resize(levels_.size());
  for (std::size_t k = 0; k < z_.size(); ++k) {
    const Integer form = levels_[k].form.low + static_cast<std::int64_t>(leaf[k]);
    z_[k] = floor_div(form - dot(z_, levels_[k].mix), levels_[k].denominator);
  }
  return z_;
}

template <class Word>
bool Sieve::run(WordSweep<Word>& words, std::span<const Zone> zones, const Judge& judge) {
  if (!words.reset(levels_.size(), lane_count_, zones.size())) return false;
  fill_tables(words, zones);
  return words.run(in_, [&](const Word* leaf) { return judge(counters_at(leaf)); });
}

}  // namespace knaphull::certs
