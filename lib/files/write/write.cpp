#include "files/write/write.hpp"

#include <algorithm>

#include "files/draft/draft.hpp"
#include "files/text/limits.hpp"
#include "files/text/words.hpp"
#include "foundation/model/rows.hpp"
#include "foundation/number/arithmetic.hpp"
#include "foundation/proof/text.hpp"
#include "knaphull/errors.hpp"

namespace knaphull::detail {

namespace {

using Sense = ProblemFile::Sense;

std::string sense_word(Sense sense) { return sense == Sense::maximize ? "maximize" : "minimize"; }

// Most JSON parsers round a bare number past 2^53, so those and fractions are quoted.
std::string json_value(const Rational& value) {
  const bool is_safe = value.denominator() == 1 && value.numerator().bit_length() <= 53;
  return is_safe ? value.to_string() : '"' + value.to_string() + '"';
}
std::string json_value(const Integer& value) { return json_value(Rational(value)); }
std::string json_value(const std::optional<Integer>& bound) {
  return bound ? json_value(*bound) : "null";
}
std::string json_value(const std::string& name) { return json_string(name); }

template <class Value>
std::string json_list(const std::vector<Value>& values) {
  std::string text;
  for (const Value& value : values) text += (text.empty() ? "" : ", ") + json_value(value);
  return "[" + text + "]";
}

std::string json_text(const ProblemFile& file) {
  std::string rows;
  for (const Constraint& row : file.problem.constraints) {
    rows += rows.empty() ? "\n" : ",\n";
    rows += R"(    {"coefficients": )" + json_list(row.coefficients) + R"(, "relation": )" +
            json_string(relation_symbol(row.relation)) + R"(, "rhs": )" + json_value(row.rhs) + "}";
  }
  std::string text = "{\n";
  if (!file.names.empty()) text += "  \"names\": " + json_list(file.names) + ",\n";
  text += "  \"constraints\": [" + rows + (rows.empty() ? "],\n" : "\n  ],\n");
  text += "  \"lower\": " + json_list(file.problem.lower) + ",\n";
  text += "  \"upper\": " + json_list(file.problem.upper);
  if (file.objective) {
    text += ",\n  \"objective\": {\"coefficients\": " + json_list(file.objective->coefficients) +
            ", \"constant\": " + json_value(file.objective->constant);
    if (file.sense != Sense::unstated)
      text += ", \"sense\": " + json_string(sense_word(file.sense));
    text += "}";
  }
  return text + "\n}\n";
}

// A problem as the matrix formats state it: forms that are at least zero, and forms that are zero.
struct System {
  std::vector<Form> inequalities;
  std::vector<Form> equations;
};

System system_of(const Problem& problem) {
  const Rows rows(problem);
  const auto is_set = [](const std::optional<Integer>& bound) { return bound.has_value(); };
  const std::size_t count = rows.forms.size() + std::ranges::count_if(problem.lower, is_set) +
                            std::ranges::count_if(problem.upper, is_set);
  if (count * rows.variables > max_matrix_entries) {
    throw InputError("this format spends a row on each bound, which is past the limit of " +
                     std::to_string(max_matrix_entries) + " for variables times rows");
  }
  System system;
  for (std::size_t k = 0; k < rows.forms.size(); ++k) {
    const bool is_equation = problem.constraints[k].relation == Relation::equal;
    (is_equation ? system.equations : system.inequalities).push_back(rows.forms[k]);
  }
  const auto add_bound = [&](std::size_t variable, int sign, const Integer& bound) {
    system.inequalities.push_back({-bound * sign, Point(rows.variables)});
    system.inequalities.back().coefficients[variable] = sign;
  };
  for (std::size_t i = 0; i < rows.variables; ++i) {
    if (problem.lower[i]) add_bound(i, 1, *problem.lower[i]);
    if (problem.upper[i]) add_bound(i, -1, *problem.upper[i]);
  }
  // Without any inequality Normaliz would assume x >= 0, and lrs would refuse an empty matrix.
  if (system.inequalities.empty()) system.inequalities.push_back({1, Point(rows.variables)});
  return system;
}

std::string matrix_heading(std::size_t rows, std::size_t variables) {
  return "begin\n" + std::to_string(rows) + " " + std::to_string(variables + 1) + " rational\n";
}

std::string ine_text(const ProblemFile& file) {
  const System system = system_of(file.problem);
  const std::size_t equations = system.equations.size();
  std::string text = "knaphull\nH-representation\n";
  if (equations > 0) {
    text += "linearity " + std::to_string(equations);
    for (std::size_t k = 1; k <= equations; ++k) text += " " + std::to_string(k);
    text += '\n';
  }
  text += matrix_heading(equations + system.inequalities.size(), file.problem.lower.size());
  for (const auto* forms : {&system.equations, &system.inequalities}) {
    for (const Form& form : *forms) {
      append_decimal(text, form.constant);
      append_dense(text, form.coefficients);
      text += '\n';
    }
  }
  text += "end\n";
  if (!file.objective || file.sense == Sense::unstated) return text;
  text += sense_word(file.sense) + " " + file.objective->constant.to_string();
  for (const Rational& profit : file.objective->coefficients) text += " " + profit.to_string();
  return text + "\n";
}

std::string normaliz_matrix(const std::string& type, const std::vector<Form>& forms) {
  if (forms.empty()) return "";
  std::string text = type + " " + std::to_string(forms.size()) + "\n";
  for (const Form& form : forms) {
    append_dense(text, form.coefficients);
    text += " " + form.constant.to_string() + "\n";
  }
  return text;
}

std::string normaliz_text(const Problem& problem) {
  const System system = system_of(problem);
  return "amb_space " + std::to_string(problem.lower.size()) + "\n" +
         normaliz_matrix("inhom_equations", system.equations) +
         normaliz_matrix("inhom_inequalities", system.inequalities) + "IntegerHull\n";
}

}  // namespace

Converted convert(const ProblemFile& file, FileFormat format) {
  Converted converted;
  switch (format) {
    case FileFormat::json:
      return {json_text(file), {}};
    case FileFormat::ine:
      converted.text = ine_text(file);
      break;
    case FileFormat::normaliz:
      converted.text = normaliz_text(file.problem);
      break;
    case FileFormat::rows:
      converted.text = rows_text(file.problem);
      break;
    default:
      throw InputError("problems can be written as json, ine, normaliz or rows only");
  }
  if (!file.names.empty()) converted.notes.emplace_back("the names are left out; json keeps them");
  if (file.objective && (format != FileFormat::ine || file.sense == Sense::unstated)) {
    converted.notes.emplace_back("the objective is left out; json keeps it");
  }
  return converted;
}

std::string points_csv(const std::vector<Point>& points, const std::vector<std::string>& names,
                       std::size_t variables) {
  std::string text;
  for (std::size_t i = 0; i < variables; ++i) {
    text += names.empty() ? "x" + std::to_string(i + 1) : csv_text(names[i]);
    text += i + 1 < variables ? ',' : '\n';
  }
  return text + replaced(points_text(points), " ", ",");
}

std::string points_ext(const std::vector<Point>& points, std::size_t variables) {
  std::string text = "knaphull\nV-representation\n" + matrix_heading(points.size(), variables);
  for (const Point& point : points) {
    text += '1';
    append_dense(text, point);
    text += '\n';
  }
  return text + "end\n";
}

std::string csv_text(std::string_view text) {
  const auto is_plain = [](char c) { return is_letter(c) || is_digit(c) || c == '_'; };
  if (!text.empty() && is_letter(text.front()) && std::ranges::all_of(text, is_plain)) {
    return std::string(text);
  }
  const bool is_formula = trimmed(text).find_first_of("=+-@") == 0;
  // A zero byte would make the file binary.
  const std::string cell = replaced(replaced(text, "\"", "\"\""), {"\0", 1}, "\uFFFD");
  return (is_formula ? "\"'" : "\"") + cell + '"';
}

std::string json_string(std::string_view text) {
  std::string result = "\"";
  for (const char c : text) {
    if (static_cast<unsigned char>(c) < ' ') {
      result += c < 16 ? "\\u000" : "\\u001";
      result += "0123456789abcdef"[c % 16];
      continue;
    }
    if (c == '"' || c == '\\') result += '\\';
    result += c;
  }
  return result + '"';
}

}  // namespace knaphull::detail
