knaphull_add_tests(checkpoint knaphull::knaphull)

# Runs the pytest files of the calling folder, which may import programs.py from this one.
function(knaphull_add_program_tests name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "FILES;LABELS;ENVIRONMENT")
  if(NOT arg_FILES)
    set(arg_FILES .)
  endif()
  add_test(NAME ${name} WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
           COMMAND /usr/bin/python3 -B -m pytest -q -p no:cacheprovider ${arg_FILES})
  set(environment "KNAPHULL_BIN=${CMAKE_RUNTIME_OUTPUT_DIRECTORY}"
      "PYTHONPATH=${CMAKE_CURRENT_FUNCTION_LIST_DIR}:${PROJECT_BINARY_DIR}/python"
      "KNAPHULL_HAS_CGAL=$<TARGET_EXISTS:knaphull::cgal>" ${arg_ENVIRONMENT})
  set_tests_properties(${name} PROPERTIES LABELS "${arg_LABELS}" ENVIRONMENT "${environment}")
endfunction()

knaphull_add_program_tests(command-line FILES test_commands.py test_faults.py test_files.py
                           test_generators.py test_plot.py test_readers.py test_stored_checkpoints.py)
knaphull_add_program_tests(shadow-commands FILES test_shadows.py)
knaphull_add_program_tests(long-objectives FILES test_long_objectives.py LABELS plain)
knaphull_add_program_tests(round-trips FILES test_round_trips.py test_other_hulls.py LABELS plain)
knaphull_add_program_tests(long-runs FILES test_long_runs.py LABELS plain)
knaphull_add_program_tests(optima FILES test_optima.py LABELS plain)
knaphull_add_program_tests(cases FILES test_cases.py LABELS plain)
knaphull_add_program_tests(manual FILES test_manual.py LABELS plain)
