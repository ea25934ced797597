knaphull_add_tests(properties knaphull_reference)
target_sources(properties-tests PRIVATE families.cpp)
set_tests_properties(properties PROPERTIES ENVIRONMENT "RC_PARAMS=seed=1 max_success=25")

# Brute force is cheap enough for many more problems.
add_test(NAME properties-brute-force COMMAND properties-tests "[brute-force]")
set_tests_properties(properties-brute-force PROPERTIES
  ENVIRONMENT "RC_PARAMS=seed=2 max_success=250")
