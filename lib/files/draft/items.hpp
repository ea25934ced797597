// The rules of a knapsack, shared by the flags and by every format that lists items.
#pragma once

#include <string_view>

#include "files/draft/draft.hpp"

namespace knaphull::detail {

/// Builds a knapsack item by item. Each call refuses a value that makes no sense for one.
class Items {
 public:
  explicit Items(Source& source) : source_(source) { draft_.rows.emplace_back(); }

  void add(Rational weight, Place place);
  void set_upper(std::size_t item, Rational upper, Place place);
  void set_capacity(Rational capacity, Place place);
  void set_relation(Relation relation) { draft_.rows.front().relation = relation; }
  /// Call it after set_relation(). Weights and a capacity that follow may have any sign.
  void set_modulus(Rational modulus, Place place);
  [[nodiscard]] std::size_t size() const { return draft_.bounds.size(); }
  /// Fails at `place` if there is no item.
  Draft finish(Place place);

 private:
  [[nodiscard]] bool is_congruence() const { return draft_.rows.front().modulus.has_value(); }

  Source& source_;
  Draft draft_;
};

/// Whether `word` is one of the ways to write that there is no upper bound.
bool means_no_bound(std::string_view word);

}  // namespace knaphull::detail
