// What the input types of a Normaliz file mean.
#include <algorithm>
#include <utility>

#include "files/read/polyhedra/matrix.hpp"
#include "files/read/polyhedra/normaliz_syntax.hpp"
#include "files/read/polyhedra/normaliz_types.hpp"
#include "files/read/polyhedra/readers.hpp"
#include "files/text/limits.hpp"
#include "files/text/words.hpp"

namespace knaphull::detail {

namespace {

using Role = NormalizType::Role;

// Removes a column from a row, and returns its entry.
Rational take_column(Terms& terms, std::size_t column) {
  Rational entry;
  for (const Term& term : terms) {
    if (term.variable == column) entry += term.coefficient;
  }
  std::erase_if(terms, [&](const Term& term) { return term.variable == column; });
  return entry;
}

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
    return {folded_problem(source_, draft_)};
  }

 private:
  [[nodiscard]] std::size_t variables() const { return draft_.bounds.size(); }

  void set_variables(Place place, std::size_t count) {
    if (count == 0) source_.fail(place, "the problem has no variables");
    require_matrix_size(source_, place, 0, count);
    draft_.bounds.resize(count);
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
      const NormalizType& type = normaliz_type(source_, word);
      std::optional<std::size_t> columns;
      if (variables() > 0) columns = columns_of(type, word);
      add(type, word, type.is_matrix() ? syntax_.matrix(columns) : syntax_.vector(columns));
    }
  }

  // Normaliz 2 wrote the size, the entries, and only then the type.
  void read_old_item() {
    const std::size_t rows = source_.count(syntax_.next(), "rows", max_constraints);
    const Place width = syntax_.next();
    const std::size_t columns = source_.count(width, "columns", max_variables + 2);
    if (columns == 0) source_.fail(width, "the matrix has no columns");
    NormalizMatrix matrix = syntax_.dense_matrix(rows, columns);
    const Place word = syntax_.next();
    add(normaliz_type(source_, word), word, std::move(matrix));
  }

  std::size_t columns_of(const NormalizType& type, Place word) {
    const std::ptrdiff_t columns = std::ssize(draft_.bounds) + type.extra_columns();
    if (columns == 0) source_.fail(word, "'polytope' needs an amb_space of its dimension plus 1");
    return static_cast<std::size_t>(columns);
  }

  void add(const NormalizType& type, Place word, NormalizMatrix matrix) {
    if (variables() == 0) {
      const auto size = static_cast<std::ptrdiff_t>(matrix.columns) - type.extra_columns();
      set_variables(word, static_cast<std::size_t>(std::max<std::ptrdiff_t>(size, 0)));
    }
    if (const std::size_t columns = columns_of(type, word); matrix.columns != columns) {
      source_.fail(word, cited(word) + " needs " + counted(columns, "column") + ", but has " +
                             std::to_string(matrix.columns));
    }
    has_inequality_ =
        has_inequality_ || type.role == Role::inequalities || type.role == Role::signs;
    inhomogeneous_ = inhomogeneous_ || type.has_constant || type.is_strict;
    for (NormalizRow& row : matrix.rows) {
      if (type.role == Role::signs) {
        add_signs(row, type.is_strict);
      } else if (type.role == Role::grading || type.role == Role::dehomogenization) {
        set_once(type.role == Role::grading ? grading_ : dehomogenization_, word, std::move(row));
      } else if (type.role == Role::inequalities || type.role == Role::equations ||
                 type.role == Role::congruences) {
        add_form(type, std::move(row));
      } else {
        add_generator(type.role, word, std::move(row));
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

  void add_form(const NormalizType& type, NormalizRow row) {
    const Relation relation =
        type.role == Role::inequalities ? Relation::at_least : Relation::equal;
    DraftRow form{std::move(row.terms), relation, type.is_strict ? 1 : 0, row.place};
    if (type.has_constant) form.rhs = -take_column(form.terms, variables());
    if (type.role == Role::congruences) {
      const std::size_t last = variables() + (type.has_constant ? 1 : 0);
      set_modulus(source_, form, take_column(form.terms, last), row.place);
    }
    add_row(std::move(form));
  }

  void add_generator(Role role, Place word, NormalizRow row) {
    if (!draft_.generators.empty() && polytope_.has_value() != (role == Role::polytope)) {
      source_.fail(word, "'polytope' cannot stand beside other generators, as in Normaliz");
    }
    if (role == Role::polytope) polytope_ = word;
    if (role == Role::vertices) {
      divide_point(source_, row.place, row.terms, take_column(row.terms, variables()));
    }
    const GeneratorKind kind = role == Role::cone       ? GeneratorKind::ray
                               : role == Role::subspace ? GeneratorKind::line
                                                        : GeneratorKind::point;
    draft_.generators.push_back({kind, std::move(row.terms), row.place});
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
    const Relation relation = is_one_of(row.symbol, {"=", "~"}) ? Relation::equal
                              : row.symbol.starts_with('<')     ? Relation::at_most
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
    if (row.modulus.empty()) return;
    if (row.symbol == "=") source_.fail(row.symbol, "a congruence is written with ~, not with =");
    set_modulus(source_, draft_.rows.back(), source_.number(row.modulus), row.modulus);
  }

  // A polytope's points lack the last coordinate, which is 1. So the problem does without it.
  void drop_last_variable() {
    if (inhomogeneous_ || grading_ || total_degree_ || dehomogenization_) {
      source_.fail(*polytope_,
                   "'polytope' allows no grading and no inhomogeneous input, as in Normaliz; "
                   "'vertices' does");
    }
    const DraftBounds last = std::move(draft_.bounds.back());
    draft_.bounds.pop_back();
    for (DraftRow& row : draft_.rows) row.rhs -= take_column(row.terms, variables());
    if (last.upper && *last.upper < 1) add_row(contradiction(*polytope_));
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
    const bool is_orthant = !has_inequality_ && draft_.generators.empty();
    if (is_orthant) {
      source_.note("orthant", {}, "the file has no inequality, so x >= 0 applies, as in Normaliz");
    }
    if (nonnegative_ || is_orthant) {
      for (DraftBounds& bounds : draft_.bounds) bounds.narrow(Relation::at_least, 0);
    }
    supply_origin(draft_.generators);
    if (polytope_) {
      drop_last_variable();
    } else {
      slice_cone();
    }
    if (goals_.empty()) return;
    source_.note("goals", goals_.front(), "Normaliz's goals have no effect: " + cited_list(goals_));
  }

  Source& source_;
  NormalizSyntax syntax_;
  Draft draft_;
  std::optional<NormalizRow> grading_;
  std::optional<NormalizRow> dehomogenization_;
  std::optional<Place> total_degree_;
  std::optional<Place> polytope_;
  std::vector<Place> goals_;
  bool has_inequality_ = false;
  bool inhomogeneous_ = false;
  bool nonnegative_ = false;
};

}  // namespace

ProblemFile read_normaliz(Source& source) { return NormalizReader(source).read(); }

}  // namespace knaphull::detail
