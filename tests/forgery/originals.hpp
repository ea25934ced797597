// True certificates of small problems, for the mutator to start from.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace knaphull::test {

/// The samples in certs/examples, and the library's certificates for `count` random tasks that take
/// each claim and method in turn. `of_bounds` chooses those of version 3, and otherwise all others.
std::vector<std::string> original_certificates(std::size_t count, std::uint64_t seed,
                                               bool of_bounds);

}  // namespace knaphull::test
