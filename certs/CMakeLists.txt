# The verifier is part of knaphull's build, and also a project by itself: cmake -S certs.
cmake_minimum_required(VERSION 3.22)
if(CMAKE_SOURCE_DIR STREQUAL CMAKE_CURRENT_SOURCE_DIR)
  include(../cmake/version.cmake)
  project(knaphull-verifier VERSION ${knaphull_release} LANGUAGES CXX)
  include(../cmake/settings.cmake)
endif()

find_package(FLINT REQUIRED)
find_package(Threads REQUIRED)

file(GLOB core CONFIGURE_DEPENDS core/*.cpp)
add_library(knaphull_verifier_core OBJECT ${core})
target_include_directories(knaphull_verifier_core PUBLIC . include)
target_link_libraries(knaphull_verifier_core PUBLIC FLINT::FLINT)
knaphull_precompile_if_sanitized(knaphull_verifier_core)

add_executable(knaphull-check-core EXCLUDE_FROM_ALL alone/main.cpp)
target_link_libraries(knaphull-check-core PRIVATE knaphull_verifier_core)

file(GLOB sources CONFIGURE_DEPENDS */*.cpp)
list(FILTER sources EXCLUDE REGEX "/(alone|check|core)/[^/]+$")
add_library(knaphull_verifier STATIC ${sources} $<TARGET_OBJECTS:knaphull_verifier_core>)
knaphull_precompile_if_sanitized(knaphull_verifier)
add_library(knaphull::verifier ALIAS knaphull_verifier)
set_target_properties(knaphull_verifier PROPERTIES EXPORT_NAME verifier)
target_compile_features(knaphull_verifier PUBLIC cxx_std_20)
target_include_directories(knaphull_verifier
  PUBLIC "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>"
  PRIVATE . internal)
target_link_libraries(knaphull_verifier PRIVATE FLINT::FLINT)

add_executable(knaphull-check check/arguments.cpp check/goal.cpp check/main.cpp check/memory.cpp)
target_include_directories(knaphull-check PRIVATE .)
target_compile_definitions(knaphull-check PRIVATE KNAPHULL_VERSION="${PROJECT_VERSION}")
target_link_libraries(knaphull-check PRIVATE knaphull::verifier FLINT::FLINT Threads::Threads)

# Within knaphull, the project's own package installs these.
if(PROJECT_NAME STREQUAL "knaphull-verifier")
  install(TARGETS knaphull-check knaphull_verifier)
  install(DIRECTORY include/ TYPE INCLUDE)
  file(GLOB pages *.md)
  install(FILES ${pages} TYPE DOC)
  install(DIRECTORY examples TYPE DOC FILES_MATCHING PATTERN "*.cert")
endif()
