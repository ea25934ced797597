#include "front/mpi/link.hpp"

#include <mpi.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <thread>
#include <utility>

#include "front/cli/exit_status.hpp"

namespace knaphull::mpi {

namespace {

using std::chrono::microseconds;

// Short waits are answered quickly, and long ones cost next to nothing.
template <typename IsOver>
void wait_until(IsOver is_over, const Link::Poll& poll) {
  for (microseconds waited(0); !is_over();) {
    poll();
    const microseconds pause = std::clamp(waited / 8, microseconds(20), microseconds(5000));
    std::this_thread::sleep_for(pause);
    waited += pause;
  }
}

void complete(MPI_Request& request, const Link::Poll& poll) {
  const auto is_complete = [&] {
    int done = 0;
    MPI_Test(&request, &done, MPI_STATUS_IGNORE);
    return done != 0;
  };
  wait_until(is_complete, poll);
}

// MPI counts in `int`, so a text travels in pieces. The last is shorter than this, or empty.
constexpr std::size_t piece_bytes = std::size_t{1} << 18;

int piece_at(const std::string& text, std::size_t start) {
  return static_cast<int>(std::min(piece_bytes, text.size() - start));
}

}  // namespace

std::string pack(const std::vector<std::string_view>& parts) {
  std::string packed;
  for (const std::string_view part : parts) {
    packed += std::to_string(part.size()) + ' ';
    packed += part;
  }
  return packed;
}

std::vector<std::string> unpack(std::string_view packed) {
  std::vector<std::string> parts;
  while (!packed.empty()) {
    const std::size_t space = packed.find(' ');
    const std::size_t size = std::stoull(std::string(packed.substr(0, space)));
    parts.emplace_back(packed.substr(space + 1, size));
    packed = packed.substr(space + 1 + size);
  }
  return parts;
}

Link::Link(int& argc, char**& argv) {
  int provided = 0;
  MPI_Init_thread(&argc, &argv, MPI_THREAD_SERIALIZED, &provided);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
  MPI_Comm_size(MPI_COMM_WORLD, &size_);
  // Every rank has a second thread, and on rank 0 any thread may be the one that calls MPI.
  MPI_Allreduce(MPI_IN_PLACE, &provided, 1, MPI_INT, MPI_MIN, MPI_COMM_WORLD);
  if (provided >= MPI_THREAD_SERIALIZED) return;
  if (rank_ == 0) {
    std::fputs(
        "knaphull-mpi: this MPI does not grant MPI_THREAD_SERIALIZED; use one that is built with "
        "support for threads\n",
        stderr);
  }
  MPI_Finalize();
  std::_Exit(cli::stopped);
}

Link::~Link() { MPI_Finalize(); }

void Link::send(int destination, Tag tag, const std::vector<std::string_view>& parts,
                const Poll& poll) const {
  const std::string packed = pack(parts);
  for (std::size_t start = 0; start <= packed.size(); start += piece_bytes) {
    MPI_Request request = MPI_REQUEST_NULL;
    MPI_Isend(packed.data() + start, piece_at(packed, start), MPI_BYTE, destination,
              static_cast<int>(tag), MPI_COMM_WORLD, &request);
    complete(request, poll);
  }
}

std::optional<Message> Link::try_receive(std::optional<Tag> tag) const {
  const int wanted = tag ? static_cast<int>(*tag) : MPI_ANY_TAG;
  int found = 0;
  MPI_Status status;
  // Open MPI takes in what has arrived only after a probe has missed.
  for (int attempt = 0; attempt < 2 && found == 0; ++attempt) {
    MPI_Iprobe(MPI_ANY_SOURCE, wanted, MPI_COMM_WORLD, &found, &status);
  }
  if (found == 0) return std::nullopt;
  std::string packed;
  for (int length = piece_bytes; length == piece_bytes;) {
    MPI_Probe(status.MPI_SOURCE, status.MPI_TAG, MPI_COMM_WORLD, &status);
    MPI_Get_count(&status, MPI_BYTE, &length);
    const std::size_t start = packed.size();
    packed.resize(start + static_cast<std::size_t>(length));
    MPI_Recv(packed.data() + start, length, MPI_BYTE, status.MPI_SOURCE, status.MPI_TAG,
             MPI_COMM_WORLD, MPI_STATUS_IGNORE);
  }
  return Message{status.MPI_SOURCE, static_cast<Tag>(status.MPI_TAG), unpack(packed)};
}

Message Link::receive(const Poll& poll) const {
  std::optional<Message> message;
  wait_until([&] { return (message = try_receive()).has_value(); }, poll);
  return std::move(*message);
}

void Link::broadcast(std::string& text, const Poll& poll) const {
  for (std::size_t start = 0; start < text.size(); start += piece_bytes) {
    MPI_Request request = MPI_REQUEST_NULL;
    MPI_Ibcast(text.data() + start, piece_at(text, start), MPI_BYTE, 0, MPI_COMM_WORLD, &request);
    complete(request, poll);
  }
}

void Link::abort(int status) const {
  MPI_Abort(MPI_COMM_WORLD, status);
  std::_Exit(status);
}

}  // namespace knaphull::mpi
