#include "version_1/boundary.hpp"

#include <algorithm>
#include <set>

namespace knaphull::certs {

namespace {

/// A simplex without the vertex at one position.
struct Ridge {
  [[nodiscard]] std::size_t at(std::size_t k) const { return (*simplex)[k < omitted ? k : k + 1]; }

  friend bool operator<(const Ridge& a, const Ridge& b) {
    for (std::size_t k = 0; k + 1 < a.simplex->size(); ++k) {
      if (a.at(k) != b.at(k)) return a.at(k) < b.at(k);
    }
    return false;
  }

  const Simplex* simplex;
  std::size_t omitted;
};

}  // namespace

// Bareiss's elimination on the edges from the first vertex. Each of its divisions is exact.
bool is_affinely_independent(const Reader& in, const Simplex& simplex,
                             const std::vector<Sparse>& vertices, std::size_t variables) {
  std::vector<Dense> edges;
  for (std::size_t k = 1; k < simplex.size(); ++k) {
    edges.push_back(to_dense(vertices[simplex[k]], variables));
    add_multiple(edges.back(), -1, vertices[simplex[0]]);
  }
  Integer previous_pivot = 1;
  for (auto row = edges.begin(); row != edges.end(); ++row) {
    in.poll();
    const auto pivot = std::ranges::find_if_not(*row, &Integer::is_zero);
    if (pivot == row->end()) return false;
    for (auto below = row + 1; below != edges.end(); ++below) {
      const Integer factor = (*below)[pivot - row->begin()];
      if (factor.is_zero() && *pivot == previous_pivot) continue;
      for (std::size_t j = 0; j < variables; ++j) {
        (*below)[j] = floor_div(*pivot * (*below)[j] - factor * (*row)[j], previous_pivot);
      }
    }
    previous_pivot = *pivot;
  }
  return true;
}

bool closes_up(const Reader& in, const std::vector<Simplex>& simplices) {
  std::set<Ridge> odd;
  for (const Simplex& simplex : simplices) {
    in.poll();
    for (std::size_t omitted = 0; omitted < simplex.size(); ++omitted) {
      const auto [place, is_new] = odd.insert({&simplex, omitted});
      if (!is_new) odd.erase(place);
    }
  }
  return odd.empty();
}

}  // namespace knaphull::certs
