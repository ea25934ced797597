// Kinds of problem that a uniform random choice hardly ever meets.
#pragma once

#include <string>
#include <vector>

#include "support/generators.hpp"

namespace knaphull::test {

struct Family {
  std::string name;
  rc::Gen<Problem> problems;
};

/// Families within reach of brute force.
std::vector<Family> small_families();

/// Families with long numbers, in few enough variables for the reference solver. Raising
/// `max_variables` past 3 soon leaves its reach.
std::vector<Family> large_families(int max_variables = 3);

/// Knapsacks with many items and a small capacity.
rc::Gen<Problem> many_items(int max_items, int max_capacity);

/// A problem from any of the families.
rc::Gen<Problem> any_of(std::vector<Family> families);

}  // namespace knaphull::test
