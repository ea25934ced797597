// The input types of Normaliz that are read, and the shape of their rows.
#pragma once

#include <cstddef>
#include <string_view>

#include "files/text/source.hpp"

namespace knaphull::detail {

struct NormalizType {
  enum class Role {
    inequalities,
    equations,
    congruences,
    vertices,
    polytope,
    cone,
    subspace,
    signs,
    grading,
    dehomogenization
  };

  /// Whether it is followed by a matrix, or else by one vector.
  [[nodiscard]] bool is_matrix() const {
    return role != Role::signs && role != Role::grading && role != Role::dehomogenization;
  }
  /// How many more columns it has than `amb_space` says. A polytope has one less.
  [[nodiscard]] std::ptrdiff_t extra_columns() const {
    return (has_constant ? 1 : 0) + (role == Role::congruences ? 1 : 0) -
           (role == Role::polytope ? 1 : 0);
  }

  std::string_view name;
  Role role;
  /// Whether a constant, or the denominator of a vertex, follows the coordinates.
  bool has_constant = false;
  /// Whether the forms are at least 1 instead of 0.
  bool is_strict = false;
};

/// Fails if `word` names no type, or one that is not supported.
const NormalizType& normaliz_type(Source& source, Place word);

}  // namespace knaphull::detail
