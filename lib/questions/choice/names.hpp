// The words by which users choose among alternatives, on the command line and in Python.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "knaphull/errors.hpp"
#include "knaphull/options.hpp"
#include "knaphull/shadow.hpp"

namespace knaphull::detail {

/// Each list is in the order of its enumeration.
constexpr std::string_view method_names = "adaptive|brimkov|hayes-larman";
constexpr std::string_view arithmetic_names = "filtered|exact";
constexpr std::string_view decimal_mark_names = "point|comma";

constexpr std::string_view name_at(std::string_view names, std::size_t position) {
  for (; position > 0; --position) {
    const std::size_t bar = names.find('|');
    if (bar == std::string_view::npos) return {};
    names.remove_prefix(bar + 1);
  }
  return names.substr(0, names.find('|'));
}

/// The position of `word` among `names`. Throws InputError, naming `option`, if it has none.
template <typename Position = std::size_t>
Position choose(std::string_view option, std::string_view names, std::string_view word) {
  for (std::size_t position = 0; !name_at(names, position).empty(); ++position) {
    if (name_at(names, position) == word) return static_cast<Position>(position);
  }
  throw InputError(std::string(option) + ": expected " + std::string(names) + ", not '" +
                   std::string(word) + "'");
}

constexpr std::string_view name_of(Method method) {
  return name_at(method_names, static_cast<std::size_t>(method));
}

inline Pareto pareto_named(std::string_view option, std::string_view name) {
  return choose<int>(option, "max|min", name) == 0 ? Pareto::max : Pareto::min;
}

}  // namespace knaphull::detail
