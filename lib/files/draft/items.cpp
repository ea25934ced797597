#include "files/draft/items.hpp"

#include <utility>

#include "files/text/words.hpp"

namespace knaphull::detail {

void Items::set_modulus(Rational modulus, Place place) {
  detail::set_modulus(source_, draft_.rows.front(), std::move(modulus), place);
}

void Items::add(Rational weight, Place place) {
  require_matrix_size(source_, place, 1, size() + 1);
  if (weight.sign() <= 0 && !is_congruence()) {
    source_.fail(place, "weight " + std::to_string(size() + 1) + " is " + abridged(weight) +
                            ", but weights must be positive");
  }
  draft_.rows.front().terms.push_back({size(), std::move(weight)});
  draft_.bounds.push_back({.lower = 0});
}

void Items::set_upper(std::size_t item, Rational upper, Place place) {
  if (upper.sign() < 0) {
    source_.fail(place, "upper bound " + std::to_string(item + 1) + " is " + abridged(upper) +
                            ", but it must not be negative");
  }
  draft_.bounds[item].upper = std::move(upper);
}

void Items::set_capacity(Rational capacity, Place place) {
  if (capacity.sign() < 0 && !is_congruence()) {
    source_.fail(place, "the capacity is " + abridged(capacity) + ", but it must not be negative");
  }
  draft_.rows.front().rhs = std::move(capacity);
}

Draft Items::finish(Place place) {
  if (size() == 0) source_.fail(place, "a knapsack needs at least one weight");
  draft_.rows.front().place = place;
  return std::move(draft_);
}

bool means_no_bound(std::string_view word) {
  return is_one_of(lowercase(word), {"", "*", "null", "none", "na", "inf", "+inf", "infinity",
                                     "\u221E", "unbounded", "unlimited"});
}

}  // namespace knaphull::detail
