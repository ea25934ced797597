option(KNAPHULL_BUILD_MPI "Build knaphull-mpi, if MPI is there" ${PROJECT_IS_TOP_LEVEL})
if(NOT KNAPHULL_BUILD_MPI OR NOT TARGET knaphull_program OR KNAPHULL_SANITIZE)
  return()
endif()

set(MPI_CXX_SKIP_MPICXX ON)
find_package(MPI QUIET COMPONENTS CXX)
if(NOT MPI_FOUND)
  message(STATUS "No MPI: knaphull-mpi will not be built")
  return()
endif()

add_executable(knaphull-mpi coordinator.cpp link.cpp main.cpp worker.cpp)
target_link_libraries(knaphull-mpi PRIVATE knaphull_program MPI::MPI_CXX)
