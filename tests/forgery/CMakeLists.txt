find_package(FLINT REQUIRED)
find_package(Threads REQUIRED)

# Without a check the verifier may run out of bounds, which is the point and no finding.
if(NOT KNAPHULL_SANITIZE)
  set(certs "${PROJECT_SOURCE_DIR}/certs")
  file(GLOB sources CONFIGURE_DEPENDS "${certs}/*/*.cpp")
  list(FILTER sources EXCLUDE REGEX "/(alone|shares)/[^/]+$")
  add_executable(check-with-a-gap ${sources})
  set_target_properties(check-with-a-gap PROPERTIES
    EXPORT_COMPILE_COMMANDS OFF RUNTIME_OUTPUT_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}")
  target_include_directories(check-with-a-gap PRIVATE "${certs}/include" "${certs}")
  target_compile_definitions(check-with-a-gap PRIVATE KNAPHULL_VERSION="test")
  target_compile_options(check-with-a-gap PRIVATE -O0)
  knaphull_precompile(check-with-a-gap disable.hpp)
  target_link_libraries(check-with-a-gap PRIVATE FLINT::FLINT Threads::Threads)
  add_test(NAME disabled-checks COMMAND /usr/bin/python3 -B
           "${CMAKE_CURRENT_SOURCE_DIR}/disable_checks.py" $<TARGET_FILE:check-with-a-gap>)
  set_tests_properties(disabled-checks PROPERTIES
    LABELS plain ENVIRONMENT "PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/verifier")
endif()

add_executable(knaphull-forge cones.cpp document.cpp main.cpp mutate.cpp originals.cpp truth.cpp)
target_compile_definitions(knaphull-forge PRIVATE
  KNAPHULL_EXAMPLES_DIR="${PROJECT_SOURCE_DIR}/certs/examples")
target_include_directories(knaphull-forge PRIVATE "${PROJECT_SOURCE_DIR}/lib")
target_compile_options(knaphull-forge PRIVATE -O1)
knaphull_precompile_if_sanitized(knaphull-forge)
target_link_libraries(knaphull-forge PRIVATE
  knaphull_reference $<TARGET_NAME_IF_EXISTS:knaphull::cgal>)
if(TARGET knaphull-check-formal)
  add_dependencies(knaphull-forge formal-batch)
  set(formal_batch "${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/formal-batch")
endif()
target_compile_definitions(knaphull-forge PRIVATE KNAPHULL_FORMAL_BATCH="${formal_batch}")
add_test(NAME mutants COMMAND knaphull-forge 10000 1)
add_test(NAME mutants-of-bounds COMMAND knaphull-forge 4000 1 --bounds)
