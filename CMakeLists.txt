cmake_minimum_required(VERSION 3.22)
include(cmake/version.cmake)
project(knaphull VERSION ${knaphull_release} LANGUAGES CXX
        DESCRIPTION "Certified vertices of knapsack polytopes and other integer hulls")

option(KNAPHULL_BUILD_TESTS "Build the tests and the benchmark" OFF)

include(cmake/settings.cmake)

add_subdirectory(certs)
add_subdirectory(lib)
add_subdirectory(proofs-notes/coq)
include(cmake/install.cmake)
if(KNAPHULL_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
