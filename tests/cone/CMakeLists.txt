knaphull_add_tests(cone knaphull_test_support)
target_include_directories(cone-tests PRIVATE "${PROJECT_SOURCE_DIR}/certs")
