// Put in front of each of the verifier's files, this makes a test-only verifier in which any one
// `require` can be switched off. KNAPHULL_DISABLE names it as FILE:LINE, or is `list` to print all.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdio>
#include <cstdlib>
#include <string_view>

#include "core/place.hpp"

namespace knaphull::test {

template <std::size_t Length>
struct SiteName {
  constexpr SiteName(const char (&name)[Length]) { std::copy_n(name, Length, text); }
  char text[Length] = {};
};

inline bool is_chosen(const char* site) {
  const char* const setting = std::getenv("KNAPHULL_DISABLE");
  const std::string_view chosen = setting == nullptr ? "" : setting;
  if (chosen == "list") std::fprintf(stderr, "%s\n", site);
  return chosen == site;
}

/// Initialised before `main`, so that even a check which never runs is listed.
template <SiteName Name>
inline const bool is_disabled = is_chosen(Name.text);

}  // namespace knaphull::test

#define KNAPHULL_QUOTE(text) #text
#define KNAPHULL_SITE(line) __FILE__ ":" KNAPHULL_QUOTE(line)
#define require(holds, ...) \
  require((holds) || knaphull::test::is_disabled<KNAPHULL_SITE(__LINE__)>, __VA_ARGS__)
