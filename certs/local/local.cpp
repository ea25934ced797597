#include "local/local.hpp"

#include <utility>

#include "core/tighten.hpp"

namespace knaphull::certs {

namespace {

bool includes(const Range& outer, const Range& inner) {
  return outer.contains(inner.low) && outer.contains(inner.high);
}

Box read_bounds(Reader& in, const Problem& problem, const Box& box) {
  Box bounds(problem.variables());
  Sparse ends;
  for (Integer Range::*const end : {&Range::low, &Range::high}) {
    in.vector(bounds.size(), ends);
    in.bar();
    for (auto& [i, value] : ends) bounds[i].*end = std::move(value);
  }
  for (std::size_t i = 0; i < bounds.size(); ++i) {
    in.require(includes(bounds[i], box[i]), "the local bounds do not hold the box");
    in.require(includes(problem.domains[i], bounds[i]), "the local bounds pass a domain");
  }
  return bounds;
}

}  // namespace

void check_local(Walk& walk) {
  Reader& in = walk.in();
  const Problem& problem = walk.problem();
  Box& box = walk.current().box;
  in.require(!walk.current().must_be_empty, "a box that must be shown empty drops rows");
  in.require(in.version >= 2, "local needs version 2");
  in.require(box.size() == problem.rows.size(), "local follows a form");
  const std::size_t n = problem.variables();
  Problem local;
  local.rows.variables = n;
  local.domains = read_bounds(in, problem, box);

  std::vector<bool> is_listed(box.size());
  for (std::size_t next = n; !in.at_end_of_line(); is_listed[next++] = true) {
    const std::size_t r = in.index(box.size());
    in.require(r >= next, "the local rows do not rise from the first constraint");
    next = r;
  }
  for (std::size_t r = n; r < is_listed.size(); ++r) {
    const auto& row = problem.rows.extra[r - n];
    if (is_listed[r]) {
      std::swap(box[local.domains.size()], box[r]);
      local.rows.extra.push_back(row);
      local.domains.push_back(problem.domains[r]);
      continue;
    }
    Range values{row->constant, row->constant};
    for (std::size_t i = 0; i < n; ++i) {
      add_scaled(values, row->coefficients[i], local.domains[i].low, local.domains[i].high);
    }
    in.require(includes(problem.domains[r], values),
               "a dropped row can fail within the local bounds");
  }
  box.resize(local.domains.size());
  walk.enter(std::move(local));
}

}  // namespace knaphull::certs
