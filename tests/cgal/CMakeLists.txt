if(TARGET knaphull::cgal)
  knaphull_add_tests(cross-check knaphull::cgal knaphull_test_support)
endif()
