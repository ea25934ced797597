option(KNAPHULL_FUZZ "Build knaphull-fuzz with libFuzzer, which needs Clang" OFF)

add_executable(knaphull-fuzz fuzz.cpp)
target_include_directories(knaphull-fuzz PRIVATE "${PROJECT_SOURCE_DIR}/lib")

if(NOT KNAPHULL_FUZZ)
  target_link_libraries(knaphull-fuzz PRIVATE knaphull::knaphull)
  add_test(NAME fuzz-seeds
           COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/run" --replay $<TARGET_FILE:knaphull-fuzz>)
  return()
endif()

# Only what the parsers need is instrumented, which halves the build.
set(lib "${PROJECT_SOURCE_DIR}/lib")
file(GLOB_RECURSE parsers CONFIGURE_DEPENDS
     ${lib}/files/*.cpp ${lib}/foundation/*.cpp ${lib}/geometry/lp/*.cpp
     ${lib}/geometry/cone/lines.cpp ${lib}/questions/objective/*.cpp)
list(FILTER parsers EXCLUDE REGEX "/files/plot/[^/]+$")
find_package(FLINT REQUIRED)
add_library(knaphull_fuzzed STATIC ${parsers})
target_include_directories(knaphull_fuzzed PUBLIC "${lib}" "${lib}/include")
target_link_libraries(knaphull_fuzzed PUBLIC knaphull::verifier PRIVATE FLINT::FLINT YAJL::YAJL)
foreach(target knaphull_fuzzed knaphull_verifier knaphull-fuzz)
  target_compile_options(${target} PRIVATE -fsanitize=fuzzer-no-link)
endforeach()
target_compile_definitions(knaphull-fuzz PRIVATE KNAPHULL_LIBFUZZER)
target_link_libraries(knaphull-fuzz PRIVATE knaphull_fuzzed -fsanitize=fuzzer)
