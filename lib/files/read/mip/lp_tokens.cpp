#include "files/read/mip/lp_tokens.hpp"

#include <array>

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

// Whether what stands before the next keyword could be that section, and not the rest of a row.
bool fits_section(LpTokens& ahead, LpSection section) {
  Kind last = Kind::section;
  while (!ahead.at(Kind::section) && !ahead.at(Kind::end)) {
    const LpToken token = ahead.next();
    if (section != LpSection::bounds && token.kind != Kind::name) return false;
    const bool is_sum = (last == Kind::name && token.kind == Kind::sign) ||
                        (last == Kind::number && token.kind == Kind::name);
    if (token.kind == Kind::label || (is_sum && !token.starts_line)) return false;
    last = token.kind;
  }
  return true;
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
  const bool stands_alone = ahead.peek().starts_line;
  if (!fits_section(ahead, section)) return false;
  if (section != LpSection::bounds || section_ != LpSection::rows) return true;
  source_->note("colon", keyword,
                cited(keyword) + " with a colon is taken for " +
                    (stands_alone ? "the section, not for a row's label"
                                  : "a row's label; without the colon it opens the section"));
  return stands_alone;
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
