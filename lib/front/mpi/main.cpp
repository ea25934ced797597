// The program knaphull-mpi. Rank 0 is the ordinary command line, with other ranks for threads.
#include <string>
#include <vector>

#include "front/cli/program.hpp"
#include "front/cli/shadow_answer.hpp"
#include "front/mpi/ranks.hpp"

int main(int argc, char** argv) {
  using namespace knaphull;
  cli::prepare_process();
  const mpi::Link link(argc, argv);
  if (link.rank() != 0) {
    mpi::work(link);
    return cli::answered;
  }

  bool workers_busy = false;
  const auto solve = [&](const auto& request, const ProblemFile& file, const Options& options) {
    if (!file.onto.empty()) {
      cli::Answer answer = cli::shadow_answer(request, file, options);
      answer.notes.emplace_back("note: a shadow is not divided among ranks; rank 0 computed it");
      return answer;
    }
    workers_busy = link.size() > 1;
    cli::Answer answer = workers_busy ? mpi::coordinate(link, request, file, options)
                                      : mpi::scheduled_answer(request, file, options, {});
    workers_busy = false;
    return answer;
  };
  const cli::ExitStatus status = cli::run_program(
      cli::Program::knaphull_mpi, std::vector<std::string>(argv + 1, argv + argc), solve);
  if (workers_busy) link.abort(status);
  for (int rank = 1; rank < link.size(); ++rank) link.send(rank, mpi::Tag::quit, {}, [] {});
  return status;
}
