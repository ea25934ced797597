#include "geometry/lattice/lattice.hpp"

namespace knaphull::detail {

Lattice::Lattice(const Rows& rows, Dual dual)
    : dimension_(rows.variables), rows_(dimension_), vectors_(dimension_ * dimension_) {
  for (std::size_t j = 0; j < dimension_; ++j) vectors_[j * dimension_ + j] = 1;
  if (dual == Dual::keep) duals_ = vectors_;
  change_forms(rows);
}

void Lattice::change_forms(const Rows& rows) {
  Point vectors;
  vectors.reserve(dimension_ * rows.size());
  for (std::size_t j = 0; j < dimension_; ++j) {
    const std::span<const Integer> direction = vector(j).first(dimension_);
    vectors.insert(vectors.end(), direction.begin(), direction.end());
    for (const Form& form : rows.forms) vectors.push_back(dot(direction, form.coefficients));
  }
  vectors_ = std::move(vectors);
  rows_ = rows.size();
  if (scale_bits.size() > rows_) scale_bits.resize(rows_);
}

}  // namespace knaphull::detail
