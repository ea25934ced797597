// Lets an aggregate gain members without breaking the structured bindings that users wrote for it.
// It lists the members of a binding in `bound_members()`, and specialises std::tuple_size and
// std::tuple_element with the two aliases below. Nothing here is for users to call.
#pragma once

#include <cstddef>
#include <tuple>
#include <type_traits>
#include <utility>

namespace knaphull {

template <std::size_t index, class Aggregate>
  requires requires { std::remove_cvref_t<Aggregate>::bound_members(); }
constexpr auto&& get(Aggregate&& aggregate) {
  constexpr auto member = std::get<index>(std::remove_cvref_t<Aggregate>::bound_members());
  return std::forward<Aggregate>(aggregate).*member;
}

namespace detail {

template <class Aggregate>
using BindingSize = std::tuple_size<decltype(Aggregate::bound_members())>;
template <std::size_t index, class Aggregate>
using BindingElement = std::remove_reference<decltype(get<index>(std::declval<Aggregate&>()))>;

}  // namespace detail

}  // namespace knaphull
