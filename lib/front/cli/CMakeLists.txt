option(KNAPHULL_BUILD_CLI "Build the program knaphull" ${PROJECT_IS_TOP_LEVEL})
if(NOT KNAPHULL_BUILD_CLI)
  return()
endif()

find_package(CLI11 REQUIRED)
find_package(Threads REQUIRED)

# Options, files and signals, which knaphull-mpi shares.
add_library(knaphull_program STATIC
  answer.cpp console.cpp input.cpp items_table.cpp program.cpp request.cpp shadow_answer.cpp
  usage.cpp watchdog.cpp)
target_include_directories(knaphull_program PUBLIC ../..)
target_compile_definitions(knaphull_program PRIVATE KNAPHULL_VERSION="${PROJECT_VERSION}")
target_link_libraries(knaphull_program
  PUBLIC knaphull::knaphull
  PRIVATE CLI11::CLI11 FLINT::FLINT Threads::Threads)
# No time is spent in this code, and it compiles twice as fast like this.
target_compile_options(knaphull_program PRIVATE $<$<CONFIG:Release>:-O1>)
knaphull_precompile_if_sanitized(knaphull_program)

add_executable(knaphull-cli main.cpp)
set_target_properties(knaphull-cli PROPERTIES OUTPUT_NAME knaphull)
target_link_libraries(knaphull-cli PRIVATE knaphull_program knaphull_solve)
