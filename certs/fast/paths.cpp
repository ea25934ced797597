#include "fast/paths.hpp"

#include "fast/neighbours.hpp"
#include "fast/sieve.hpp"
#include "fast/tree.hpp"

namespace knaphull::certs {

const FastPaths fast_paths{[](const Reader& in, const Box& box) -> std::unique_ptr<SweepShortcut> {
                             return std::make_unique<Sieve>(in, box);
                           },
                           doubtful_vertices, &neighbours_by_blocks};

}  // namespace knaphull::certs
