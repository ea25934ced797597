#include "files/read/mip/lp_tokens.hpp"

#include <algorithm>
#include <array>

#include "files/read/mip/mip.hpp"
#include "files/text/words.hpp"

namespace knaphull::detail {

namespace {

using Kind = LpToken::Kind;

struct Keyword {
  std::string_view first;
  std::string_view second;
  LpSection section;
};

constexpr std::array<Keyword, 33> keywords = {{
    {"maximize", "", LpSection::maximize},
    {"maximise", "", LpSection::maximize},
    {"maximum", "", LpSection::maximize},
    {"max", "", LpSection::maximize},
    {"minimize", "", LpSection::minimize},
    {"minimise", "", LpSection::minimize},
    {"minimum", "", LpSection::minimize},
    {"min", "", LpSection::minimize},
    {"subject", "to", LpSection::rows},
    {"such", "that", LpSection::rows},
    {"st", "", LpSection::rows},
    {"st.", "", LpSection::rows},
    {"s.t.", "", LpSection::rows},
    {"bounds", "", LpSection::bounds},
    {"bound", "", LpSection::bounds},
    {"general", "constraints", LpSection::unsupported},
    {"general", "", LpSection::general},
    {"generals", "", LpSection::general},
    {"gen", "", LpSection::general},
    {"integer", "", LpSection::general},
    {"integers", "", LpSection::general},
    {"int", "", LpSection::general},
    {"binary", "", LpSection::binary},
    {"binaries", "", LpSection::binary},
    {"bin", "", LpSection::binary},
    {"semi-continuous", "", LpSection::semi},
    {"semis", "", LpSection::semi},
    {"semi", "", LpSection::semi},
    {"sos", "", LpSection::unsupported},
    {"pwlobj", "", LpSection::unsupported},
    {"lazy", "constraints", LpSection::unsupported},
    {"user", "cuts", LpSection::unsupported},
    {"end", "", LpSection::end},
}};

bool is_space(char c) { return c != '\n' && is_blank(c); }
bool is_relation_character(char c) { return c == '<' || c == '=' || c == '>'; }
bool is_name_character(char c) {
  return !is_blank(c) && !is_relation_character(c) && !has("+-*^:\\", {&c, 1});
}

std::string_view take_keyword(std::string_view& text) {
  take_while(text, is_space);
  return take_while(text, [](char c) { return is_name_character(c) || c == '-'; });
}

bool in_section(const LpTokens& ahead) { return !ahead.at(Kind::section) && !ahead.at(Kind::end); }

bool skip(LpTokens& ahead, Kind kind) {
  if (!ahead.at(kind)) return false;
  ahead.next();
  return true;
}

bool at_limit(const LpTokens& ahead) {
  return ahead.at(Kind::sign) || ahead.at(Kind::number) || is_infinity(ahead.peek().text);
}

// Returns the kind of its last token, which is a name for an infinity.
std::optional<Kind> take_limit(LpTokens& ahead) {
  while (skip(ahead, Kind::sign)) {
  }
  return at_limit(ahead) ? std::optional(ahead.next().kind) : std::nullopt;
}

// What the lines up to the next keyword could be, from the most like rows to the least.
enum class Lines { only_rows, rows_or_bounds, likely_bounds, only_bounds };

Lines take_lines(LpTokens& ahead) {
  Lines lines = in_section(ahead) ? Lines::rows_or_bounds : Lines::only_bounds;
  while (in_section(ahead)) {
    const bool has_left = at_limit(ahead);
    if (has_left) {
      const std::optional<Kind> limit = take_limit(ahead);
      if (!limit || !skip(ahead, Kind::relation)) return Lines::only_rows;
      // Solvers take no row with a number on the left.
      lines = std::max(lines, limit == Kind::name ? Lines::only_bounds : Lines::likely_bounds);
    }
    if (!skip(ahead, Kind::name)) return Lines::only_rows;
    if (skip(ahead, Kind::relation)) {
      if (!take_limit(ahead)) return Lines::only_rows;
    } else if (!has_left) {
      if (lowercase(ahead.next().text) != "free") return Lines::only_rows;
      lines = Lines::only_bounds;
    }
    if (in_section(ahead) && !ahead.peek().starts_line) return Lines::only_rows;
  }
  return lines;
}

// After the bounds come only lists of names. Anything else shows that the rows have not ended.
bool has_rows_or_bounds(LpTokens ahead) {
  for (; !ahead.at(Kind::end); ahead.next()) {
    if (ahead.at(Kind::relation) || ahead.peek().section == LpSection::bounds) return true;
  }
  return false;
}

std::size_t indent_of(const Source& source, Place word) {
  const std::string_view before = source.text().substr(0, word.data() - source.text().data());
  return before.size() - (before.rfind('\n') + 1);
}

}  // namespace

LpTokens::LpTokens(Source& source) : source_(&source), rest_(source.text()) {
  skip_blanks();
  scan(true);
}

LpToken LpTokens::next() {
  const LpToken token = ahead_;
  scan(skip_blanks());
  return token;
}

// Returns whether a line ended.
bool LpTokens::skip_blanks() {
  bool line_ended = has(take_while(rest_, is_blank), "\n");
  while (rest_.starts_with('\\')) {
    take_line(rest_);
    take_while(rest_, is_blank);
    line_ended = true;
  }
  return line_ended;
}

// By the format `Bounds:` is a row's label, but people also write it to open the section.
bool LpTokens::colon_opens(LpSection section, Place keyword, std::string_view after,
                           bool follows_keyword) {
  if (section == LpSection::maximize || section == LpSection::minimize) return !section_;
  const bool in_objective = section_ == LpSection::maximize || section_ == LpSection::minimize;
  if (in_objective && follows_keyword) return false;
  if (section == LpSection::rows) return in_objective;
  LpTokens ahead = *this;
  ahead.is_probe_ = true;
  ahead.rest_ = after;
  ahead.next();
  if (section != LpSection::bounds) {
    while (skip(ahead, Kind::name)) {
    }
    return !in_section(ahead);
  }
  const bool stands_alone = ahead.peek().starts_line;
  const Lines lines = take_lines(ahead);
  if (lines == Lines::only_rows) return false;
  if (section_ != LpSection::rows) return true;
  const bool opens = lines == Lines::only_bounds ||
                     (stands_alone && !has_rows_or_bounds(ahead) &&
                      (lines == Lines::likely_bounds || is_styled_as_heading(keyword)));
  source_->note("colon", keyword,
                cited(keyword) + " with a colon is taken for " +
                    (opens ? "the section, not for a row's label"
                           : "a row's label; without the colon it opens the section"));
  return opens;
}

bool LpTokens::is_styled_as_heading(Place keyword) const {
  return keyword != "bound" && indent_of(*source_, keyword) <= indent_of(*source_, heading_) &&
         (is_capital(keyword.front()) || !is_capital(heading_.front()));
}

// A keyword stands first on its line. Before a relation it is a name instead.
bool LpTokens::scan_section(bool follows_keyword) {
  std::string_view after_first = rest_;
  const std::string first = lowercase(take_keyword(after_first));
  for (const Keyword& keyword : keywords) {
    if (first != keyword.first) continue;
    std::string_view after = after_first;
    if (!keyword.second.empty() && lowercase(take_keyword(after)) != keyword.second) continue;
    const std::size_t size = rest_.size() - after.size();
    take_while(after, is_space);
    if (!after.empty() && is_relation_character(after.front())) break;
    const Place text = rest_.substr(0, size);
    if (skip_prefix(after, ":") && !is_probe_ && keyword.second.empty() &&
        !colon_opens(keyword.section, text, after, follows_keyword)) {
      break;
    }
    ahead_ = {Kind::section, text, true, Relation::equal, keyword.section};
    section_ = keyword.section;
    heading_ = text;
    rest_ = after;
    return true;
  }
  return false;
}

void LpTokens::scan_relation() {
  ahead_.kind = Kind::relation;
  ahead_.text = take_while(rest_, is_relation_character);
  if (is_one_of(ahead_.text, {"<", "<=", "=<"})) {
    ahead_.relation = Relation::at_most;
  } else if (is_one_of(ahead_.text, {">", ">=", "=>"})) {
    ahead_.relation = Relation::at_least;
  } else if (!is_one_of(ahead_.text, {"=", "=="})) {
    source_->fail_expecting("<=, = or >=", ahead_.text);
  }
  if (ahead_.text == "<" || ahead_.text == ">") {
    source_->note("strict", ahead_.text, "< and > are not strict here, as in CPLEX and GLPK");
  }
}

void LpTokens::scan(bool starts_line) {
  const bool follows_keyword = at(Kind::section);
  ahead_ = {Kind::end, rest_.substr(0, 0), starts_line};
  if (rest_.empty() || (starts_line && scan_section(follows_keyword))) return;
  const char first = rest_.front();
  if (rest_.starts_with("->") || rest_.starts_with("<->")) {
    source_->fail(rest_, "indicator constraints (->) are not supported");
  }
  if (first == '[' || first == '^') source_->fail(rest_, "quadratic terms are not supported");
  if (is_relation_character(first)) {
    scan_relation();
  } else if (first == '+' || first == '-') {
    ahead_ = {Kind::sign, take(rest_, 1), starts_line};
  } else if (!is_name_character(first) || has("/,;", {&first, 1})) {
    ahead_ = {Kind::other, take(rest_, 1), starts_line};
  } else {
    const bool is_number = is_digit(first) || first == '.';
    const Place text = is_number ? take_decimal(rest_) : take_while(rest_, is_name_character);
    take_while(rest_, is_space);
    const Kind unlabelled = is_number ? Kind::number : Kind::name;
    ahead_ = {skip_prefix(rest_, ":") ? Kind::label : unlabelled, text, starts_line};
  }
}

}  // namespace knaphull::detail
