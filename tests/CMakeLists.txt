find_package(Catch2 REQUIRED)
find_package(rapidcheck REQUIRED)

# The test programs share one precompiled copy of these headers, and so their options.
function(knaphull_use_catch target)
  target_include_directories(${target} PRIVATE "${PROJECT_SOURCE_DIR}/lib" "${PROJECT_SOURCE_DIR}/tests")
  target_compile_definitions(${target} PRIVATE KNAPHULL_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  # Optimising Catch2's and RapidCheck's templates costs far more time than it saves.
  target_compile_options(${target} PRIVATE -O0)
  target_link_libraries(${target} PRIVATE Catch2::Catch2WithMain rapidcheck_catch)
endfunction()
file(CONFIGURE OUTPUT nothing.cpp CONTENT "")
add_executable(test-headers "${CMAKE_CURRENT_BINARY_DIR}/nothing.cpp")
set_target_properties(test-headers PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}")
knaphull_use_catch(test-headers)
knaphull_precompile(test-headers support/catch.hpp <rapidcheck.h>)

# Builds the *_test.cpp files of the calling folder into one Catch2 program, NAME-tests.
function(knaphull_add_tests name)
  file(GLOB sources CONFIGURE_DEPENDS *_test.cpp)
  add_executable(${name}-tests ${sources})
  knaphull_use_catch(${name}-tests)
  target_precompile_headers(${name}-tests REUSE_FROM test-headers)
  target_link_libraries(${name}-tests PRIVATE ${ARGN})
  add_test(NAME ${name} COMMAND ${name}-tests)
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "RC_PARAMS=seed=1")
endfunction()

file(GLOB suites CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(suite IN LISTS suites)
  cmake_path(GET suite PARENT_PATH folder)
  add_subdirectory("${folder}")
endforeach()
