#include "core/separation.hpp"

#include <algorithm>
#include <numeric>

#include "core/parallel.hpp"

namespace knaphull::certs {

namespace {

bool is_on_face(const Sparse& other, const Dense& own, const Box& domains) {
  for (std::size_t r = 0; r < domains.size(); ++r) {
    const Range& domain = domains[r];
    const bool is_at_end =
        (domain.has_low && own[r] == domain.low) || (domain.has_high && own[r] == domain.high);
    if (is_at_end && entry_at(other, r) != own[r]) return false;
  }
  return true;
}

bool is_separated(const Vertex& own, const std::vector<Vertex>& vertices, const Box& domains) {
  const Dense functional = to_dense(own.functional, domains.size());
  const Dense values = to_dense(own.values, domains.size());
  const Integer height = dot(functional, values);
  return std::ranges::all_of(vertices, [&](const Vertex& other) {
    return &other == &own || dot(functional, other.values) > height ||
           !is_on_face(other.values, values, domains);
  });
}

}  // namespace

void check_separation(const Reader& in, const std::vector<Vertex>& vertices, std::size_t count,
                      const Box& domains) {
  std::vector<std::size_t> open(count);
  std::iota(open.begin(), open.end(), 0);
  if (in.fast) open = in.fast->doubtful(in, vertices, count, domains);
  run_tasks(in.settings(), open.size(), [&](std::size_t i) {
    in.poll();
    const Vertex& own = vertices[open[i]];
    own.place.require(is_separated(own, vertices, domains),
                      "the functional does not separate this vertex from the others");
  });
}

}  // namespace knaphull::certs
