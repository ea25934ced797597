#include "running/run/checker_flags.hpp"

#include <array>
#include <ostream>
#include <utility>

namespace knaphull::detail {

namespace {

using certs::Limits;

struct Flag {
  const char* name;
  std::size_t Limits::*limit;
  int slot = std::ios_base::xalloc();
};

const auto& flags() {
  static const std::array all{Flag{"--max-digits", &Limits::digits},
                              Flag{"--max-rows", &Limits::rows},
                              Flag{"--max-depth", &Limits::depth},
                              Flag{"--max-cells", &Limits::cells},
                              Flag{"--max-coordinates", &Limits::coordinates},
                              Flag{"--max-words", &Limits::words},
                              Flag{"--max-growth", &Limits::growth}};
  return all;
}

}  // namespace

void attach_limits(std::ostream& certificate, const Limits& needed) {
  for (const auto& [name, limit, slot] : flags()) {
    certificate.iword(slot) = static_cast<long>(needed.*limit);
  }
}

std::string checker_flags(std::ostream& certificate) {
  std::string text;
  for (const auto& [name, limit, slot] : flags()) {
    const long needed = certificate.iword(slot);
    if (std::cmp_greater(needed, Limits().*limit))
      text += std::string(" ") + name + " " + std::to_string(needed);
  }
  return text;
}

}  // namespace knaphull::detail
