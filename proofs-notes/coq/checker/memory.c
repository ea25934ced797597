/* GMP and OCaml's collector cannot raise an exception when the memory runs out, and would abort. */
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

#include <caml/misc.h>
#include <caml/mlvalues.h>
#include <gmp.h>

static int exit_status;

value knaphull_stop_for_memory(value unit) {
  (void)unit;
  fputs("knaphull-check-formal: out of memory\n", stderr);
  _Exit(exit_status);
}

static void *checked(void *block, size_t bytes) {
  if (block == NULL && bytes > 0) knaphull_stop_for_memory(Val_unit);
  return block;
}

static void *allocate(size_t bytes) { return checked(malloc(bytes), bytes); }

static void *resize(void *block, size_t old_bytes, size_t bytes) {
  (void)old_bytes;
  return checked(realloc(block, bytes), bytes);
}

static void stop_runtime(char *format, va_list arguments) {
  if (strstr(format, "memory") != NULL) knaphull_stop_for_memory(Val_unit);
  fputs("knaphull-check-formal: ", stderr);
  vfprintf(stderr, format, arguments);
  fputc('\n', stderr);
  _Exit(exit_status);
}

/* A vector is walked by recursion, and may have as many entries as --max-rows allows. */
static void widen_stack(void) {
  const rlim_t wanted = (rlim_t)120 << 20;
  struct rlimit stack;
  if (getrlimit(RLIMIT_STACK, &stack) != 0 || stack.rlim_cur >= wanted) return;
  stack.rlim_cur = stack.rlim_max < wanted ? stack.rlim_max : wanted;
  setrlimit(RLIMIT_STACK, &stack);
}

value knaphull_exit_on_lack_of_memory(value status) {
  widen_stack();
  exit_status = Int_val(status);
  mp_set_memory_functions(allocate, resize, NULL);
  caml_fatal_error_hook = stop_runtime;
  return Val_unit;
}
