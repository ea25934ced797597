if(TARGET knaphull-mpi)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI QUIET REQUIRED COMPONENTS CXX)
  add_library(single-threaded-mpi MODULE single_threaded.cpp)
  target_link_libraries(single-threaded-mpi PRIVATE MPI::MPI_CXX)
  knaphull_add_program_tests(mpi LABELS plain
    ENVIRONMENT "KNAPHULL_SINGLE_THREADED_MPI=$<TARGET_FILE:single-threaded-mpi>")
endif()

add_executable(unit-times unit_times.cpp)
target_include_directories(unit-times PRIVATE "${PROJECT_SOURCE_DIR}/lib")
target_link_libraries(unit-times PRIVATE knaphull::knaphull)
