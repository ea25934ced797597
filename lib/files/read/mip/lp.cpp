// CPLEX LP files.
#include <algorithm>
#include <set>
#include <utility>

#include "files/read/mip/lp_tokens.hpp"
#include "files/read/mip/mip.hpp"
#include "files/read/mip/readers.hpp"
#include "files/text/limits.hpp"
#include "files/text/words.hpp"

namespace knaphull::detail {

namespace {

using Kind = LpToken::Kind;

struct Sum {
  Terms terms;
  Rational constant;
};

// A name such as x[-1] falls apart at its sign, and the pieces must not pass for variables.
bool is_balanced(std::string_view name) {
  const auto count = [&](char c) { return std::ranges::count(name, c); };
  return count('(') == count(')') && count('[') == count(']');
}

Place spanning(Place first, Place last) { return {first.data(), last.data() + last.size()}; }

// lp_solve opens with `max:` or a comment of C's kind, and ends each statement in a semicolon.
bool is_lp_solve(std::string_view text) {
  const std::string_view opening = trimmed(text);
  bool is_first = true;
  while (!text.empty()) {
    const std::string_view whole = take_line(text);
    const std::string_view line = trimmed(whole.substr(0, whole.find('\\')));
    if (line.empty()) continue;
    if (std::exchange(is_first, false) && !opening.starts_with('/') &&
        !has(first_word(line), ":")) {
      return false;
    }
    if (line.ends_with(';')) return true;
  }
  return false;
}

class LpReader {
 public:
  explicit LpReader(Source& source) : source_(source), tokens_(source), model_(source) {}

  ProblemFile read(const ReadOptions& options) {
    read_objective();
    while (read_section()) {
    }
    if (!tokens_.at(Kind::end)) unexpected("nothing after 'End'");
    apply_defaults();
    read_constant_comment();
    note_exponents();
    ProblemFile file = model_.finish(options);
    note_order();
    return file;
  }

 private:
  [[noreturn]] void unexpected(std::string_view wanted) {
    source_.fail_expecting(wanted, tokens_.peek().text);
  }

  LpToken expect(Kind kind, std::string_view wanted) {
    if (!tokens_.at(kind)) unexpected(wanted);
    return tokens_.next();
  }

  [[nodiscard]] bool in_section() const {
    return !tokens_.at(Kind::section) && !tokens_.at(Kind::end);
  }

  std::size_t take_variable() {
    const Place name = expect(Kind::name, "a variable").text;
    if (!is_balanced(name) || name.ends_with(';')) {
      source_.fail(name, cited(name) + " is not a name: a name has no + or -, and no ; ends it");
    }
    return model_.column(name);
  }

  // Returns whether they come to a minus.
  bool take_signs() {
    bool negative = false;
    while (tokens_.at(Kind::sign)) negative = negative != (tokens_.next().text == "-");
    return negative;
  }

  Rational take_coefficient() {
    const Place word = tokens_.next().text;
    if (const std::size_t e = word.find_first_of("eE"); e != std::string_view::npos) {
      const Place name = tokens_.peek().text;
      const bool touches = tokens_.at(Kind::name) && name.data() == word.data() + word.size();
      if (touches || !tokens_.at(Kind::name)) {
        exponents_.push_back(spanning(word.substr(e), touches ? name : word));
      }
    }
    return model_.number(word);
  }

  // In `2e1 + 3e2`, the author may have meant the variables e1 and e2.
  void note_exponents() {
    for (const Place exponent : exponents_) {
      if (!model_.find(exponent)) continue;
      source_.note("exponent", exponent,
                   "warning: this is read as the exponent of a number, not as the variable " +
                       cited(exponent) + "; a blank before it makes it the variable");
      return;
    }
  }

  // GLPK has no syntax for the objective's constant, and exports it as a comment.
  void read_constant_comment() {
    constexpr std::string_view opening = "\n\\* constant term = ";
    const std::size_t start = source_.text().find(opening);
    if (start == std::string_view::npos || !model_.objective_place) return;
    std::string_view rest = source_.text().substr(start + opening.size());
    const Place word = take_word(rest);
    if (!starts_number(word) || first_word(rest) != "*\\") return;
    if (model_.objective_constant.sign() != 0) return;
    model_.objective_constant = model_.number(word);
    source_.note("constant", word,
                 "the constant in this comment is added to the objective, as in the model that "
                 "GLPK exported; solvers that read the file leave it out");
  }

  Sum take_sum() {
    Sum sum;
    if (!tokens_.at(Kind::sign) && !tokens_.at(Kind::number) && !tokens_.at(Kind::name)) return sum;
    do {
      const bool negative = take_signs();
      const bool has_number = tokens_.at(Kind::number);
      const Place place = tokens_.peek().text;
      Rational value = has_number ? take_coefficient() : 1;
      if (negative) value = -std::move(value);
      if (has_number && !tokens_.at(Kind::name)) {
        add_exactly(source_, place, sum.constant, value);
      } else {
        source_.require_limit(place, ++terms_, max_matrix_entries + max_variables, "terms");
        sum.terms.push_back({take_variable(), std::move(value)});
      }
    } while (tokens_.at(Kind::sign));
    return sum;
  }

  void read_objective() {
    const LpToken opening = tokens_.peek();
    if (is_lp_solve(source_.text())) {
      source_.fail(opening.text, "this is lp_solve's LP format, which is not supported; " +
                                     std::string("'lp_solve -parse -wfmps' converts it to MPS"));
    }
    const bool maximizes = opening.section == LpSection::maximize;
    if (!maximizes && opening.section != LpSection::minimize)
      unexpected("'Maximize' or 'Minimize'");
    tokens_.next();
    if (maximizes) model_.sense = ProblemFile::Sense::maximize;
    if (tokens_.at(Kind::label)) tokens_.next();
    if (!in_section()) return;
    Sum sum = take_sum();
    if (in_section()) unexpected("+, - or 'Subject To'");
    model_.objective_place = opening.text;
    model_.objective = std::move(sum.terms);
    model_.objective_constant = std::move(sum.constant);
  }

  // Returns false after 'End'.
  bool read_section() {
    const LpToken keyword = expect(Kind::section, "a section or 'End'");
    if (!(keyword.section == LpSection::end && tokens_.at(Kind::end)) &&
        model_.find(keyword.text)) {
      source_.fail(keyword.text,
                   cited(keyword.text) + " is both a variable and a keyword; rename the variable");
    }
    switch (keyword.section) {
      case LpSection::rows:
        if (std::exchange(has_rows_, true)) source_.fail(keyword.text, "a second 'Subject To'");
        while (in_section()) read_row();
        return true;
      case LpSection::bounds:
        while (in_section()) read_bound();
        return true;
      case LpSection::general:
      case LpSection::binary:
        while (in_section()) read_integer(keyword.section == LpSection::binary);
        return true;
      case LpSection::semi:
        if (in_section()) source_.fail(keyword.text, "semi-continuous variables are not supported");
        return true;
      case LpSection::end:
        return false;
      case LpSection::unsupported:
        if (in_section()) {
          source_.fail(keyword.text, "the section " + cited(keyword.text) + " is not supported");
        }
        return true;
      default:
        source_.fail(keyword.text, "the file has a second objective");
    }
  }

  [[nodiscard]] bool at_lone_number() const {
    LpTokens ahead = tokens_;
    while (ahead.at(Kind::sign)) ahead.next();
    if (ahead.next().kind != Kind::number) return false;
    return ahead.peek().starts_line || ahead.at(Kind::end) || ahead.at(Kind::label);
  }

  void add_row(const Sum& left, Relation relation, const Rational& right, Place place) {
    model_.add_row({left.terms, relation, right - left.constant, place});
  }

  // After `3 <=`. Returns the sum if the second half of a range follows.
  std::optional<Sum> read_reversed_row(const Rational& left, Relation relation, Place place) {
    const Place start = tokens_.peek().text;
    Sum sum = take_sum();
    if (sum.terms.empty()) unexpected("a variable");
    add_row(sum, reversed(relation), left, place);
    if (!tokens_.at(Kind::relation)) return std::nullopt;
    const LpToken second = tokens_.peek();
    if (relation == Relation::equal || second.relation != relation) {
      unexpected("the second half of a range such as 1 <= x + y <= 5");
    }
    if (!second.starts_line && has(spanning(start, second.text), "\n")) {
      source_.note("range", place,
                   "this range runs over several lines and is read as one row; if they are two "
                   "rows, give the second a label");
    }
    tokens_.next();
    return sum;
  }

  void read_right_side(const Sum& left, Relation relation, Place place) {
    const bool negative = take_signs();
    if (tokens_.at(Kind::name) && is_infinity(tokens_.peek().text) &&
        relation == (negative ? Relation::at_least : Relation::at_most)) {
      tokens_.next();
    } else {
      const Rational size = model_.side(expect(Kind::number, "a number on the right").text);
      add_row(left, relation, negative ? -size : size, place);
    }
  }

  void read_row() {
    const Place place = tokens_.peek().text;
    if (tokens_.at(Kind::label)) tokens_.next();
    LpTokens opening = tokens_;
    std::optional<Sum> left = take_sum();
    const Relation relation = expect(Kind::relation, "+, -, <=, = or >=").relation;
    if (left->terms.empty() && !at_lone_number()) {
      while (opening.at(Kind::sign)) opening.next();
      if (!opening.at(Kind::number)) source_.fail_expecting("a left side", opening.peek().text);
      // A number on the left gets the notes that it would get on the right.
      model_.side(opening.peek().text);
      left = read_reversed_row(left->constant, relation, place);
    }
    if (left) read_right_side(*left, relation, place);
    if (in_section() && !tokens_.peek().starts_line && !tokens_.at(Kind::label)) {
      unexpected("the end of the line after the right-hand side");
    }
  }

  [[nodiscard]] bool at_limit() const {
    return tokens_.at(Kind::sign) || tokens_.at(Kind::number) ||
           (tokens_.at(Kind::name) && is_infinity(tokens_.peek().text));
  }

  Limit take_limit() {
    const bool negative = take_signs();
    if (!at_limit()) unexpected("a number or 'inf'");
    return model_.limit(tokens_.next().text, negative);
  }

  void read_bound() {
    std::optional<Limit> left;
    Relation left_relation = Relation::equal;
    if (at_limit()) {
      left = take_limit();
      left_relation = expect(Kind::relation, "<=, = or >=").relation;
    }
    const std::size_t variable = take_variable();
    Column& column = model_.columns[variable];
    if (left) model_.set_bound(column, reversed(left_relation), *left);
    if (tokens_.at(Kind::relation)) {
      if (left && (left_relation == Relation::equal || tokens_.peek().relation != left_relation)) {
        unexpected("a range such as 1 <= x <= 5");
      }
      const Relation relation = tokens_.next().relation;
      model_.set_bound(column, relation, take_limit());
    } else if (!left) {
      if (lowercase(tokens_.peek().text) != "free") unexpected("<=, =, >= or 'free'");
      set_free(column, tokens_.next().text);
    }
    if (in_section() && !tokens_.peek().starts_line)
      unexpected("the end of the line after a bound");
  }

  // CBC exports `-inf <= x <= 3` as `x <= 3` and then `x Free`.
  void set_free(Column& column, Place word) {
    model_.set_bound(column, Relation::at_least, {std::nullopt, true, word});
    column.states_upper = true;
    if (!column.bounds.upper) return;
    source_.note("free", word,
                 cited(column.name) + " is declared free after an upper bound; it keeps that " +
                     "bound, as in CBC, while GLPK drops it");
  }

  void read_integer(bool is_binary) {
    const std::size_t known = model_.columns.size();
    const std::size_t variable = take_variable();
    if (variable == known) {
      const Place name = model_.columns.back().name;
      source_.note("unused", name,
                   "warning: " + cited(name) +
                       " is in no row or bound; it is read as one more variable, so check that it "
                       "is not a misspelt name or section");
    }
    model_.columns[variable].is_integer = true;
    if (is_binary) binaries_.insert(variable);
  }

  void restrict_to_binary(Column& column) {
    auto& [lower, upper] = column.bounds;
    if ((column.states_lower && lower != Rational(0)) ||
        (column.states_upper && upper != Rational(1))) {
      source_.note("binary", column.name,
                   "the binary " + cited(column.name) + " has bounds too; both apply, as in CBC, " +
                       "while GLPK lets the bounds decide");
    }
    if (!lower || *lower < 0) lower = 0;
    if (!upper || *upper > 1) upper = 1;
  }

  void apply_defaults() {
    for (const std::size_t variable : binaries_) restrict_to_binary(model_.columns[variable]);
    for (const Column& column : model_.columns) {
      if (column.states_lower || !column.bounds.upper || column.bounds.upper->sign() >= 0) continue;
      source_.note("negative", column.name,
                   cited(column.name) + " has a negative upper bound and keeps its lower bound " +
                       "0, as in GLPK and CBC, so no point is feasible");
    }
  }

  // People expect x1, x2, ..., x10 or alphabetical order, and plain output shows no names.
  void note_order() {
    std::vector<Place> names;
    names.reserve(model_.columns.size());
    for (const Column& column : model_.columns) names.push_back(column.name);
    const auto precedes = [](Place a, Place b) {
      return std::pair(a.size(), a) < std::pair(b.size(), b);
    };
    if (!std::ranges::is_sorted(names, precedes)) {
      source_.note("order", {}, "coordinates follow first appearance: " + cited_list(names));
    }
  }

  Source& source_;
  LpTokens tokens_;
  MipModel model_;
  std::set<std::size_t> binaries_;
  std::vector<Place> exponents_;
  std::size_t terms_ = 0;
  bool has_rows_ = false;
};

}  // namespace

ProblemFile read_lp(Source& source, const ReadOptions& options) {
  return LpReader(source).read(options);
}

}  // namespace knaphull::detail
