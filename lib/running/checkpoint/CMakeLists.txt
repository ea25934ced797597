# xxHash is compiled in from its header, so it is not needed at run time.
find_path(XXHASH_INCLUDE_DIR xxhash.h REQUIRED)
target_include_directories(knaphull SYSTEM PRIVATE "${XXHASH_INCLUDE_DIR}")
