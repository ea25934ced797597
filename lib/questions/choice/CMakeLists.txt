# A target of its own, because it calls knaphull::cgal where that exists.
add_library(knaphull_solve STATIC EXCLUDE_FROM_ALL solve.cpp)
target_include_directories(knaphull_solve PUBLIC ../..)
target_link_libraries(knaphull_solve PUBLIC knaphull::knaphull
  $<TARGET_NAME_IF_EXISTS:knaphull::cgal>)
