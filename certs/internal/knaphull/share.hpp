// For knaphull's own ranks, which divide one verification among them. This header is not installed.
#pragma once

#include <iosfwd>

#include "knaphull/verifier.hpp"

namespace knaphull::certs {

/// As `verify`, but it takes these lines on trust, which the format does not have:
///
///     elsewhere P            and P `point` lines: closes a box, with those candidates
///     vertex-elsewhere p     and `reject-elsewhere p`: verdicts without their witnesses
///
/// So one share proves nothing. A certificate is sound if each of some shares passes, they differ
/// from it only by such lines, and each unit and verdict stands in full in one of them.
Proved verify_share(std::istream& share, const Settings& settings);

}  // namespace knaphull::certs
