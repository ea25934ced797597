// Dense and sparse integer vectors. Indices start at 0 here, and at 1 in a certificate.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "core/integer.hpp"

namespace knaphull::certs {

using Dense = std::vector<Integer>;

struct Entry {
  bool operator==(const Entry&) const = default;

  std::size_t index = 0;
  Integer value;
};

/// The non-zero entries by rising index, so that equal vectors compare equal.
using Sparse = std::vector<Entry>;

inline void set_zero(Dense& vector, std::size_t length) {
  vector.clear();
  vector.resize(length);
}

inline Dense to_dense(const Sparse& vector, std::size_t length) {
  Dense dense(length);
  for (const auto& [i, value] : vector) dense[i] = value;
  return dense;
}

/// Sets `sparse` to the first `length` entries of `dense`.
inline void to_sparse(const Dense& dense, std::size_t length, Sparse& sparse) {
  sparse.clear();
  for (std::size_t i = 0; i < length; ++i) {
    if (!dense[i].is_zero()) sparse.push_back({i, dense[i]});
  }
}

inline const Integer& entry_at(const Sparse& vector, std::size_t index) {
  static const Integer zero;
  if (vector.empty()) return zero;
  // A binary search without branches, which could not be predicted.
  std::size_t first = 0;
  for (std::size_t count = vector.size(); count > 1; count -= count / 2) {
    first += vector[first + count / 2].index <= index ? count / 2 : 0;
  }
  return vector[first].index == index ? vector[first].value : zero;
}

/// The bits of the longest entry, or `longest` if that is more.
inline std::size_t longest_bits(const Sparse& vector, std::size_t longest) {
  for (const Entry& entry : vector) longest = std::max(longest, entry.value.bits());
  return longest;
}

inline std::size_t longest_bits(const std::vector<Sparse>& vectors) {
  std::size_t longest = 0;
  for (const Sparse& vector : vectors) longest = longest_bits(vector, longest);
  return longest;
}

inline Integer dot(const Dense& a, const Sparse& b) {
  Integer sum;
  for (const auto& [i, value] : b) sum.add_product(a[i], value);
  return sum;
}

inline Integer dot(const Dense& a, const Dense& b) {
  Integer sum;
  for (std::size_t i = 0; i < a.size(); ++i) sum.add_product(a[i], b[i]);
  return sum;
}

/// Adds `factor * vector` to `sum`.
inline void add_multiple(Dense& sum, const Integer& factor, const Sparse& vector) {
  for (const auto& [i, value] : vector) sum[i].add_product(factor, value);
}

/// Numeric lexicographic order.
inline bool precedes(const Sparse& a, const Sparse& b) {
  const auto [x, y] = std::ranges::mismatch(a, b);
  if (x != a.end() && (y == b.end() || x->index < y->index)) return x->value < 0;
  if (y != b.end() && (x == a.end() || y->index < x->index)) return y->value > 0;
  return x != a.end() && x->value < y->value;
}

}  // namespace knaphull::certs
