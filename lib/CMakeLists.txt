find_package(FLINT REQUIRED)
find_package(TBB REQUIRED)

add_library(knaphull STATIC)
add_library(knaphull::knaphull ALIAS knaphull)
target_compile_features(knaphull PUBLIC cxx_std_20)
target_include_directories(knaphull
  PUBLIC "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>"
  PRIVATE "${CMAKE_CURRENT_SOURCE_DIR}")
target_link_libraries(knaphull PUBLIC knaphull::verifier PRIVATE FLINT::FLINT TBB::tbb)

foreach(part number model proof run checkpoint lp lattice search filter hull linear paper objective
             io audit plot)
  file(GLOB sources CONFIGURE_DEPENDS ${part}/*.cpp)
  target_sources(knaphull PRIVATE ${sources})
endforeach()

# Parts that bring a dependency or a target of their own.
foreach(part io checkpoint facets cli python mpi)
  add_subdirectory(${part})
endforeach()
