// Messages between rank 0 and the other ranks. Only link.cpp includes MPI.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace knaphull::mpi {

enum class Tag {
  // From rank 0.
  job,
  stage,
  unit,
  saved_unit,
  stage_end,
  quit,
  // To rank 0.
  output,
  verified,
  failure,
};

/// Any number of strings, packed for sending.
std::string pack(const std::vector<std::string_view>& parts);
std::vector<std::string> unpack(std::string_view packed);

struct Message {
  int source;
  Tag tag;
  std::vector<std::string> parts;
};

/// MPI, from its start to its end. Waiting ranks sleep, where MPI's own waits would keep a core
/// busy. Only one may exist, and only one thread at a time may use it.
class Link {
 public:
  /// Called during each wait. If it throws out of send() or broadcast(), only abort() may follow.
  using Poll = std::function<void()>;

  /// Ends every rank, with a message, if MPI does not allow that use of threads on one of them.
  Link(int& argc, char**& argv);
  Link(const Link&) = delete;
  Link& operator=(const Link&) = delete;
  ~Link();

  [[nodiscard]] int rank() const { return rank_; }
  [[nodiscard]] int size() const { return size_; }

  void send(int destination, Tag tag, const std::vector<std::string_view>& parts,
            const Poll& poll) const;
  /// With a tag, only a message that has it.
  [[nodiscard]] std::optional<Message> try_receive(std::optional<Tag> tag = std::nullopt) const;
  [[nodiscard]] Message receive(const Poll& poll) const;
  /// Copies rank 0's text over the others', which must have its size already.
  void broadcast(std::string& text, const Poll& poll) const;
  /// Ends every rank, and mpirun with this exit status.
  [[noreturn]] void abort(int status) const;

 private:
  int rank_ = 0;
  int size_ = 1;
};

}  // namespace knaphull::mpi
