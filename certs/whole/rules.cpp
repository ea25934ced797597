#include "whole/rules.hpp"

#include <utility>

#include "cones/corners.hpp"
#include "core/verdicts.hpp"
#include "core/verify.hpp"
#include "fast/paths.hpp"
#include "linear/dominance.hpp"
#include "linear/fillings.hpp"
#include "local/local.hpp"
#include "objectives/chords.hpp"
#include "objectives/table.hpp"
#include "paper/paper.hpp"
#include "whole/claims.hpp"

namespace knaphull::certs {

namespace {

bool check_step(Walk& walk, std::string_view keyword) {
  if (keyword == "prefer" || keyword == "dominated") {
    check_dominance(walk, keyword == "dominated");
  } else if (keyword == "fillings") {
    check_fillings(walk);
  } else if (keyword == "chords") {
    check_chords(walk);
  } else if (keyword == "table") {
    check_table(walk);
  } else if (keyword == "local") {
    check_local(walk);
  } else if (keyword == "corners") {
    check_corners(walk);
  } else if (keyword == "best") {
    check_best(walk);
  } else if (keyword == "under") {
    check_under(walk);
  } else {
    return false;
  }
  return true;
}

constexpr FurtherRules every_rule{
    check_step,
    [](Reader& in, const Problem& problem, std::string_view keyword) {
      return check_claim(in, problem, keyword, check_vertices);
    },
    [](Reader& in, std::vector<Sparse> vertices, std::size_t variables, std::string_view keyword) {
      check_appendix(in, {std::move(vertices), {}, {}}, variables, keyword);
    }};

}  // namespace

Reader with_every_rule(std::istream& text, const Settings& settings, const FastPaths* fast) {
  Reader in(text, settings);
  in.further = &every_rule;
  in.fast = fast;
  return in;
}

Proved verify(std::istream& certificate, const Settings& settings) {
  return spell(check_certificate(with_every_rule(certificate, settings, &fast_paths)));
}

}  // namespace knaphull::certs
