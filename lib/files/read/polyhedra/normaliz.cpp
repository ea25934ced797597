// What the input types of a Normaliz file mean.
#include <algorithm>
#include <array>
#include <utility>

#include "files/read/polyhedra/normaliz_syntax.hpp"
#include "files/read/polyhedra/readers.hpp"
#include "files/text/limits.hpp"
#include "files/text/words.hpp"

namespace knaphull::detail {

namespace {

struct InputType {
  enum class Role { inequalities, equations, signs, grading, dehomogenization };

  std::string_view name;
  Role role;
  /// Whether each row ends in a constant.
  bool has_constant = false;
  /// Whether the forms are at least 1 instead of 0.
  bool is_strict = false;
};

using Role = InputType::Role;

constexpr std::array<InputType, 10> input_types = {{
    {"inequalities", Role::inequalities},
    {"hyperplanes", Role::inequalities},
    {"inhom_inequalities", Role::inequalities, true},
    {"strict_inequalities", Role::inequalities, false, true},
    {"equations", Role::equations},
    {"inhom_equations", Role::equations, true},
    {"signs", Role::signs},
    {"strict_signs", Role::signs, false, true},
    {"grading", Role::grading},
    {"dehomogenization", Role::dehomogenization},
}};

bool is_switch(std::string_view word) {
  return is_one_of(word, {"nonnegative", "no_pos_orth_def", "total_degree"});
}

class NormalizReader {
 public:
  explicit NormalizReader(Source& source) : source_(source), syntax_(source) {}

  ProblemFile read() {
    if (syntax_.accept("amb_space")) {
      if (!syntax_.accept("auto")) {
        const Place size = syntax_.next();
        set_variables(size, source_.count(size, "variables", max_variables));
      }
      while (!syntax_.peek().empty()) read_item();
    } else {
      if (!is_digits(syntax_.peek())) source_.fail_expecting("'amb_space'", syntax_.peek());
      while (!syntax_.peek().empty()) read_old_item();
    }
    apply_defaults();
    fold_bounds(draft_);
    return {to_problem(source_, draft_)};
  }

 private:
  [[nodiscard]] std::size_t variables() const { return draft_.bounds.size(); }

  void set_variables(Place place, std::size_t count) {
    if (count == 0) source_.fail(place, "the problem has no variables");
    require_matrix_size(source_, place, 0, count);
    draft_.bounds.resize(count);
  }

  const InputType& type_named(Place word) {
    const auto* type = std::ranges::find(input_types, word, &InputType::name);
    if (type != input_types.end()) return *type;
    if (word.empty() || !is_letter(word.front())) source_.fail_expecting("an input type", word);
    source_.fail(word, "the input type " + cited(word) + " is not supported; only inequalities, " +
                           "equations, signs, constraints and a grading are");
  }

  void read_item() {
    const Place word = syntax_.next();
    if (word == "constraints") {
      if (variables() == 0) source_.fail(word, "'constraints' needs a number after 'amb_space'");
      for (NormalizConstraint& row : syntax_.constraints(variables())) add_constraint(row);
    } else if (word == "total_degree") {
      set_once(total_degree_, word, word);
    } else if (is_switch(word)) {
      has_inequality_ = true;
      nonnegative_ = nonnegative_ || word == "nonnegative";
    } else if (is_capital(word.front()) && !is_switch(lowercase(word))) {
      // A goal tells Normaliz what to compute, and leaves the set alone.
      if (word != "IntegerHull") goals_.push_back(word);
    } else {
      const InputType& type = type_named(word);
      std::optional<std::size_t> columns;
      if (variables() > 0) columns = variables() + (type.has_constant ? 1 : 0);
      const bool is_matrix = type.role == Role::inequalities || type.role == Role::equations;
      add(type, word, is_matrix ? syntax_.matrix(columns) : syntax_.vector(columns));
    }
  }

  // Normaliz 2 wrote the size, the entries, and only then the type.
  void read_old_item() {
    const std::size_t rows = source_.count(syntax_.next(), "rows", max_constraints);
    const Place width = syntax_.next();
    const std::size_t columns = source_.count(width, "columns", max_variables + 1);
    if (columns == 0) source_.fail(width, "the matrix has no columns");
    NormalizMatrix matrix = syntax_.dense_matrix(rows, columns);
    const Place word = syntax_.next();
    add(type_named(word), word, std::move(matrix));
  }

  void add(const InputType& type, Place word, NormalizMatrix matrix) {
    const std::size_t extra = type.has_constant ? 1 : 0;
    if (variables() == 0) set_variables(word, std::max(matrix.columns, extra) - extra);
    if (matrix.columns != variables() + extra) {
      source_.fail(word, cited(word) + " needs " + counted(variables() + extra, "column") +
                             ", but has " + std::to_string(matrix.columns));
    }
    has_inequality_ =
        has_inequality_ || type.role == Role::inequalities || type.role == Role::signs;
    inhomogeneous_ = inhomogeneous_ || type.has_constant || type.is_strict;
    for (NormalizRow& row : matrix.rows) {
      if (type.role == Role::signs) {
        add_signs(row, type.is_strict);
      } else if (type.role == Role::grading || type.role == Role::dehomogenization) {
        set_once(type.role == Role::grading ? grading_ : dehomogenization_, word, std::move(row));
      } else {
        add_form(type, std::move(row));
      }
    }
  }

  template <class Value>
  void set_once(std::optional<Value>& slot, Place word, Value value) {
    if (slot) source_.fail(word, cited(word) + " repeats or contradicts an earlier item");
    slot = std::move(value);
  }

  void add_row(DraftRow row) {
    require_matrix_size(source_, row.place, draft_.rows.size() + 1, variables());
    draft_.rows.push_back(std::move(row));
  }

  void add_form(const InputType& type, NormalizRow row) {
    Rational rhs = type.is_strict ? 1 : 0;
    for (const Term& term : row.terms) {
      if (term.variable == variables()) rhs = -term.coefficient;
    }
    std::erase_if(row.terms, [&](const Term& term) { return term.variable == variables(); });
    const Relation relation = type.role == Role::equations ? Relation::equal : Relation::at_least;
    add_row({std::move(row.terms), relation, std::move(rhs), row.place});
  }

  void add_signs(const NormalizRow& row, bool is_strict) {
    for (const auto& [variable, sign] : row.terms) {
      if (abs(sign) != 1) source_.fail(row.place, "a sign must be -1, 0 or 1");
      draft_.bounds[variable].narrow(sign == 1 ? Relation::at_least : Relation::at_most,
                                     is_strict ? sign : 0);
    }
  }

  void add_constraint(NormalizConstraint& row) {
    const bool is_strict = row.symbol == "<" || row.symbol == ">";
    const Relation relation = row.symbol == "="             ? Relation::equal
                              : row.symbol.starts_with('<') ? Relation::at_most
                                                            : Relation::at_least;
    has_inequality_ = has_inequality_ || relation != Relation::equal;
    inhomogeneous_ = inhomogeneous_ || is_strict || row.rhs.sign() != 0;
    if (is_strict) {
      const auto is_fraction = [](const Term& term) { return term.coefficient.denominator() != 1; };
      if (row.rhs.denominator() != 1 || std::ranges::any_of(row.terms, is_fraction)) {
        source_.note("strict", row.symbol,
                     "as in Normaliz, a strict inequality holds by a margin of 1 before its "
                     "denominators are cleared, which can drop points");
      }
      row.rhs += relation == Relation::at_most ? -1 : 1;
    }
    add_row({std::move(row.terms), relation, std::move(row.rhs), row.symbol});
  }

  void slice_cone() {
    if (total_degree_) {
      NormalizRow ones{{}, *total_degree_};
      while (ones.terms.size() < variables()) ones.terms.push_back({ones.terms.size(), 1});
      set_once(grading_, *total_degree_, std::move(ones));
    }
    if (inhomogeneous_) {
      if (grading_) {
        source_.note("grading", grading_->place,
                     "with inhomogeneous input the grading cuts nothing, as in Normaliz");
      }
      if (!dehomogenization_) return;
      source_.fail(dehomogenization_->place, "a dehomogenization needs homogeneous input");
    }
    std::optional<NormalizRow>& slice = dehomogenization_ ? dehomogenization_ : grading_;
    if (!slice) {
      source_.note("cone", {}, "the input is homogeneous and has no grading, so it is a cone");
      return;
    }
    std::string remark =
        "the input is a cone, and the problem is its slice where this form equals 1";
    if (!dehomogenization_ && std::erase(goals_, "NoGradingDenom") == 0) {
      remark +=
          " as written; where its values on the cone's lattice share a factor (the grading "
          "denominator), Normaliz divides by that first";
    }
    source_.note("cone", slice->place, remark);
    add_row({std::move(slice->terms), Relation::equal, 1, slice->place});
  }

  void apply_defaults() {
    if (!has_inequality_) {
      source_.note("orthant", {}, "the file has no inequality, so x >= 0 applies, as in Normaliz");
    }
    if (nonnegative_ || !has_inequality_) {
      for (DraftBounds& bounds : draft_.bounds) bounds.narrow(Relation::at_least, 0);
    }
    slice_cone();
    if (goals_.empty()) return;
    source_.note("goals", goals_.front(), "Normaliz's goals have no effect: " + cited_list(goals_));
  }

  Source& source_;
  NormalizSyntax syntax_;
  Draft draft_;
  std::optional<NormalizRow> grading_;
  std::optional<NormalizRow> dehomogenization_;
  std::optional<Place> total_degree_;
  std::vector<Place> goals_;
  bool has_inequality_ = false;
  bool inhomogeneous_ = false;
  bool nonnegative_ = false;
};

}  // namespace

ProblemFile read_normaliz(Source& source) { return NormalizReader(source).read(); }

}  // namespace knaphull::detail
