knaphull_add_tests(cone knaphull_test_support)
target_include_directories(cone-tests PRIVATE "${PROJECT_SOURCE_DIR}/certs")
# The plain run has tried these with more cases.
if(KNAPHULL_SANITIZE)
  set_tests_properties(cone PROPERTIES ENVIRONMENT "RC_PARAMS=seed=1 max_success=25")
endif()
