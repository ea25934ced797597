if(NOT TARGET knaphull-check-formal)
  return()
endif()

knaphull_add_ocaml_program(formal-batch "${CMAKE_CURRENT_SOURCE_DIR}/batch.ml")

get_target_property(theories knaphull-proofs COMPILED_THEORIES)
add_test(NAME formal
         COMMAND /usr/bin/python3 -B -m pytest -q -p no:cacheprovider "${CMAKE_CURRENT_SOURCE_DIR}")
set_property(TEST formal PROPERTY LABELS plain)
set_property(TEST formal PROPERTY ENVIRONMENT "KNAPHULL_BIN=${PROJECT_BINARY_DIR}/bin"
             "KNAPHULL_COQC=${KNAPHULL_COQC}" "KNAPHULL_THEORIES=${theories}")
