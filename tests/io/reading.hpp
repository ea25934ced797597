// Tables of texts, each with what it means or why it is refused.
#pragma once

#include "support/catch.hpp"

#include <string>
#include <vector>

#include "io/describe.hpp"
#include "knaphull/errors.hpp"

namespace knaphull::test {

struct Reading {
  std::string text;
  /// As describe() spells it; or, after `!`, a part of the error message.
  std::string outcome;
  /// A part of the notes. If empty, there must be no note.
  std::string note = {};
};

inline void check(const std::string& name, const std::vector<Reading>& readings,
                  const ReadOptions& options = {}) {
  for (const Reading& reading : readings) {
    INFO(reading.text.substr(0, 400));
    if (reading.outcome.starts_with('!')) {
      CHECK_THROWS_MATCHES(parse_problem(reading.text, options, name), InputError,
                           message_has(reading.outcome.substr(1)));
      continue;
    }
    const ProblemFile file = parse_problem(reading.text, options, name);
    CHECK(describe(file) == reading.outcome);
    std::string notes;
    for (const std::string& note : file.notes) notes += note + "\n";
    CHECK_THAT(notes, mentions(reading.note));
    CHECK(notes.empty() == reading.note.empty());
  }
}

}  // namespace knaphull::test
