if(TARGET knaphull::cgal)
  knaphull_add_tests(facets knaphull::cgal knaphull_test_support)
endif()
