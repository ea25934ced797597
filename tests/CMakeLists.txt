find_package(Catch2 REQUIRED)
find_package(rapidcheck REQUIRED)

# Builds the *_test.cpp files of the calling folder into one Catch2 program, NAME-tests.
function(knaphull_add_tests name)
  file(GLOB sources CONFIGURE_DEPENDS *_test.cpp)
  add_executable(${name}-tests ${sources})
  target_include_directories(${name}-tests PRIVATE
    "${PROJECT_SOURCE_DIR}/lib" "${PROJECT_SOURCE_DIR}/tests")
  target_compile_definitions(${name}-tests PRIVATE KNAPHULL_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  # Optimising Catch2's and RapidCheck's templates costs far more time than it saves.
  target_compile_options(${name}-tests PRIVATE -O0)
  target_link_libraries(${name}-tests PRIVATE Catch2::Catch2WithMain rapidcheck_catch ${ARGN})
  add_test(NAME ${name} COMMAND ${name}-tests)
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "RC_PARAMS=seed=1")
endfunction()

file(GLOB suites CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(suite IN LISTS suites)
  cmake_path(GET suite PARENT_PATH folder)
  add_subdirectory("${folder}")
endforeach()
