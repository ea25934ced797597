#include "sieve.hpp"

#include <algorithm>
#include <bit>

#include "tighten.hpp"

namespace knaphull::certs {

namespace {

/// A lane's range leaves this many bits of its word free.
constexpr std::size_t spare_bits = 3;
constexpr std::size_t most_bits = 64 - spare_bits;
constexpr std::size_t batch = 60;
constexpr std::size_t most_bytes = std::size_t{64} << 20;

int shift_of(const Level& level) {
  return std::countr_zero(static_cast<std::uint64_t>(level.denominator.word()));
}

}  // namespace

bool Sieve::accepts(std::span<const Level> levels, std::span<const Zone> zones, const Dense& origin,
                    const Judge& judge) {
  levels_ = levels;
  if (levels.empty() || !bound_counters()) return false;
  root_.insert(root_.end(), origin.begin(), origin.end());
  choose_rows();
  return bits_ <= 32 - spare_bits ? run<std::uint32_t>(zones, judge)
                                  : run<std::uint64_t>(zones, judge);
}

/// Interval arithmetic bounds each counter, and so each form while the outer counters move.
bool Sieve::bound_counters() {
  counters_.clear();
  root_.clear();
  bits_ = 0;
  for (const Level& level : levels_) {
    const Integer& q = level.denominator;
    if (q.bits() > most_bits || q != std::int64_t{1} << shift_of(level)) return false;
    Range outer;
    Integer& at_root = root_.emplace_back();
    for (const auto& [j, mix] : level.mix) {
      add_scaled(outer, mix, counters_[j].low, counters_[j].high);
      at_root.add_product(mix, counters_[j].low);
    }
    Range& z = counters_.emplace_back();
    z.low = ceil_div(level.form.low - outer.high, q);
    z.high = std::max(z.low, floor_div(level.form.high - outer.low, q));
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

/// The tables are the root, each level's step, and the low and high ends of the box and each zone.
template <class Word>
void Sieve::fill_tables(Word* tables, std::size_t size, std::span<const Zone> zones) const {
  const auto word = [](const Integer& value) { return static_cast<Word>(value.low_word()); };
  const std::size_t count = levels_.size();
  Word* const widths = tables + (count + 2) * size;
  std::fill(tables, widths + size, 0);
  for (std::size_t k = 0; k < count; ++k) {
    const Level& level = levels_[k];
    tables[k] = word(root_[k] - level.form.low);
    widths[k] = word(level.form.high - level.form.low);
    Word* const step = tables + (k + 1) * size;
    step[k] = word(level.denominator);
    for (const auto& [j, mix] : level.mix) tables[(j + 1) * size + k] = word(mix);
    for (const auto& [r, change] : level.change) {
      if (lanes_[r] != 0) step[lanes_[r]] = word(change);
    }
  }
  for (std::size_t r = 0; r < box_.size(); ++r) {
    if (lanes_[r] == 0) continue;
    tables[lanes_[r]] = word(root_[count + r] - box_[r].low);
    widths[lanes_[r]] = word(box_[r].high - box_[r].low);
  }
  Word* low = widths + size;
  for (const Zone& zone : zones) {
    Word* const high = low + size;
    std::fill_n(low, size, 0);
    std::copy_n(widths, size, high);
    for (const Zone::End& end : zone.ends()) {
      const Range& range = box_[end.row];
      if (!end.excludes(end.is_low ? range.low : range.high)) continue;
      if (lanes_[end.row] != 0 && range.contains(end.bound)) {
        (end.is_low ? low : high)[lanes_[end.row]] = word(end.bound - range.low);
      } else {
        low[0] = widths[0] + 1;  // no point is taken to be in this zone
      }
    }
    low = high + size;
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
bool Sieve::run(std::span<const Zone> zones, const Judge& judge) {
  using Signed = std::make_signed_t<Word>;
  constexpr std::size_t block_words = block_bytes / sizeof(Word);
  const std::size_t count = levels_.size();
  const std::size_t size = (lane_count_ + block_words - 1) / block_words * block_words;
  const auto width = [&](std::size_t k) {
    return static_cast<Signed>((levels_[k].form.high - levels_[k].form.low).word());
  };

  // After the tables, each level has room for a batch and the children of one more parent.
  std::vector<std::size_t> starts{count + 3 + 2 * zones.size()};
  for (std::size_t k = 0; k < count; ++k) {
    const auto most = static_cast<std::size_t>(width(k) >> shift_of(levels_[k])) + 1;
    starts.push_back(starts.back() + batch + most);
    if (!product_within(most_bytes, starts.back(), size * sizeof(Word))) return false;
  }
  memory_.resize(std::max(memory_.size(), starts.back() * size / block_words));
  Word* const tables = reinterpret_cast<Word*>(memory_.data());
  fill_tables(tables, size, zones);

  std::vector<Nodes<Word>> open{{tables, tables + size}};
  for (std::size_t nodes = 0, rounds = 1; !open.empty(); ++rounds) {
    if (rounds % 256 == 0) in_.poll();
    const std::size_t k = open.size() - 1;
    if (open[k].begin == open[k].end) {
      open.pop_back();
    } else if (k < count) {
      Nodes<Word> children{tables + starts[k] * size, nullptr};
      with_loops<Word>(size, [&](const auto& loops) {
        loops.expand(open[k], children, children.begin + batch * size, tables + (k + 1) * size, k,
                     width(k), shift_of(levels_[k]));
      });
      nodes += static_cast<std::size_t>(children.end - children.begin) / size;
      if (nodes > in_.limits().sweep_nodes) return false;
      open.push_back(children);
    } else {
      const auto leaves = std::min<std::size_t>((open[k].end - open[k].begin) / size, 64);
      std::uint64_t doubtful = ~std::uint64_t{0} >> (64 - leaves);
      with_loops<Word>(size, [&](const auto& loops) {
        const Word* low = tables + (count + 1) * size;
        doubtful ^= loops.outside(open[k].begin, doubtful, low, low + size);
        for (std::size_t zone = 0; zone < zones.size() && doubtful != 0; ++zone) {
          low += 2 * size;
          doubtful = loops.outside(open[k].begin, doubtful, low, low + size);
        }
      });
      for (; doubtful != 0; doubtful &= doubtful - 1) {
        if (!judge(counters_at(open[k].begin + std::countr_zero(doubtful) * size))) return false;
      }
      open[k].begin += leaves * size;
    }
  }
  return true;
}

}  // namespace knaphull::certs
