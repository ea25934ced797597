add_test(NAME benchmark
         COMMAND /usr/bin/python3 -B -m pytest -q -p no:cacheprovider "${CMAKE_CURRENT_SOURCE_DIR}")
set_tests_properties(benchmark PROPERTIES
  LABELS plain ENVIRONMENT "KNAPHULL_BIN=${CMAKE_RUNTIME_OUTPUT_DIRECTORY}")
