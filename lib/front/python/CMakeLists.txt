option(KNAPHULL_BUILD_PYTHON "Build the Python package into python/" ${KNAPHULL_BUILD_TESTS})
if(NOT KNAPHULL_BUILD_PYTHON OR KNAPHULL_SANITIZE)
  return()
endif()

find_package(Python QUIET COMPONENTS Interpreter Development.Module)
if(Python_FOUND)
  find_package(pybind11 CONFIG QUIET)
endif()
if(NOT pybind11_FOUND)
  message(STATUS "No pybind11 or no Python headers: the Python package will not be built")
  return()
endif()

set(package "${PROJECT_BINARY_DIR}/python/knaphull")
pybind11_add_module(knaphull-python NO_EXTRAS core.cpp)
set_target_properties(knaphull-python PROPERTIES
  OUTPUT_NAME _core
  LIBRARY_OUTPUT_DIRECTORY "${package}")
target_compile_definitions(knaphull-python PRIVATE KNAPHULL_VERSION="${PROJECT_VERSION}")
target_compile_options(knaphull-python PRIVATE $<$<CONFIG:Release>:-O1>)
target_link_libraries(knaphull-python PRIVATE knaphull_solve)
target_link_options(knaphull-python PRIVATE $<$<PLATFORM_ID:Linux>:LINKER:--exclude-libs,ALL>)

file(GLOB files RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}/knaphull" CONFIGURE_DEPENDS
  knaphull/*.py knaphull/*.pyi knaphull/py.typed)
foreach(file IN LISTS files)
  configure_file(knaphull/${file} "${package}/${file}" COPYONLY)
endforeach()
