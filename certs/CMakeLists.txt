find_package(FLINT REQUIRED)

add_library(knaphull_verifier INTERFACE)
add_library(knaphull::verifier ALIAS knaphull_verifier)
target_include_directories(knaphull_verifier INTERFACE include)
