// For knaphull's own runs, whose ranks may divide one verification. This header is not installed.
#pragma once

#include <cstddef>
#include <functional>
#include <iosfwd>
#include <optional>
#include <string>
#include <vector>

#include "knaphull/verifier.hpp"

namespace knaphull::certs {

/// As `verify`. Raises `peaks` to limits that admit the certificate, all but that on sweep nodes.
Proved verify_with_peaks(std::istream& certificate, const Settings& settings, Limits& peaks);

/// The parts of a certificate are its units, and then its verdicts in runs.
struct Parts {
  std::size_t units = 0;
  /// For each run, a letter for each verdict: `v` for a vertex.
  std::vector<std::string> outcomes = {};
};

struct Share {
  /// True only if shares of the same frame and parts have checked every part between them.
  Proved proved;
  /// For each part, whether this one has.
  std::vector<bool> has_checked;
};

/// The lines of a part, if this share is to check it. It is asked for each part once, in order.
using OwnPart = std::function<std::optional<std::string>(std::size_t part)>;

/// As `verify`, for a certificate's frame. That has the line `verdicts` in place of the verdicts,
/// and in place of each unit the lines `unit 1` and `candidates P`, with `P` lines `point p`.
Share verify_share(std::istream& frame, const Parts& parts, const OwnPart& own_part,
                   const Settings& settings, Limits* peaks = nullptr);

}  // namespace knaphull::certs
