# Build settings shared by the whole project and by the verifier when it is built alone.
include_guard(GLOBAL)

option(KNAPHULL_WERROR "Treat compiler warnings as errors" OFF)
set(KNAPHULL_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

list(APPEND CMAKE_MODULE_PATH "${CMAKE_CURRENT_LIST_DIR}")
include(GNUInstallDirs)

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
endif()

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

# Fused multiply-adds would make proposals, and so certificates, differ between processors.
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -ffp-contract=off -fno-semantic-interposition)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  # GCC 12 sees overlapping copies in ordinary std::string concatenation (its bug 105329).
  add_compile_options(-Wno-restrict)
endif()
if(KNAPHULL_WERROR)
  add_compile_options(-Werror)
endif()
if(KNAPHULL_SANITIZE)
  add_compile_options(-fsanitize=${KNAPHULL_SANITIZE} -fno-sanitize-recover=all)
  add_link_options(-fsanitize=${KNAPHULL_SANITIZE})
endif()

# Most of the time for a file goes into these.
function(knaphull_precompile target)
  target_precompile_headers(${target} PRIVATE <algorithm> <array> <chrono> <functional> <map> <memory>
    <numeric> <optional> <span> <stdexcept> <stop_token> <string> <vector> ${ARGN})
endfunction()

# In optimised code GCC 12 then warns about the standard library itself.
function(knaphull_precompile_if_sanitized target)
  if(KNAPHULL_SANITIZE)
    knaphull_precompile(${target})
  endif()
endfunction()
