// The tokens of a CPLEX LP file.
#pragma once

#include <optional>
#include <string_view>

#include "files/text/source.hpp"
#include "knaphull/problem.hpp"

namespace knaphull::detail {

enum class LpSection { maximize, minimize, rows, bounds, general, binary, semi, unsupported, end };

struct LpToken {
  /// A label is a name with its colon. The end of the text is a token of its own.
  enum class Kind { number, name, label, sign, relation, section, other, end };

  Kind kind = Kind::end;
  Place text;
  bool starts_line = false;
  /// Of a relation.
  Relation relation = Relation::equal;
  /// Of a section keyword.
  LpSection section = LpSection::end;
};

/// A copy reads ahead without moving the original.
class LpTokens {
 public:
  explicit LpTokens(Source& source);

  [[nodiscard]] const LpToken& peek() const { return ahead_; }
  [[nodiscard]] bool at(LpToken::Kind kind) const { return ahead_.kind == kind; }
  LpToken next();

 private:
  bool skip_blanks();
  void scan(bool starts_line);
  bool scan_section(bool follows_keyword);
  bool colon_opens(LpSection section, Place keyword, std::string_view after, bool follows_keyword);
  [[nodiscard]] bool is_styled_as_heading(Place keyword) const;
  void scan_relation();

  Source* source_;
  std::string_view rest_;
  LpToken ahead_;
  /// The last section that was opened, and its keyword.
  std::optional<LpSection> section_;
  Place heading_;
  /// Set in a copy that reads ahead for colon_opens(), and so must not call it.
  bool is_probe_ = false;
};

}  // namespace knaphull::detail
