// Preloaded into knaphull-mpi, this makes MPI report no support for threads.
#include <mpi.h>

// NOLINTNEXTLINE(readability-identifier-naming)
int MPI_Init_thread(int* argc, char*** argv, int required, int* provided) {
  const int status = PMPI_Init_thread(argc, argv, required, provided);
  *provided = MPI_THREAD_SINGLE;
  return status;
}
