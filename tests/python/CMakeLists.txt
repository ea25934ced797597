if(TARGET knaphull-python)
  knaphull_add_program_tests(python LABELS plain)
endif()
