if(KNAPHULL_INSTALL)
  knaphull_add_program_tests(install FILES test_install.py LABELS plain
    ENVIRONMENT "KNAPHULL_BUILD=${PROJECT_BINARY_DIR}" "CXX=${CMAKE_CXX_COMPILER}")
endif()
