find_package(FLINT REQUIRED)
find_library(GMPXX_LIBRARY gmpxx REQUIRED)

knaphull_add_tests(verifier knaphull::verifier "${GMPXX_LIBRARY}" FLINT::FLINT)
target_include_directories(verifier-tests PRIVATE
  "${PROJECT_SOURCE_DIR}/certs/internal" "${PROJECT_SOURCE_DIR}/certs")

add_test(NAME verifier-program
         COMMAND /usr/bin/python3 -B -m pytest -q -p no:cacheprovider "${CMAKE_CURRENT_SOURCE_DIR}"
                 --ignore "${CMAKE_CURRENT_SOURCE_DIR}/test_memory.py"
                 --ignore "${CMAKE_CURRENT_SOURCE_DIR}/test_core.py"
                 --ignore "${CMAKE_CURRENT_SOURCE_DIR}/test_limits.py")
set_target_properties(knaphull-check-core PROPERTIES EXCLUDE_FROM_ALL OFF)
add_test(NAME verifier-core
         COMMAND /usr/bin/python3 -B -m pytest -q -p no:cacheprovider
                 "${CMAKE_CURRENT_SOURCE_DIR}/test_core.py" "${CMAKE_CURRENT_SOURCE_DIR}/test_limits.py")
add_test(NAME checkers-memory
         COMMAND /usr/bin/python3 -B -m pytest -q -p no:cacheprovider
                 "${CMAKE_CURRENT_SOURCE_DIR}/test_memory.py")
set_tests_properties(verifier-program verifier-core checkers-memory PROPERTIES
  ENVIRONMENT "KNAPHULL_BIN=$<TARGET_FILE_DIR:knaphull-check>")
# A sanitizer's own memory passes any cap.
set_tests_properties(checkers-memory PROPERTIES LABELS plain)
set_tests_properties(verifier-core PROPERTIES LABELS plain)
