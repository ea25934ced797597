#include "reference/integer_program.hpp"

#include <isl/aff.h>
#include <isl/constraint.h>
#include <isl/ilp.h>
#include <isl/local_space.h>
#include <isl/options.h>
#include <isl/point.h>
#include <isl/set.h>
#include <isl/space.h>
#include <isl/val_gmp.h>

// An isl function consumes the objects that it is given, unless its manual says that it keeps them.
namespace knaphull::test {
namespace {

isl_val* to_isl(isl_ctx* context, mpz_class value) {
  return isl_val_int_from_gmp(context, value.get_mpz_t());
}

// `normal . x - bound`, over the set's variables. Keeps the set.
isl_aff* excess(isl_basic_set* set, const Halfspace& halfspace) {
  isl_ctx* context = isl_basic_set_get_ctx(set);
  isl_aff* form = isl_aff_zero_on_domain(isl_basic_set_get_local_space(set));
  for (std::size_t i = 0; i < halfspace.normal.size(); ++i) {
    form = isl_aff_set_coefficient_val(form, isl_dim_in, static_cast<int>(i),
                                       to_isl(context, halfspace.normal[i]));
  }
  return isl_aff_set_constant_val(form, to_isl(context, -halfspace.bound));
}

std::optional<Vector> sample(isl_basic_set* set) {
  const isl_size dimension = isl_basic_set_dim(set, isl_dim_set);
  isl_point* point = isl_basic_set_sample_point(set);
  std::optional<Vector> found;
  if (isl_point_is_void(point) == isl_bool_false) {
    found.emplace();
    for (int i = 0; i < dimension; ++i) {
      isl_val* coordinate = isl_point_get_coordinate_val(point, isl_dim_set, i);
      isl_val_get_num_gmp(coordinate, found->emplace_back().get_mpz_t());
      isl_val_free(coordinate);
    }
  }
  isl_point_free(point);
  return found;
}

}  // namespace

void IntegerProgram::Free::operator()(isl_ctx* context) const { isl_ctx_free(context); }

void IntegerProgram::Free::operator()(isl_basic_set* set) const { isl_basic_set_free(set); }

IntegerProgram::IntegerProgram(std::size_t dimension, const std::vector<Halfspace>& rows)
    : context_(isl_ctx_alloc()) {
  // An error must never pass for an empty set, which would confirm a false facet.
  isl_options_set_on_error(context_.get(), ISL_ON_ERROR_ABORT);
  isl_basic_set* set = isl_basic_set_universe(
      isl_space_set_alloc(context_.get(), 0, static_cast<unsigned>(dimension)));
  for (const Halfspace& row : rows) {
    isl_constraint* inside = isl_inequality_from_aff(isl_aff_neg(excess(set, row)));
    set = isl_basic_set_add_constraint(set, inside);
  }
  points_.reset(set);
}

std::optional<Vector> IntegerProgram::any_point() const {
  return sample(isl_basic_set_copy(points_.get()));
}

std::optional<Vector> IntegerProgram::farthest_outside(const Halfspace& halfspace) const {
  // Searching only the part beyond the halfspace is several times faster than searching it all.
  isl_aff* beyond = excess(points_.get(), {halfspace.normal, halfspace.bound + 1});
  isl_basic_set* cap = isl_basic_set_add_constraint(isl_basic_set_copy(points_.get()),
                                                    isl_inequality_from_aff(isl_aff_copy(beyond)));
  isl_val* depth = isl_basic_set_max_val(cap, beyond);
  if (isl_val_is_nan(depth) == isl_bool_true) {
    isl_val_free(depth);
    isl_basic_set_free(cap);
    isl_aff_free(beyond);
    return std::nullopt;
  }
  isl_aff* level = isl_aff_add_constant_val(beyond, isl_val_neg(depth));
  return sample(isl_basic_set_add_constraint(cap, isl_equality_from_aff(level)));
}

}  // namespace knaphull::test
