find_package(FLINT REQUIRED)
find_package(TBB REQUIRED)

add_library(knaphull STATIC)
add_library(knaphull::knaphull ALIAS knaphull)
target_compile_features(knaphull PUBLIC cxx_std_20)
target_include_directories(knaphull
  PUBLIC "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>"
  PRIVATE "${CMAKE_CURRENT_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}/certs/internal")
target_link_libraries(knaphull PUBLIC knaphull::verifier PRIVATE FLINT::FLINT TBB::tbb)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS
  foundation/*.cpp geometry/*.cpp running/*.cpp questions/*.cpp files/*.cpp)
list(FILTER sources EXCLUDE REGEX "/questions/(cgal|choice)/[^/]+$")
target_sources(knaphull PRIVATE ${sources})
knaphull_precompile_if_sanitized(knaphull)

# Parts that bring a dependency or a target of their own.
foreach(part running/checkpoint questions/cgal questions/choice files/text
             front/cli front/python front/mpi)
  add_subdirectory(${part})
endforeach()
