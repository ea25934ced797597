// The whole public interface of the library.
#pragma once

#include "knaphull/errors.hpp"
#include "knaphull/hull.hpp"
#include "knaphull/optimize.hpp"
