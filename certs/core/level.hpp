// One loop of a sweep, in the letters of the format.
#pragma once

#include "core/problem.hpp"

namespace knaphull::certs {

struct Level {
  Sparse direction;     // B
  Sparse coordinate;    // W
  Integer denominator;  // q
  Sparse mix;           // m
  Range form;           // lo..hi
  Sparse change;        // of every row along B
};

}  // namespace knaphull::certs
