// Another program's vertices, rays and lines, held against the certified ones.
#pragma once

#include <cstddef>
#include <stop_token>
#include <string>
#include <string_view>
#include <vector>

#include "files/draft/draft.hpp"
#include "knaphull/generators.hpp"
#include "knaphull/read.hpp"
#include "knaphull/shadow.hpp"

namespace knaphull::detail {

struct Claim {
  /// Where it stands in its file.
  std::size_t line = 0;
  std::vector<Rational> coordinates;
  GeneratorKind kind = GeneratorKind::point;
};

/// Reads plain rows, CSV, JSON, `.ext`, `.poi` or Normaliz's hull output; `-` is standard input.
/// Columns whose header has the problem's names in another order are put in the problem's.
/// Cheap, so call it before the vertices are computed. Throws IoError or InputError.
/// `notes` receives what the user should be told about the file.
std::vector<Claim> read_claims(const std::string& path, const ProblemFile& file,
                               std::vector<std::string>& notes);
/// The same for the bytes of a file, which messages call `name`.
std::vector<Claim> parse_claims(std::string_view content, const ProblemFile& file,
                                const std::string& name, std::vector<std::string>* notes = nullptr);

struct Fault {
  enum class Kind {
    infeasible,
    no_vertex,
    duplicate,
    missing,
    no_ray,
    no_line,
    missing_ray,
    missing_line
  };

  Kind kind;
  /// The claim's line; 0 for what is missing.
  std::size_t line;
  std::vector<Rational> point;
  std::string reason;
};

/// The faults of the claims in their order, then what is missing. None means that the claims are
/// exactly the generators of `hull`, up to steps along its lines and the lengths of directions.
/// `hull` must be that of `file.problem`. A stop request makes it throw Interrupted.
std::vector<Fault> audit(const ProblemFile& file, const Generators& hull,
                         const std::vector<Claim>& claims, const std::stop_token& stop = {});
/// The same for a shadow, whose `space` is from image_space().
std::vector<Fault> audit_shadow(ProblemFile space, const Shadow& shadow,
                                const std::vector<Claim>& claims, const std::stop_token& stop = {});

/// Such as `not-a-vertex` or `missing-ray`.
std::string_view fault_name(Fault::Kind kind);
/// One fault a line, such as `duplicate 0 9 (line 3): line 1 has it already`.
std::string faults_text(const std::vector<Fault>& faults);

}  // namespace knaphull::detail
