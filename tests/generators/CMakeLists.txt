knaphull_add_tests(generators knaphull_reference)
set_tests_properties(generators PROPERTIES ENVIRONMENT "RC_PARAMS=seed=1 max_success=300")
