#include "linear/fillings.hpp"

#include <algorithm>
#include <cstdint>
#include <utility>

namespace knaphull::certs {

namespace {

/// A move and its outlook take eight numbers.
constexpr std::size_t words_per_move = 8;

struct Item {
  Integer rank;
  Duo<Integer> move;
  Integer copies;
};

/// A function that is not negative in the box.
Row read_inequality(Reader& in, const Rows& rows, const Box& box) {
  Sparse multipliers;
  in.vector(rows.extra.size(), multipliers);
  in.bar();
  Row sum{0, Dense(rows.variables)};
  for (const auto& [j, multiplier] : multipliers) {
    const Range& range = box[rows.variables + j];
    const Row& row = *rows.extra[j];
    sum.constant.add_product(multiplier, row.constant - (multiplier > 0 ? range.low : range.high));
    for (std::size_t i = 0; i < rows.variables; ++i) {
      sum.coefficients[i].add_product(multiplier, row.coefficients[i]);
    }
  }
  return sum;
}

/// Makes `item` the longest move of which both are multiples.
void join(const Place& place, Item& item, const Item& other) {
  const auto common = [](const Integer& own, const Integer& others) {
    return own.is_zero() ? 0 : gcd(own, others) * (own < 0 ? -1 : 1);
  };
  const Duo<Integer> unit{common(item.move.a, other.move.a), common(item.move.b, other.move.b)};
  Integer copies;
  for (const Item* part : {&std::as_const(item), &other}) {
    const auto& [a, b] = part->move;
    const Integer multiple = floor_div(abs(a) + abs(b), abs(unit.a) + abs(unit.b));
    place.require(a == multiple * unit.a && b == multiple * unit.b,
                  "the items of one rank are not multiples of one move");
    copies.add_product(multiple, part->copies);
  }
  item.move = unit;
  item.copies = std::move(copies);
}

std::vector<Item> join_by_rank(const Place& place, std::vector<Item> items) {
  std::ranges::stable_sort(items, std::less(), &Item::rank);
  std::vector<Item> joined;
  for (Item& item : items) {
    if (!joined.empty() && !item.rank.is_zero() && item.rank == joined.back().rank) {
      join(place, joined.back(), item);
    } else {
      joined.push_back(std::move(item));
    }
  }
  return joined;
}

void check_items(const Reader& in, const Duo<Integer>& start, const std::vector<Item>& items) {
  std::size_t count = 0;
  Integer extent = abs(start.a) + abs(start.b);  // which no sum can pass
  for (const auto& [rank, move, copies] : items) {
    count += copies.bits();
    extent.add_product(copies, abs(move.a) + abs(move.b));
  }
  const std::size_t size = size_of_words(extent.words());
  in.require(fits_words(in, words_per_move * count, size), "the moves exceed --max-words");
  std::vector<Duo<Integer>> moves;
  std::size_t tail = 0;
  for (const auto& [rank, move, copies] : items) {
    for (Integer left = copies; !left.is_zero(); left = floor_div(left, 2)) {
      const Integer half = ceil_div(left, 2);
      moves.push_back({half * move.a, half * move.b});
    }
    if (rank <= 0) tail = moves.size();
  }
  if (!extent.is_word()) return require_no_filling(in, start, moves, tail, size);
  std::vector<Duo<std::int64_t>> short_moves;
  short_moves.reserve(moves.size());
  for (const auto& [a, b] : moves) short_moves.push_back({a.word(), b.word()});
  require_no_filling<std::int64_t>(in, {start.a.word(), start.b.word()}, short_moves, tail, size);
}

}  // namespace

Slacks::Slacks(Reader& in, const Rows& rows, const Box& box)
    : first(read_inequality(in, rows, box)),
      second(read_inequality(in, rows, box)),
      price{in.integer(), in.integer()} {
  in.require(price.a >= 0 && price.b >= 0, "the price is negative");
  in.require(price.a + price.b > 0, "the price is zero");
}

void check_fillings(Walk& walk) {
  Reader& in = walk.in();
  const Rows& rows = walk.current().rows;
  const Box& box = walk.current().box;
  in.require(!walk.current().must_be_empty, "a box below a best point has fillings");
  in.require(in.version >= 2, "fillings needs version 2");
  const auto [first, second, price] = Slacks(in, rows, box);
  in.bar();
  Sparse ranks;
  in.vector(rows.variables, ranks);
  in.finish_line();

  Duo<Integer> start{first.constant, second.constant};
  std::vector<Item> items;
  for (std::size_t i = 0; i < rows.variables; ++i) {
    Duo<Integer> move{first.coefficients[i], second.coefficients[i]};
    const Integer gain = worth(price, move);
    const bool starts_high = (gain.is_zero() ? move.a : gain) > 0;
    start.a.add_product(move.a, starts_high ? box[i].high : box[i].low);
    start.b.add_product(move.b, starts_high ? box[i].high : box[i].low);
    if (box[i].low == box[i].high || (move.a.is_zero() && move.b.is_zero())) continue;
    if (starts_high) move = {-move.a, -move.b};
    items.push_back({entry_at(ranks, i), std::move(move), box[i].high - box[i].low});
  }
  check_items(in, start, join_by_rank(in, std::move(items)));
  walk.close();
}

}  // namespace knaphull::certs
