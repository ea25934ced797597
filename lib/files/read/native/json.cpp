// The native format: a knapsack with `weights`, or any polyhedron with `constraints` or `points`.
#include <utility>

#include "files/draft/forms.hpp"
#include "files/draft/items.hpp"
#include "files/read/native/default_lower.hpp"
#include "files/read/native/readers.hpp"
#include "files/text/json_tree.hpp"
#include "files/text/words.hpp"
#include "foundation/model/shape.hpp"

namespace knaphull::detail {

namespace {

using Kind = JsonValue::Kind;

class JsonReader {
 public:
  explicit JsonReader(Source& source) : source_(source), root_(parse_json(source)) {}

  ProblemFile read() {
    require_object(root_,
                   {"weights", "capacity", "relation", "modulus", "constraints", "points", "rays",
                    "lines", "lower", "upper", "profits", "objective", "names", "onto"});
    const bool is_knapsack = !has_key("constraints") && !has_generators();
    Draft draft = is_knapsack ? knapsack() : polyhedron();
    if (const JsonValue* lower = json_member(root_, "lower")) {
      const auto& bounds = per_variable(*lower, "lower");
      for (std::size_t i = 0; i < variables_; ++i) draft.bounds[i].lower = bound(bounds[i]);
    }
    ProblemFile file{to_problem(source_, draft)};
    if (!is_knapsack && !has_generators() && !has_key("lower") &&
        suggests_negative_values(linear_part(file.problem))) {
      source_.note("lower", {},
                   "the file seems to allow negative values, but without the key 'lower' every "
                   "variable is at least 0; null in 'lower' frees one");
    }
    if (const JsonValue* names = unless_null("names")) {
      for (const JsonValue& name : per_variable(*names, "names")) {
        if (name.text.empty()) source_.fail_expecting("a name", name.place);
        file.names.push_back(name.text);
      }
    }
    read_objective(file);
    if (const JsonValue* onto = unless_null("onto")) read_forms(*onto, file);
    return file;
  }

 private:
  void require_object(const JsonValue& object, std::initializer_list<std::string_view> keys) {
    if (object.kind != Kind::object) source_.fail_expecting("an object in { }", object.place);
    for (std::size_t i = 0; i < object.children.size(); i += 2) {
      const JsonValue& key = object.children[i];
      if (!is_one_of(key.text, keys)) {
        std::string known;
        for (const auto name : keys) known += (known.empty() ? "" : ", ") + std::string(name);
        source_.fail(key.place, "unknown key " + cited(key.text) + "; the keys are " + known);
      }
      if (json_member(object, key.text) != &object.children[i + 1]) {
        source_.fail(key.place, "duplicate key " + cited(key.text));
      }
    }
  }

  const JsonValue& required(const JsonValue& object, std::string_view key) {
    const JsonValue* value = json_member(object, key);
    if (value == nullptr) source_.fail(object.place, "the key " + cited(key) + " is missing");
    return *value;
  }

  static const JsonValue* unless_null(const JsonValue& object, std::string_view key) {
    const JsonValue* value = json_member(object, key);
    return value != nullptr && value->kind != Kind::null ? value : nullptr;
  }
  [[nodiscard]] const JsonValue* unless_null(std::string_view key) const {
    return unless_null(root_, key);
  }
  [[nodiscard]] bool has_key(std::string_view key) const {
    return json_member(root_, key) != nullptr;
  }
  [[nodiscard]] bool has_generators() const {
    return has_key("points") || has_key("rays") || has_key("lines");
  }

  // The first such list fixes the number of variables.
  const std::vector<JsonValue>& sized(const JsonValue& list, const std::string& what) {
    const std::size_t size = json_elements(source_, list).size();
    if (size == 0) source_.fail(list.place, what + " is empty");
    if (variables_ == 0) variables_ = size;
    if (size != variables_) {
      source_.fail(list.place, what + " has " + counted(size, "value") + ", but the problem has " +
                                   counted(variables_, "variable"));
    }
    return list.children;
  }
  const std::vector<JsonValue>& per_variable(const JsonValue& list, std::string_view key) {
    return sized(list, cited(key));
  }

  Terms terms(const std::vector<JsonValue>& values) {
    Terms result;
    for (const JsonValue& value : values) {
      result.push_back({result.size(), json_number(source_, value)});
    }
    return result;
  }
  Terms terms(const JsonValue& list, std::string_view key) {
    return terms(per_variable(list, key));
  }

  std::optional<Rational> bound(const JsonValue& value) {
    if (value.kind == Kind::null) return std::nullopt;
    return json_number(source_, value);
  }

  Relation relation(const JsonValue& object) {
    const JsonValue* value = json_member(object, "relation");
    if (value == nullptr) return Relation::at_most;
    const std::string_view symbol = value->kind == Kind::string ? value->text : value->place;
    return relation_named(source_, trimmed(symbol), value->place);
  }

  Draft knapsack() {
    Items items(source_);
    items.set_relation(relation(root_));
    if (const JsonValue* modulus = unless_null("modulus")) {
      items.set_modulus(json_number(source_, *modulus), modulus->place);
    }
    const JsonValue& weights = required(root_, "weights");
    for (const JsonValue& weight : per_variable(weights, "weights")) {
      items.add(json_number(source_, weight), weight.place);
    }
    const JsonValue& capacity = required(root_, "capacity");
    items.set_capacity(json_number(source_, capacity), capacity.place);
    if (const JsonValue* upper = unless_null("upper")) {
      const auto& bounds = per_variable(*upper, "upper");
      for (std::size_t i = 0; i < variables_; ++i) {
        if (auto most = bound(bounds[i])) items.set_upper(i, std::move(*most), bounds[i].place);
      }
    }
    return items.finish(weights.place);
  }

  void read_constraints(const std::vector<JsonValue>& constraints, Draft& draft) {
    for (const JsonValue& row : constraints) {
      require_object(row, {"coefficients", "relation", "rhs", "modulus"});
      const JsonValue& coefficients = required(row, "coefficients");
      require_matrix_size(source_, row.place, constraints.size(), coefficients.children.size());
      draft.rows.push_back({terms(coefficients, "coefficients"), relation(row),
                            json_number(source_, required(row, "rhs")), row.place});
      if (const JsonValue* modulus = unless_null(row, "modulus")) {
        set_modulus(source_, draft.rows.back(), json_number(source_, *modulus), modulus->place);
      }
    }
  }

  void read_generators(GeneratorKind kind, const std::string& noun, Draft& draft) {
    const JsonValue* list = unless_null(noun + "s");
    if (list == nullptr) return;
    std::size_t number = 0;
    for (const JsonValue& vector : json_elements(source_, *list)) {
      const auto& values = sized(vector, noun + " " + std::to_string(++number));
      require_coordinate_count(source_, vector.place, draft.generators.size() + 1, variables_);
      draft.generators.push_back({kind, terms(values), vector.place});
    }
  }

  Draft polyhedron() {
    for (const std::string_view key : {"weights", "capacity", "relation", "modulus"}) {
      if (const JsonValue* value = json_member(root_, key)) {
        source_.fail(value->place, cited(key) + " belongs to a knapsack, and cannot stand beside " +
                                       (has_key("constraints") ? "'constraints'" : "generators"));
      }
    }
    Draft draft;
    if (const JsonValue* constraints = json_member(root_, "constraints")) {
      read_constraints(json_elements(source_, *constraints), draft);
    }
    if (has_generators()) {
      read_generators(GeneratorKind::point, "point", draft);
      if (draft.generators.empty()) {
        source_.fail(has_key("points") ? required(root_, "points").place : root_.place,
                     "'points' must list at least one point; for a cone, list the origin");
      }
      read_generators(GeneratorKind::ray, "ray", draft);
      read_generators(GeneratorKind::line, "line", draft);
    }
    for (const std::string_view key : {"lower", "upper"}) {
      if (const JsonValue* list = unless_null(key)) {
        require_matrix_size(source_, list->place, 0, per_variable(*list, key).size());
      }
    }
    draft.bounds.assign(variables_, has_generators() ? DraftBounds{} : DraftBounds{.lower = 0});
    if (const JsonValue* upper = unless_null("upper")) {
      for (std::size_t i = 0; i < variables_; ++i)
        draft.bounds[i].upper = bound(upper->children[i]);
    }
    return draft;
  }

  void read_forms(const JsonValue& forms, ProblemFile& file) {
    if (json_elements(source_, forms).empty()) source_.fail(forms.place, "'onto' is empty");
    for (const JsonValue& form : forms.children) {
      const Terms entries = terms(json_elements(source_, form));
      if (const auto cause = add_form(file, dense(entries, entries.size()))) {
        source_.fail(form.place, *cause);
      }
    }
  }

  Expression read_expression(const JsonValue& objective, const std::vector<std::string>& names) {
    for (const std::string_view key : {"coefficients", "constant"}) {
      if (const JsonValue* value = json_member(objective, key)) {
        source_.fail(value->place, "give " + cited(key) + " or 'expression', not both");
      }
    }
    const JsonValue& text = required(objective, "expression");
    if (text.kind != Kind::string) source_.fail_expecting("an expression in quotes", text.place);
    Expression expression = Syntax::expression({text.text, json_places(source_, text)}, names);
    Syntax::of(expression).require_variables(variables_);
    return expression;
  }

  void read_objective(ProblemFile& file) {
    const JsonValue* profits = unless_null("profits");
    if (profits != nullptr) {
      file.objective =
          to_objective(source_, profits->place, terms(*profits, "profits"), 0, variables_);
    }
    const JsonValue* objective = unless_null("objective");
    if (objective == nullptr) return;
    if (profits != nullptr)
      source_.fail(objective->place, "give 'profits' or 'objective', not both");
    require_object(*objective, {"coefficients", "constant", "expression", "sense"});
    if (json_member(*objective, "expression") != nullptr) {
      file.expression = read_expression(*objective, file.names);
    } else {
      const JsonValue* constant = json_member(*objective, "constant");
      file.objective = to_objective(
          source_, objective->place, terms(required(*objective, "coefficients"), "coefficients"),
          constant != nullptr ? json_number(source_, *constant) : 0, variables_);
    }
    if (const JsonValue* sense = json_member(*objective, "sense")) {
      if (!is_one_of(sense->text, {"maximize", "minimize"})) {
        source_.fail_expecting(R"("maximize" or "minimize")", sense->place);
      }
      file.sense =
          sense->text == "maximize" ? ProblemFile::Sense::maximize : ProblemFile::Sense::minimize;
    }
  }

  Source& source_;
  const JsonValue root_;
  std::size_t variables_ = 0;
};

}  // namespace

ProblemFile read_json(Source& source) { return JsonReader(source).read(); }

}  // namespace knaphull::detail
