// Every check of the verifier is a call to `require`, and nothing else rejects a certificate.
#pragma once

#include <cstddef>
#include <string_view>

namespace knaphull::certs {

[[noreturn]] void reject(std::size_t line, const char* reason, std::string_view detail);

/// A line of the certificate, which takes the blame when a check fails.
struct Place {
  void require(bool holds, const char* reason, std::string_view detail = {}) const {
    if (!holds) [[unlikely]] {
      reject(line, reason, detail);
    }
  }

  std::size_t line = 0;
};

}  // namespace knaphull::certs
