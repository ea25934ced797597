#include "check/memory.hpp"

#include <cstdlib>
#include <new>

#include <flint/flint.h>
#include <gmp.h>

namespace knaphull::certs {

namespace {

void* checked(void* block, bool is_empty) {
  if (block == nullptr && !is_empty) std::get_new_handler()();
  return block;
}

void* allocate(std::size_t bytes) { return checked(std::malloc(bytes), bytes == 0); }

void* allocate_zeros(std::size_t count, std::size_t bytes) {
  return checked(std::calloc(count, bytes), count == 0 || bytes == 0);
}

void* resize(void* block, std::size_t bytes) {
  return checked(std::realloc(block, bytes), bytes == 0);
}

void* resize_for_gmp(void* block, std::size_t /*old_bytes*/, std::size_t bytes) {
  return resize(block, bytes);
}

}  // namespace

void on_lack_of_memory(void (*stop)()) {
  std::set_new_handler(stop);
  mp_set_memory_functions(allocate, resize_for_gmp, nullptr);
  __flint_set_memory_functions(allocate, allocate_zeros, resize, std::free);
}

}  // namespace knaphull::certs
