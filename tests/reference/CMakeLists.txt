find_path(ISL_INCLUDE_DIR isl/ilp.h REQUIRED)
find_library(ISL_LIBRARY isl REQUIRED)

add_library(knaphull_reference STATIC integer_program.cpp judge.cpp reference.cpp)
target_include_directories(knaphull_reference SYSTEM PRIVATE "${ISL_INCLUDE_DIR}")
target_compile_options(knaphull_reference PRIVATE -O2)
target_link_libraries(knaphull_reference PUBLIC knaphull_test_support PRIVATE "${ISL_LIBRARY}")

add_executable(knaphull-reference main.cpp)
target_link_libraries(knaphull-reference PRIVATE knaphull_reference)
# A benchmark's baseline should not spend time loading libraries that it never calls.
target_link_options(knaphull-reference PRIVATE LINKER:--as-needed)
