#include "files/draft/forms.hpp"

#include <algorithm>
#include <utility>

#include "files/text/limits.hpp"
#include "files/text/source.hpp"
#include "files/text/words.hpp"
#include "foundation/number/arithmetic.hpp"
#include "questions/objective/normal_form.hpp"

namespace knaphull::detail {

namespace {

// A longer one would not fit beside an axis.
constexpr std::size_t longest_label = 48;

std::string next_form(const ProblemFile& file) {
  return "form " + std::to_string(file.onto.size() + 1);
}

std::string variable_name(const ProblemFile& file, std::size_t i) {
  return file.names.empty() ? "x" + std::to_string(i + 1) : file.names[i];
}

// Gives up once it is too long for a label.
std::string spelled(const ProblemFile& file, const Point& form) {
  std::string text;
  for (std::size_t i = 0; i < form.size() && text.size() <= longest_label; ++i) {
    if (form[i].is_zero()) continue;
    const bool negative = form[i].sign() < 0;
    text += text.empty() ? (negative ? "-" : "") : (negative ? " - " : " + ");
    if (abs(form[i]) != 1) text += abs(form[i]).to_string() + "*";
    text += variable_name(file, i);
  }
  return text;
}

std::string label_of(const ProblemFile& file, const Point& form, std::string_view typed) {
  std::string label;
  while (!trimmed(typed).empty())
    label += (label.empty() ? "" : " ") + std::string(take_word(typed));
  const bool is_quoted_name =
      label.find_first_of("'\"") == 0 && label.find(label.front(), 1) + 1 == label.size();
  if (is_quoted_name) label = label.substr(1, label.size() - 2);
  if (label.empty() || label.size() > longest_label) label = spelled(file, form);
  return label.size() <= longest_label ? label : "form" + std::to_string(file.onto.size() + 1);
}

std::string scaling_advice(const std::vector<Rational>& coefficients) {
  constexpr std::size_t most_shown_bits = 128;
  Integer scale = 1;
  for (const Rational& coefficient : coefficients) {
    scale *= exact_div(coefficient.denominator(), gcd(scale, coefficient.denominator()));
    if (scale.bit_length() > most_shown_bits) return "a common denominator";
  }
  return scale.to_string();
}

void add_typed_form(ProblemFile& file, const Syntax& syntax, const Node& node,
                    const std::vector<FormColumn>& columns) {
  const auto refuse = [&](const std::string& cause) { refuse_objective(node.span.begin, cause); };
  const std::string_view typed =
      std::string_view(syntax.text).substr(node.span.begin, node.span.end - node.span.begin);
  const Sum sum = normal_form(node);
  if (!sum.is_affine()) refuse(next_form(file) + ", " + cited(typed) + ", is not linear");
  if (!sum.linear.empty() && sum.constant != 0) {
    refuse(next_form(file) + " has the constant term " + abridged(sum.constant) +
           "; leave it out, and add it to that coordinate of the answer");
  }
  const std::size_t variables = file.problem.lower.size();
  std::vector<Rational> coefficients(variables);
  for (const auto& [index, factor] : sum.linear) {
    if (index < variables) {
      coefficients[index] += factor;
      continue;
    }
    const std::vector<Rational>& amounts = columns[index - variables].amounts;
    for (std::size_t i = 0; i < variables; ++i) coefficients[i] += factor * amounts[i];
  }
  if (const auto cause = add_form(file, coefficients, typed)) refuse(*cause);
}

}  // namespace

void set_forms(ProblemFile& file, const LocatedText& forms,
               const std::vector<FormColumn>& columns) {
  const std::size_t variables = file.problem.lower.size();
  Names names(file.names);
  for (std::size_t k = 0; k < columns.size(); ++k) {
    names.add_column(columns[k].heading, variables + k);
  }
  const Syntax syntax = parse_list(forms, names);
  syntax.require_variables(variables);
  file.notes.insert(file.notes.end(), syntax.warnings.begin(), syntax.warnings.end());
  file.onto.clear();
  file.onto_names.clear();
  try {
    for (const Node& node : syntax.root.operands) add_typed_form(file, syntax, node, columns);
  } catch (const TextError& error) {
    error.rethrow_in(forms);
  }
}

std::optional<std::string> add_form(ProblemFile& file, const std::vector<Rational>& coefficients,
                                    std::string_view typed) {
  const std::size_t variables = file.problem.lower.size();
  if (coefficients.size() != variables) {
    return next_form(file) + " has " + counted(coefficients.size(), "coefficient") +
           ", but the problem has " + counted(variables, "variable");
  }
  if ((file.onto.size() + 1) * variables > max_matrix_entries) {
    return "past the limit of " + std::to_string(max_matrix_entries) + " for variables times forms";
  }
  Point form;
  for (const Rational& coefficient : coefficients) {
    if (coefficient.denominator() != 1) {
      return next_form(file) + " gives " + cited(variable_name(file, form.size())) +
             " the coefficient " + abridged(coefficient) +
             ", which is no integer; multiply the form by " + scaling_advice(coefficients) +
             ", and divide that coordinate of the answer by it";
    }
    form.push_back(coefficient.numerator());
  }
  if (std::ranges::all_of(form, &Integer::is_zero)) {
    return next_form(file) + " names no variable" +
           (typed.empty() ? ": every coefficient is 0"
                          : " with a coefficient other than 0; forms are written as in "
                            "'x1, x2 + 3*x4'");
  }
  file.onto_names.push_back(label_of(file, form, typed));
  file.onto.push_back(std::move(form));
  return std::nullopt;
}

ProblemFile image_space(const ProblemFile& file) {
  const std::vector<std::optional<Integer>> no_bounds(file.onto.size());
  return {{no_bounds, no_bounds, {}}, file.onto_names};
}

}  // namespace knaphull::detail
