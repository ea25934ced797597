# The proofs, and the checker extracted from them. Everything is generated in the build tree.
if(NOT PROJECT_IS_TOP_LEVEL OR KNAPHULL_SANITIZE)
  return()
endif()

find_program(KNAPHULL_COQC coqc)
find_program(KNAPHULL_OCAMLFIND ocamlfind)
if(KNAPHULL_OCAMLFIND)
  execute_process(COMMAND "${KNAPHULL_OCAMLFIND}" query zarith
                  RESULT_VARIABLE zarith_status OUTPUT_QUIET ERROR_QUIET)
endif()
if(NOT KNAPHULL_COQC OR NOT KNAPHULL_OCAMLFIND OR NOT zarith_status EQUAL 0)
  message(STATUS "Skipping knaphull-check-formal and its proofs: coqc or Zarith is missing")
  return()
endif()

set(compiled "${CMAKE_CURRENT_BINARY_DIR}/theories")
file(MAKE_DIRECTORY "${compiled}")
file(GLOB theories CONFIGURE_DEPENDS theories/*.v)
foreach(theory IN LISTS theories)
  cmake_path(GET theory STEM name)
  # A file names all that it needs from this folder on one line.
  file(STRINGS "${theory}" line REGEX "^From Knaphull Require")
  string(REGEX REPLACE "^From Knaphull Require [A-Za-z]+" "" line "${line}")
  string(REGEX MATCHALL "[A-Za-z]+" needs "${line}")
  list(TRANSFORM needs REPLACE ".+" "${compiled}/\\0.vo")
  set(outputs "${compiled}/${name}.vo")
  if(name STREQUAL "Extract")
    list(APPEND outputs "${compiled}/proved.ml" "${compiled}/proved.mli")
  endif()
  list(APPEND all_outputs ${outputs})
  add_custom_command(
    OUTPUT ${outputs}
    COMMAND "${KNAPHULL_COQC}" -q -noglob -Q . Knaphull -o "${name}.vo" "${theory}"
    DEPENDS "${theory}" ${needs}
    WORKING_DIRECTORY "${compiled}"
    COMMENT "Checking ${name}.v"
    VERBATIM)
endforeach()
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${theories})
add_custom_target(knaphull-proofs DEPENDS ${all_outputs})

file(CONFIGURE OUTPUT version.ml CONTENT "let number = \"@PROJECT_VERSION@\"\n" @ONLY)
# In the order in which OCaml must link them.
set(modules limits text lengths read_problem read_objective read_cone read_preface
            layout axes splitter gain_limits read_shadow read_claim read_proof
            words verify arguments goal)
list(TRANSFORM modules REPLACE ".+" "${CMAKE_CURRENT_SOURCE_DIR}/checker/\\0.ml")
list(PREPEND modules "${CMAKE_CURRENT_SOURCE_DIR}/checker/memory.c"
     "${CMAKE_CURRENT_SOURCE_DIR}/checker/number.ml" "${compiled}/proved.mli"
     "${compiled}/proved.ml" "${CMAKE_CURRENT_BINARY_DIR}/version.ml")
set_target_properties(knaphull-proofs PROPERTIES
  COMPILED_THEORIES "${compiled}" OCAML_MODULES "${modules}")

# Builds the checker's modules and MAIN into the program NAME. The compiler writes next to its
# sources, so it gets copies.
function(knaphull_add_ocaml_program name main)
  get_target_property(sources knaphull-proofs OCAML_MODULES)
  list(APPEND sources "${main}")
  list(TRANSFORM sources REPLACE ".*/" "" OUTPUT_VARIABLE copies)
  set(scratch "${CMAKE_CURRENT_BINARY_DIR}/${name}.dir")
  set(program "${PROJECT_BINARY_DIR}/bin/${name}")
  file(MAKE_DIRECTORY "${scratch}" "${PROJECT_BINARY_DIR}/bin")
  add_custom_command(
    OUTPUT "${program}"
    COMMAND "${CMAKE_COMMAND}" -E copy ${sources} .
    COMMAND "${KNAPHULL_OCAMLFIND}" ocamlopt -inline 100 -package zarith -linkpkg
            "$<$<BOOL:${KNAPHULL_WERROR}>:-warn-error;+a>" ${copies} -o "${program}"
    DEPENDS ${sources}
    WORKING_DIRECTORY "${scratch}"
    COMMENT "Building ${name}"
    COMMAND_EXPAND_LISTS VERBATIM)
  add_custom_target(${name} ALL DEPENDS "${program}")
  add_dependencies(${name} knaphull-proofs)
endfunction()

knaphull_add_ocaml_program(knaphull-check-formal "${CMAKE_CURRENT_SOURCE_DIR}/checker/main.ml")
