#include "files/read/polyhedra/normaliz_types.hpp"

#include <algorithm>
#include <array>

#include "files/text/words.hpp"

namespace knaphull::detail {

namespace {

using Role = NormalizType::Role;

constexpr auto types = std::to_array<NormalizType>({
    {"inequalities", Role::inequalities},
    {"hyperplanes", Role::inequalities},
    {"inhom_inequalities", Role::inequalities, true},
    {"strict_inequalities", Role::inequalities, false, true},
    {"equations", Role::equations},
    {"inhom_equations", Role::equations, true},
    {"congruences", Role::congruences},
    {"inhom_congruences", Role::congruences, true},
    {"vertices", Role::vertices, true},
    {"polytope", Role::polytope},
    {"cone", Role::cone},
    {"integral_closure", Role::cone},
    {"subspace", Role::subspace},
    {"signs", Role::signs},
    {"strict_signs", Role::signs, false, true},
    {"grading", Role::grading},
    {"dehomogenization", Role::dehomogenization},
});

}  // namespace

const NormalizType& normaliz_type(Source& source, Place word) {
  const auto* type = std::ranges::find(types, word, &NormalizType::name);
  if (type != types.end()) return *type;
  if (word.empty() || !is_letter(word.front())) source.fail_expecting("an input type", word);
  // No certificate could state a lattice by its generators, as the user did.
  const bool is_lattice =
      is_one_of(word, {"lattice", "offset", "saturation", "cone_and_lattice", "normalization"});
  source.fail(word, "the input type " + cited(word) + " is not supported; " +
                        (is_lattice ? "state the lattice by the equations and congruences that "
                                      "Normaliz prints for it"
                                    : "only inequalities, equations, congruences, signs, "
                                      "constraints, vertices, polytope, cone, subspace and a "
                                      "grading are"));
}

}  // namespace knaphull::detail
