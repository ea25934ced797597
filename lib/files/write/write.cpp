#include "files/write/write.hpp"

#include <algorithm>
#include <utility>

#include "files/text/words.hpp"
#include "files/write/polyhedra.hpp"
#include "foundation/model/relation.hpp"
#include "foundation/proof/text.hpp"
#include "knaphull/errors.hpp"
#include "questions/objective/syntax.hpp"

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

// A top-level key with one item a line, and the comma after it.
std::string json_column(const std::string& key, const std::vector<std::string>& items) {
  std::string text;
  for (const std::string& item : items) text += (text.empty() ? "\n    " : ",\n    ") + item;
  return "  \"" + key + "\": [" + text + (text.empty() ? "],\n" : "\n  ],\n");
}

template <class Number>
std::string json_vectors(const std::string& key, const std::vector<std::vector<Number>>& vectors) {
  std::vector<std::string> items(vectors.size());
  std::ranges::transform(vectors, items.begin(), json_list<Number>);
  return json_column(key, items);
}

std::string json_members(const Point& coefficients, Relation relation, const Integer& rhs) {
  return R"("coefficients": )" + json_list(coefficients) + R"(, "relation": )" +
         json_string(relation_symbol(relation)) + R"(, "rhs": )" + json_value(rhs);
}

std::string json_text(const ProblemFile& file) {
  std::vector<std::string> rows;
  rows.reserve(file.problem.constraints.size() + file.problem.congruences.size());
  for (const auto& [coefficients, relation, rhs] : file.problem.constraints) {
    rows.push_back("{" + json_members(coefficients, relation, rhs) + "}");
  }
  for (const auto& [coefficients, rhs, modulus] : file.problem.congruences) {
    rows.push_back("{" + json_members(coefficients, Relation::equal, rhs) + R"(, "modulus": )" +
                   json_value(modulus) + "}");
  }
  std::string text = "{\n";
  if (!file.names.empty()) text += "  \"names\": " + json_list(file.names) + ",\n";
  if (const auto& polyhedron = file.problem.polyhedron) {
    text += json_vectors("points", polyhedron->points) + json_vectors("rays", polyhedron->rays) +
            json_vectors("lines", polyhedron->lines);
  }
  text += json_column("constraints", rows);
  if (!file.onto.empty()) text += json_vectors("onto", file.onto);
  text += "  \"lower\": " + json_list(file.problem.lower) + ",\n";
  text += "  \"upper\": " + json_list(file.problem.upper);
  if (file.objective || file.expression) {
    text += ",\n  \"objective\": {";
    if (file.objective) {
      text += "\"coefficients\": " + json_list(file.objective->coefficients) +
              ", \"constant\": " + json_value(file.objective->constant);
    } else {
      text += "\"expression\": " + json_string(trimmed(Syntax::of(*file.expression).text));
    }
    if (file.sense != Sense::unstated)
      text += ", \"sense\": " + json_string(sense_word(file.sense));
    text += "}";
  }
  return text + "\n}\n";
}

// The option after `end` that makes lrs and cdd solve the linear program, or nothing.
std::string objective_option(const ProblemFile& file) {
  if (!file.objective || file.sense == Sense::unstated) return "";
  std::string text = sense_word(file.sense) + " " + file.objective->constant.to_string();
  for (const Rational& profit : file.objective->coefficients) text += " " + profit.to_string();
  return text + "\n";
}

[[noreturn]] void refuse(const std::string& target, const std::string& part,
                         const std::string& command) {
  throw InputError("the format " + target + " has no place for the problem's " + part +
                   "; json, normaliz and rows have, and '" + command + " --format " + target +
                   "' writes its integer hull");
}

void require_inequalities(const Problem& problem, const std::string& target) {
  if (!problem.congruences.empty()) refuse(target, "congruences", "facets");
  if (problem.polyhedron) refuse(target, "generators", "facets");
}

Converted noting_losses(const ProblemFile& file, std::string text, bool has_objective = false) {
  Converted converted{std::move(text), {}};
  if (!file.names.empty()) converted.notes.emplace_back("the names are left out; json keeps them");
  if (file.expression || (file.objective && !has_objective)) {
    converted.notes.emplace_back("the objective is left out; json keeps it");
  }
  if (!file.onto.empty()) {
    converted.notes.emplace_back("the forms of the shadow are left out; json keeps them");
  }
  return converted;
}

Converted for_porta(const ProblemFile& file, std::string text) {
  Converted converted = noting_losses(file, std::move(text));
  for (std::string& warning : porta_warnings(converted.text)) {
    converted.notes.push_back(std::move(warning));
  }
  return converted;
}

}  // namespace

Converted convert(const ProblemFile& file, FileFormat format) {
  switch (format) {
    case FileFormat::json:
      return {json_text(file), {}};
    case FileFormat::ine: {
      require_inequalities(file.problem, "ine");
      const std::string option = objective_option(file);
      return noting_losses(file, ine_text(file.problem) + option, !option.empty());
    }
    case FileFormat::porta:
      require_inequalities(file.problem, "ieq");
      return for_porta(file, ieq_text(file.problem));
    case FileFormat::normaliz:
      return noting_losses(file, normaliz_text(file.problem));
    case FileFormat::rows:
      return noting_losses(file, rows_text(file.problem));
    default:
      throw InputError("problems can be written as json, ine, normaliz, porta or rows only");
  }
}

Converted convert_generators(const ProblemFile& file, FileFormat format) {
  const Problem& problem = file.problem;
  const std::string target = format == FileFormat::ine ? "ext" : "poi";
  const auto is_set = [](const std::optional<Integer>& bound) { return bound.has_value(); };
  if (!problem.congruences.empty()) refuse(target, "congruences", "generators");
  if (!problem.polyhedron || !problem.constraints.empty() ||
      std::ranges::any_of(problem.lower, is_set) || std::ranges::any_of(problem.upper, is_set)) {
    refuse(target, "constraints and bounds", "generators");
  }
  const std::size_t variables = problem.lower.size();
  return format == FileFormat::ine ? noting_losses(file, ext_text(*problem.polyhedron, variables))
                                   : for_porta(file, poi_text(*problem.polyhedron, variables));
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
