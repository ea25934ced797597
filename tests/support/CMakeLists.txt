find_path(PPL_INCLUDE_DIR ppl.hh REQUIRED)
find_library(PPL_LIBRARY ppl REQUIRED)
find_library(GMPXX_LIBRARY gmpxx REQUIRED)
find_library(GMP_C_LIBRARY gmp REQUIRED)

add_library(knaphull_test_support STATIC
  any_polyhedron.cpp brute_force.cpp generators.cpp polytope.cpp shrink.cpp)
target_include_directories(knaphull_test_support PUBLIC "${PROJECT_SOURCE_DIR}/tests")
target_include_directories(knaphull_test_support SYSTEM PRIVATE "${PPL_INCLUDE_DIR}")
# Brute force is slow without optimisation, whatever the build type.
target_compile_options(knaphull_test_support PRIVATE -O2)
target_link_libraries(knaphull_test_support
  PUBLIC knaphull rapidcheck "${GMPXX_LIBRARY}" "${GMP_C_LIBRARY}"
  PRIVATE "${PPL_LIBRARY}")
