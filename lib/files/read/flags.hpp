// Problems, objectives and names as the command line spells them. Each function throws an
// InputError that names the flag and the cause.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "knaphull/read.hpp"
#include "questions/objective/syntax.hpp"

namespace knaphull::detail {

/// Lists are separated by commas. In `upper`, `null`, `inf`, `*` or nothing means no bound, and
/// a single value holds for every item.
struct KnapsackFlags {
  std::string weights;
  std::string capacity;
  std::optional<std::string> relation = std::nullopt;
  std::optional<std::string> upper = std::nullopt;
  bool binary = false;
  std::optional<std::string> modulus = std::nullopt;
};

/// Validates as the knapsack shape of a JSON file does.
ProblemFile problem_from_flags(const KnapsackFlags& flags);
/// read_problem(), with the text of `--capacity`, whose meaning depends on the table's decimal
/// mark. `onto` stands in for that of the options.
ProblemFile problem_from_file(const std::string& path, const ReadOptions& options,
                              const std::optional<std::string>& capacity,
                              const std::optional<LocatedText>& onto = std::nullopt);
/// The text of `--objective` or `--onto`, or that of a file for `@FILE`. Messages call the former
/// `name`. Throws IoError too.
LocatedText text_from_flag(const std::string& name, const std::string& value,
                           const std::string& encoding);
/// The single value of `--upper` that goes with a file.
Integer upper_from_flag(std::string_view text);
/// The objective that `--profits` gives to a problem with so many variables.
LinearObjective objective_from_flag(std::string_view profits, std::size_t variables);
/// An integer, `p/q` or a decimal, given to `flag`, such as `--epsilon`.
Rational number_from_flag(std::string_view flag, std::string_view text);
/// The format that `--from` names.
FileFormat format_from_flag(std::string_view name);

}  // namespace knaphull::detail
