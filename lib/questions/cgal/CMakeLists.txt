# CGAL's triangulations are under the GPL, so they stay out of the knaphull target.
option(KNAPHULL_WITH_CGAL "Build the cross-check if CGAL is installed" ON)
if(NOT KNAPHULL_WITH_CGAL)
  return()
endif()

# Only CGAL's combinatorial headers are used. Its CMake package would add libraries and rounding
# flags that they do not need.
find_path(KNAPHULL_CGAL_INCLUDE_DIR CGAL/Triangulation.h)
find_path(KNAPHULL_BOOST_INCLUDE_DIR boost/container/small_vector.hpp)
if(NOT KNAPHULL_CGAL_INCLUDE_DIR OR NOT KNAPHULL_BOOST_INCLUDE_DIR)
  message(STATUS "CGAL was not found: building without the cross-check")
  return()
endif()

add_library(knaphull_cgal STATIC cgal_boundary.cpp convex_hull.cpp cross_check.cpp echelon.cpp)
add_library(knaphull::cgal ALIAS knaphull_cgal)
set_target_properties(knaphull_cgal PROPERTIES EXPORT_NAME cgal)
target_include_directories(knaphull_cgal PRIVATE "${CMAKE_CURRENT_SOURCE_DIR}/../..")
target_include_directories(knaphull_cgal SYSTEM PRIVATE
  "${KNAPHULL_CGAL_INCLUDE_DIR}" "${KNAPHULL_BOOST_INCLUDE_DIR}")
target_compile_definitions(knaphull_cgal PUBLIC KNAPHULL_WITH_CGAL PRIVATE CGAL_NDEBUG)
target_link_libraries(knaphull_cgal PUBLIC knaphull PRIVATE FLINT::FLINT)
