// The commands and the options, and which belongs to which.
#pragma once

#include <functional>
#include <map>
#include <span>
#include <string>
#include <string_view>

#include "front/cli/request.hpp"

namespace knaphull::cli {

struct CommandUsage {
  Command command;
  std::string_view name;
  /// The values of --format, separated by `|`. Empty if the command has no such option.
  std::string_view formats;
  std::string_view summary;
  std::string_view example;
};

/// The options that were given, by name, with "" for a switch. The file is called `PROBLEM`.
using Given = std::map<std::string, std::string, std::less<>>;

/// The command that the first argument names. Throws InputError if it names none.
const CommandUsage& find_command(Program program, std::string_view name);
/// The text of `knaphull --help`.
std::string overview(Program program);
/// Reads the arguments after the command. With --help, its value is the command's help text.
/// Throws InputError for an option that is unknown, repeated, or not this command's.
Given read_options(Program program, const CommandUsage& usage,
                   std::span<const std::string> arguments);

}  // namespace knaphull::cli
