// The whole public interface of the library.
#pragma once

#include "knaphull/errors.hpp"
#include "knaphull/facets.hpp"
#include "knaphull/generators.hpp"
#include "knaphull/hull.hpp"
#include "knaphull/objective.hpp"
#include "knaphull/optimize.hpp"
#include "knaphull/paper.hpp"
#include "knaphull/read.hpp"
#include "knaphull/shadow.hpp"
