if(TARGET knaphull-mpi)
  knaphull_add_program_tests(mpi LABELS plain)
endif()

add_executable(unit-times unit_times.cpp)
target_include_directories(unit-times PRIVATE "${PROJECT_SOURCE_DIR}/lib")
target_link_libraries(unit-times PRIVATE knaphull::knaphull)
