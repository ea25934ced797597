// The generators of a shadow: each is in it, and each is needed. These are conditions 1 to 6.
#pragma once

#include <vector>

#include "core/separation.hpp"
#include "shadows/projection.hpp"
#include "unbounded/generators.hpp"

namespace knaphull::certs {

struct Inside {
  Generators generators;
  /// The vertices again. They are known to be needed only after `require_separated`.
  std::vector<Vertex> unseparated;
};

/// Reads from the `generators` line to the last generator. `given` has the given rows.
Inside read_inside(Reader& in, const Problem& given, const Projection& projection);
void require_separated(const Reader& in, const Inside& inside, const Projection& projection);

}  // namespace knaphull::certs
