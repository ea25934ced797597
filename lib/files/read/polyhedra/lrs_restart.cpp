#include "files/read/polyhedra/lrs_restart.hpp"

#include <set>
#include <vector>

#include "files/text/words.hpp"

namespace knaphull::detail {

namespace {

struct Run {
  /// From its first line to the end of the file.
  std::string_view text;
  std::vector<Place> rows = {};
};

std::vector<Run> runs_of(std::string_view text) {
  std::vector<Run> runs = {{text}};
  // Where the next run would start: at the first banner since the last row.
  std::string_view banner;
  bool in_matrix = false;
  while (!text.empty()) {
    const std::string_view from_here = text;
    const std::string_view line = trimmed(take_line(text));
    if (line == "end") break;
    if (line == "begin" && first_word(text) == "*****") {
      if (in_matrix && banner.empty()) break;
      if (in_matrix) runs.push_back({banner});
      in_matrix = true;
      banner = {};
    } else if (in_matrix && banner.empty() && has(line, "*lrs")) {
      banner = from_here.substr(from_here.find("*lrs"));
    } else if (in_matrix && starts_number(line) && line.find_first_of(" \t") != line.npos) {
      runs.back().rows.push_back(line);
      banner = {};
    }
  }
  return runs;
}

}  // namespace

std::string_view after_last_restart(Source& source) {
  if (!has(source.text(), "*lrs")) return source.text();
  const std::vector<Run> runs = runs_of(source.text());
  if (runs.size() == 1) return source.text();
  const std::set<std::string_view> kept(runs.back().rows.begin(), runs.back().rows.end());
  for (const Run& run : runs) {
    for (const Place row : run.rows) {
      // The overflow may have cut the row short.
      const auto match = kept.lower_bound(row);
      if (match != kept.end() && match->starts_with(row)) continue;
      source.fail(row,
                  "lrs restarted after this row, and its last matrix lacks it; run lrs with "
                  "an output file, or use lrsgmp");
    }
  }
  source.note("restart", runs.back().text, "lrs restarted here, so only its last matrix is read");
  return runs.back().text;
}

}  // namespace knaphull::detail
