# yajl ships no CMake package.
find_path(YAJL_INCLUDE_DIR yajl/yajl_parse.h)
find_library(YAJL_LIBRARY yajl)

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(YAJL REQUIRED_VARS YAJL_LIBRARY YAJL_INCLUDE_DIR)

if(YAJL_FOUND AND NOT TARGET YAJL::YAJL)
  add_library(YAJL::YAJL UNKNOWN IMPORTED GLOBAL)
  set_target_properties(YAJL::YAJL PROPERTIES
    IMPORTED_LOCATION "${YAJL_LIBRARY}"
    INTERFACE_INCLUDE_DIRECTORIES "${YAJL_INCLUDE_DIR}")
endif()
