add_test(NAME benchmark
         COMMAND /usr/bin/python3 -B -m pytest -q -p no:cacheprovider "${CMAKE_CURRENT_SOURCE_DIR}")
set_tests_properties(benchmark PROPERTIES
  LABELS plain ENVIRONMENT "KNAPHULL_BIN=${CMAKE_RUNTIME_OUTPUT_DIRECTORY}")

add_executable(knaphull-facet-stage facet_stage.cpp)
target_include_directories(knaphull-facet-stage PRIVATE
  "${PROJECT_SOURCE_DIR}/lib" "${PROJECT_SOURCE_DIR}/certs")
target_link_libraries(knaphull-facet-stage PRIVATE knaphull::knaphull)

add_executable(knaphull-table table.cpp)
target_compile_features(knaphull-table PRIVATE cxx_std_20)
