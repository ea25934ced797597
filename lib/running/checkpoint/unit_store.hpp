// The files of a checkpoint. docs/clusters.md gives their format.
#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "running/units/scheduler.hpp"

namespace knaphull::detail {

/// Whether the directory holds a checkpoint of version 1. It keeps that version as it grows.
bool is_checkpoint_1(const std::string& directory);

/// A directory that belongs to one run. Any number of processes may share it.
struct Checkpoint {
  /// Creates and claims the directory if need be. Throws InputError if it belongs to another run,
  /// and IoError if it cannot be written.
  Checkpoint(std::string path, const std::string& run_identity);

  std::string directory;
  /// The lines with which each of its files starts.
  std::string heading;
};

/// The saved units of one stage. Safe to use from several threads at once.
class UnitStore {
 public:
  UnitStore(const Checkpoint& checkpoint, const Stage& stage);

  /// Nothing if the unit is missing, damaged, or was computed for another stage identity.
  [[nodiscard]] std::optional<UnitOutput> load(std::size_t unit) const;
  void save(std::size_t unit, const UnitOutput& output) const;

 private:
  [[nodiscard]] std::string path_of(std::size_t unit) const;
  [[nodiscard]] std::string heading_of(std::size_t unit) const;

  std::string path_prefix_;
  std::string heading_;
};

}  // namespace knaphull::detail
