// How a relation is spelled, in every file and message.
#pragma once

#include <optional>
#include <string_view>

#include "knaphull/problem.hpp"

namespace knaphull::detail {

constexpr std::string_view relation_symbol(Relation relation) {
  if (relation == Relation::equal) return "=";
  return relation == Relation::at_most ? "<=" : ">=";
}

constexpr std::optional<Relation> relation_of_symbol(std::string_view symbol) {
  for (const Relation relation : {Relation::at_most, Relation::equal, Relation::at_least}) {
    if (symbol == relation_symbol(relation)) return relation;
  }
  return std::nullopt;
}

}  // namespace knaphull::detail
