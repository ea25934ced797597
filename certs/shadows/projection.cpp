#include "shadows/projection.hpp"

#include "core/words.hpp"

namespace knaphull::certs {

Projection::Projection(Reader& in, std::size_t stated, std::size_t variables) {
  in.expect_line("onto");
  const std::size_t count = in.count();
  in.require(count >= 1, "a shadow has no form");
  in.require(fits_cells(in, count, variables), "the forms exceed --max-cells");
  pareto = in.token();
  in.require(pareto == "none" || pareto == "max" || pareto == "min", "expected none, max or min");
  if (pareto != "none") sign = pareto == "max" ? 1 : -1;
  for (Sparse form; size() < count; forms.push_back(to_dense(form, variables))) {
    in.expect_line("form");
    in.vector(stated, form);
  }
}

Dense Projection::image(const Sparse& x) const {
  Dense y;
  y.reserve(size());
  for (const Dense& form : forms) y.push_back(dot(form, x));
  return y;
}

Dense Projection::pulled_back(const Sparse& a) const {
  Dense h(forms.at(0).size());
  for (const auto& [k, factor] : a) {
    for (std::size_t i = 0; i < h.size(); ++i) h[i].add_product(factor, forms[k][i]);
  }
  return h;
}

std::string Projection::in_words() const {
  std::string list;
  Sparse entries;
  for (const Dense& form : forms) {
    to_sparse(form, form.size(), entries);
    list += (list.empty() ? "" : ", ") + sum_text(entries, 0);
  }
  std::string image = "the image of their convex hull under (" + list + ")";
  if (sign == 0) return image;
  return image + ", with every direction in which no form " + (sign > 0 ? "rises," : "falls,");
}

}  // namespace knaphull::certs
