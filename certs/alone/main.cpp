// knaphull-check-core: the core with nothing else. It reads a certificate from standard input, and
// prints the statement and the result.
#include <exception>
#include <iostream>

#include "core/verify.hpp"

namespace knaphull::certs {

namespace {

/// Refuses the line, whatever the core passes with it.
template <class Result, class... Details>
Result refuse(Reader& in, Details... /*details*/) {
  reject(in.line, "the core has no rule for this line", {});
}

constexpr FurtherRules no_rules{[](Walk&, std::string_view) { return false; }, refuse, refuse};

}  // namespace

}  // namespace knaphull::certs

int main() try {
  using namespace knaphull::certs;
  const Settings settings;
  Reader in(std::cin, settings);
  in.further = &no_rules;
  const Proved proved = spell(check_certificate(std::move(in)));
  std::cout << "VERIFIED\n" << proved.statement << proved.result;
  return std::cout.flush() ? 0 : 2;
} catch (const std::exception& failure) {
  std::cout << "REJECTED " << failure.what() << '\n';
  return 1;
}
