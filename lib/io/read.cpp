#include "knaphull/read.hpp"

#include "io/decode.hpp"
#include "io/formats.hpp"

namespace knaphull {

ProblemFile parse_problem(std::string_view content, const ReadOptions& options,
                          const std::string& name) {
  detail::Source source(name, detail::decode(content, options.encoding, name).text);
  ProblemFile file = detail::read_json(source);
  file.notes = source.take_notes();
  return file;
}

ProblemFile read_problem(const std::string& path, const ReadOptions& options) {
  return parse_problem(detail::read_bytes(path), options, detail::input_name(path));
}

}  // namespace knaphull
