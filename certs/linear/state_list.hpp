// The dynamic program of the `fillings` step, in any number type.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <type_traits>
#include <vector>

#include "core/reader.hpp"

namespace knaphull::certs {

/// A value for each of the two inequalities: a state, a move or a price.
template <class Number>
struct Duo {
  Number a = 0;
  Number b = 0;
};

inline Integer worth(const Duo<Integer>& price, const Duo<Integer>& values) {
  Integer sum = price.a * values.a;
  sum.add_product(price.b, values.b);
  return sum;
}

inline auto worth(const Duo<std::int64_t>& price, const Duo<std::int64_t>& values) {
  __extension__ using Wide = __int128;
  return Wide{price.a} * values.a + Wide{price.b} * values.b;
}

/// What some moves can do: the most that each value gains, and two prices at which none gains.
template <class Number>
struct Outlook {
  /// Requires that `move` gains nothing at some price between the two.
  void allow(const Duo<Number>& move) {
    if (move.a > 0) most.a += move.a;
    if (move.b > 0) most.b += move.b;
    for (Duo<Number>* price : {&flat, &steep}) {
      if (worth(*price, move) > 0) {
        *price = {move.b < 0 ? -move.b : move.b, move.a < 0 ? -move.a : move.a};
      }
    }
  }

  [[nodiscard]] bool is_hopeless(const Duo<Number>& state) const {
    return state.a + most.a < 0 || state.b + most.b < 0 ||
           worth(state.a < 0 ? steep : flat, state) < 0;
  }

  Duo<Number> most;
  Duo<Number> flat = {0, 1};
  Duo<Number> steep = {1, 0};
};

/// States of which none is as large as another in both values. `a` falls along it, and `b` rises.
template <class Number>
class StateList {
 public:
  explicit StateList(const Duo<Number>& start) : states_{start} {}

  [[nodiscard]] std::span<const Duo<Number>> states() const { return states_; }
  void free_spare_memory() { old_ = std::vector<Duo<Number>>(); }

  /// Adds each state after the move, and drops those that are beaten or hopeless.
  template <class IsHopeless>
  void extend(const Duo<Number>& move, const IsHopeless& is_hopeless) {
    std::swap(states_, old_);
    states_.clear();
    const auto keep = [&](const Duo<Number>& state) {
      if ((states_.empty() || state.b > states_.back().b) && !is_hopeless(state))
        states_.push_back(state);
    };
    auto stays = old_.begin();
    auto spent = old_.begin();
    for (auto from = old_.begin(); from != old_.end(); ++from) {
      // The new states can reuse the memory of long numbers that are no longer needed.
      if constexpr (std::is_same_v<Number, Integer>) {
        while (spent < std::min(stays, from)) *spent++ = {};
      }
      const Duo<Number> moved{from->a + move.a, from->b + move.b};
      while (stays != old_.end() &&
             (stays->a == moved.a ? stays->b >= moved.b : stays->a > moved.a)) {
        keep(*stays++);
      }
      keep(moved);
    }
    while (stays != old_.end()) keep(*stays++);
  }

 private:
  std::vector<Duo<Number>> states_;
  std::vector<Duo<Number>> old_;
};

/// `held` states are in another list, and `size` is that of the longest number that can arise.
inline void require_room_for_list(const Reader& in, std::size_t held, std::size_t count,
                                  std::size_t size) {
  // The list may grow twofold, and the old one is kept meanwhile.
  in.require(in.fits(&Limits::cells, held + 2 * count), "the fillings exceed --max-cells");
  in.require(size == 1 || in.fits(&Limits::words, held + 3 * count, 2 * size),
             "the fillings exceed --max-words");
}

/// Requires that no choice of the moves takes `start` to a state without a negative value. Those
/// from `tail` on are listed by themselves. No move may gain at some one price that is not zero.
template <class Number>
void require_no_filling(const Reader& in, const Duo<Number>& start,
                        const std::vector<Duo<Number>>& moves, std::size_t tail, std::size_t size) {
  std::vector<Outlook<Number>> outlooks(moves.size() + 1);
  for (std::size_t j = moves.size(); j-- > 0;) (outlooks[j] = outlooks[j + 1]).allow(moves[j]);
  std::size_t held = 0;
  const auto extend = [&](StateList<Number>& list, std::size_t j, const auto& is_hopeless) {
    in.poll();
    require_room_for_list(in, held, list.states().size(), size);
    list.extend(moves[j], is_hopeless);
  };
  if (outlooks[0].is_hopeless(start)) return;
  StateList<Number> heads(start);
  for (std::size_t j = 0; j < tail; ++j) {
    extend(heads, j,
           [outlook = outlooks[j + 1]](const auto& state) { return outlook.is_hopeless(state); });
    if (heads.states().empty()) return;
  }
  heads.free_spare_memory();
  held = heads.states().size();
  StateList<Number> tails({0, 0});
  for (std::size_t j = tail; j < moves.size(); ++j)
    extend(tails, j, [](const auto&) { return false; });

  // The best partner of a state is the last whose `a` is large enough.
  std::size_t partners = tails.states().size();
  for (const Duo<Number>& head : heads.states()) {
    while (partners > 0 && head.a + tails.states()[partners - 1].a < 0) --partners;
    in.require(partners == 0 || head.b + tails.states()[partners - 1].b < 0,
               "a filling meets both inequalities");
  }
}

}  // namespace knaphull::certs
