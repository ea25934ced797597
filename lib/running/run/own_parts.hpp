// What one rank of a cluster keeps of the units, until it verifies its share.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "running/run/spool.hpp"
#include "running/units/scheduler.hpp"

namespace knaphull::detail {

class OwnParts {
 public:
  /// Adds the next part.
  void add(const UnitOutput& unit) {
    sizes_.emplace_back();
    if (unit.is_verified_elsewhere) return;
    sizes_.back() = unit.proof.size();
    proofs_.append(unit.proof);
  }

  /// Its proof, unless another rank verifies that. Parts are taken once, in order.
  std::optional<std::string> take(std::size_t part) {
    if (!sizes_.at(part)) return std::nullopt;
    std::string proof(*sizes_[part], '\0');
    proofs_.sgetn(proof.data(), std::ssize(proof));
    return proof;
  }

 private:
  Spool proofs_;
  std::vector<std::optional<std::size_t>> sizes_;
};

}  // namespace knaphull::detail
