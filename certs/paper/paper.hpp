// The paper's two steps. Each function reads the rest of its line.
#pragma once

#include "core/walk.hpp"

namespace knaphull::certs {

void check_best(Walk& walk);
void check_under(Walk& walk);

}  // namespace knaphull::certs
