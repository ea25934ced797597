#include "files/read/flags.hpp"

#include <vector>

#include "files/draft/items.hpp"
#include "files/read/formats.hpp"
#include "files/text/decode.hpp"
#include "files/text/words.hpp"
#include "knaphull/errors.hpp"

namespace knaphull::detail {

namespace {

Rational flag_number(Source& source, std::string_view flag, std::string_view word) {
  if (word.empty()) source.fail(flag, "a number is missing");
  return source.number(word, flag);
}

std::vector<std::string_view> list_entries(Source& source, std::string_view flag,
                                           std::string_view list) {
  std::vector<std::string_view> entries;
  do {
    const std::string_view entry = trimmed(take(list, list.find(',')));
    if (!entries.empty() && entry.size() == 3 && entry.front() == '0' && is_digits(entry)) {
      source.fail(flag, cited(entry) + " looks like the thousands of the number before it, but " +
                            "here commas separate the entries");
    }
    entries.push_back(entry);
  } while (skip_prefix(list, ","));
  return entries;
}

std::vector<std::string_view> entry_per_variable(Source& source, std::string_view flag,
                                                 std::string_view list, std::size_t variables) {
  std::vector<std::string_view> entries = list_entries(source, flag, list);
  if (entries.size() != variables) {
    source.fail(flag, "the list has " + counted(entries.size(), "value") +
                          ", but the problem has " + counted(variables, "variable"));
  }
  return entries;
}

}  // namespace

ProblemFile problem_from_flags(const KnapsackFlags& flags) {
  Source source("the command line", "");
  Items items(source);
  if (flags.relation) {
    items.set_relation(relation_named(source, trimmed(*flags.relation), "--relation"));
  }
  if (flags.modulus) {
    items.set_modulus(flag_number(source, "--modulus", trimmed(*flags.modulus)), "--modulus");
  }
  for (const std::string_view weight : list_entries(source, "--weights", flags.weights)) {
    items.add(flag_number(source, "--weights", weight), "--weights");
  }
  items.set_capacity(flag_number(source, "--capacity", trimmed(flags.capacity)), "--capacity");
  if (flags.upper) {
    const std::string_view list = trimmed(*flags.upper);
    const auto bounds = list.empty() || has(list, ",")
                            ? entry_per_variable(source, "--upper", list, items.size())
                            : std::vector(items.size(), list);
    for (std::size_t i = 0; i < bounds.size(); ++i) {
      if (means_no_bound(bounds[i])) continue;
      items.set_upper(i, flag_number(source, "--upper", bounds[i]), "--upper");
    }
  }
  ProblemFile file{to_problem(source, items.finish("--weights"))};
  if (flags.binary) restrict_to_binary(file.problem);
  file.notes = source.take_notes();
  return file;
}

LocatedText text_from_flag(const std::string& name, const std::string& value,
                           const std::string& encoding) {
  if (!value.starts_with('@')) return typed_text(name, value);
  const std::string path = value.substr(1);
  const std::string text = decode(read_bytes(path), encoding, input_name(path)).text;
  return {text, [path, text](std::size_t position) {
            Source source(input_name(path), text);
            return source.where(source.text().substr(position, 0));
          }};
}

Integer upper_from_flag(std::string_view text) {
  if (has(text, ",")) {
    throw InputError(
        "a list in --upper applies to --weights, not to a file; a single value bounds every "
        "variable");
  }
  // A point could be a decimal mark or, as in the file, a thousands separator.
  const Rational value = number_from_flag("--upper", text);
  if (has(text, ".") || value.denominator() != 1) {
    throw InputError("--upper: expected an integer without a point, not " + cited(text));
  }
  return value.numerator();
}

LinearObjective objective_from_flag(std::string_view profits, std::size_t variables) {
  Source source("the command line", "");
  Terms terms;
  for (const auto profit : entry_per_variable(source, "--profits", profits, variables)) {
    terms.push_back({terms.size(), flag_number(source, "--profits", profit)});
  }
  return to_objective(source, "--profits", terms, 0, variables);
}

Rational number_from_flag(std::string_view flag, std::string_view text) {
  Source source("the command line", "");
  return flag_number(source, flag, trimmed(text));
}

FileFormat format_from_flag(std::string_view name) {
  if (const auto format = format_named(lowercase(name))) return *format;
  throw InputError("--from: the format " + cited(name) + " is not one of " + format_list());
}

}  // namespace knaphull::detail
