# Compiling is the test. note_readings.cpp is here to stay in step with the public headers.
add_library(released-aggregates OBJECT aggregates.cpp note_readings.cpp)
target_compile_options(released-aggregates PRIVATE -O0)
target_link_libraries(released-aggregates PRIVATE knaphull::knaphull)

knaphull_add_program_tests(releases FILES test_answers.py test_claimed.py LABELS plain)

if(TARGET knaphull-python)
  file(GLOB archives CONFIGURE_DEPENDS */commands.jsonl.xz)
  list(TRANSFORM archives REPLACE "/[^/]*$" "" OUTPUT_VARIABLE releases)
  # This test fails if the first report of progress is on the top of the tree, which depends on the
  # clock. The next release's form of it allows for that.
  set(timed 184665c/test_package.py::test_progress_runs_on_the_calling_thread_and_may_raise)
  knaphull_add_program_tests(releases-python LABELS plain
    FILES test_arguments.py ${releases} --import-mode=importlib --rootdir=. --deselect=${timed})
endif()
