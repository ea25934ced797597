if(NOT TARGET knaphull-check-formal)
  return()
endif()

knaphull_add_ocaml_program(formal-batch "${CMAKE_CURRENT_SOURCE_DIR}/batch.ml")
