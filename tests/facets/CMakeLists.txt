knaphull_add_tests(facets knaphull_test_support)
# The plain run has tried these with more cases.
if(KNAPHULL_SANITIZE)
  set_tests_properties(facets PROPERTIES ENVIRONMENT "RC_PARAMS=seed=1 max_success=25")
endif()
