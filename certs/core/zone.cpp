#include "core/zone.hpp"

namespace knaphull::certs {

void Zone::read(Reader& in, const Problem& problem, bool both_ways) {
  in.vector(problem.variables(), direction_);
  in.require(!direction_.empty(), "the direction is zero");
  problem.rows.change_along(direction_, problem.rows.size(), change_);
  ends_.clear();
  for (const auto& [r, change] : change_) {
    const Range& domain = problem.domains[r];
    if (domain.has_low && (both_ways || change < 0)) {
      ends_.push_back({r, true, abs(change) + domain.low});
    }
    if (domain.has_high && (both_ways || change > 0)) {
      ends_.push_back({r, false, domain.high - abs(change)});
    }
  }
}

}  // namespace knaphull::certs
