#include "knaphull/errors.hpp"
#include "paper/plan.hpp"

namespace knaphull::detail {

CoverPlan plan_paper_cover(Run& /*run*/, Statistics& /*statistics*/) {
  throw InputError("this build has only the adaptive method");
}

}  // namespace knaphull::detail
