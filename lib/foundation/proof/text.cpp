#include "foundation/proof/text.hpp"

#include <array>
#include <cstring>
#include <functional>
#include <utility>

#include "foundation/model/relation.hpp"
#include "foundation/model/shape.hpp"
#include "foundation/number/arithmetic.hpp"

namespace knaphull::detail {

namespace {

// From -999 to 999: the characters, and last their number.
constexpr auto short_spellings = [] {
  std::array<std::array<char, 8>, 1999> all{};
  for (int value = -999; auto& spelling : all) {
    const int size = value < 0 ? -value : value;
    std::size_t length = 0;
    if (value++ < 0) spelling[length++] = '-';
    for (const int place : {100, 10, 1}) {
      if (size >= place || place == 1)
        spelling[length++] = static_cast<char>('0' + size / place % 10);
    }
    spelling.back() = static_cast<char>(length);
  }
  return all;
}();

// Gathers numbers, because appending each to a string costs more than spelling it.
class NumberWriter {
 public:
  explicit NumberWriter(std::string& text) : text_(text) {}

  void write(char separator, const Integer& value) {
    if (used_ + 1 + longest_short_decimal > buffer_.size()) flush();
    buffer_[used_++] = separator;
    // Most numbers are short, and branches on their signs and lengths could not be predicted.
    if (const auto word = value.to_int64(); word && -1000 < *word && *word < 1000) {
      const std::array<char, 8>& spelling = short_spellings[static_cast<std::size_t>(*word + 999)];
      std::memcpy(&buffer_[used_], spelling.data(), spelling.size());
      used_ += static_cast<std::size_t>(spelling.back());
      return;
    }
    if (const char* end = write_short_decimal(&buffer_[used_], value)) {
      used_ = static_cast<std::size_t>(end - buffer_.data());
      return;
    }
    flush();
    append_decimal(text_, value);
  }
  void flush() { text_.append(buffer_.data(), std::exchange(used_, 0)); }

 private:
  std::string& text_;
  std::array<char, 512> buffer_;
  std::size_t used_ = 0;
};

template <class PlaceOf>
void append_spread(std::string& text, std::span<const Integer> entries, PlaceOf place_of,
                   std::size_t length) {
  std::size_t zeros = 0;
  for (const Integer& entry : entries) zeros += static_cast<std::size_t>(entry.is_zero());
  NumberWriter writer(text);
  if (is_shorter_dense(entries.size() - zeros, length)) {
    for (std::size_t place = 0, k = 0; place < length; ++place) {
      k < entries.size() && place_of(k) == place ? writer.write(' ', entries[k++])
                                                 : writer.write(' ', 0);
    }
  } else {
    for (std::size_t k = 0; k < entries.size(); ++k) {
      if (entries[k].is_zero()) continue;
      writer.write(' ', place_of(k) + 1);
      writer.write(':', entries[k]);
    }
  }
  writer.flush();
}

void append_line(std::string& text, std::string_view start, std::span<const Integer> vector) {
  text += start;
  append_dense(text, vector);
  text += '\n';
}

void append_bounds(std::string& text, std::string_view keyword,
                   const std::vector<std::optional<Integer>>& bounds) {
  text += keyword;
  for (const auto& bound : bounds) text += bound ? " " + bound->to_string() : " *";
  text += '\n';
}

void append_point(std::string& text, const Point& point) {
  const std::size_t start = text.size();
  append_dense(text, point);
  text.erase(start, 1);
  text += '\n';
}

}  // namespace

void append_dense(std::string& text, std::span<const Integer> vector) {
  NumberWriter writer(text);
  for (const Integer& entry : vector) writer.write(' ', entry);
  writer.flush();
}

void append_vector(std::string& text, std::span<const Integer> vector) {
  append_spread(text, vector, std::identity(), vector.size());
}

void append_vector(std::string& text, std::span<const Integer> entries,
                   std::span<const std::size_t> places, std::size_t length) {
  append_spread(
      text, entries, [&](std::size_t k) { return places[k]; }, length);
}

std::string problem_lines(const Problem& problem) {
  std::string text = "variables " + std::to_string(problem.lower.size()) + "\n";
  append_bounds(text, "lower", problem.lower);
  append_bounds(text, "upper", problem.upper);
  for (const Constraint& constraint : problem.constraints) {
    text += "constraint ";
    text += relation_symbol(constraint.relation);
    text += " " + constraint.rhs.to_string() + " |";
    append_dense(text, constraint.coefficients);
    text += '\n';
  }
  for (const auto& [coefficients, rhs, modulus] : problem.congruences) {
    append_line(text, "congruence " + rhs.to_string() + ' ' + modulus.to_string() + " |",
                coefficients);
  }
  if (!problem.polyhedron) return text;
  for (const auto& point : problem.polyhedron->points) {
    const Point scaled = homogeneous(point);
    append_line(text, "given-point " + scaled.back().to_string() + " |",
                std::span(scaled).first(point.size()));
  }
  for (const Point& ray : problem.polyhedron->rays) append_line(text, "given-ray", ray);
  for (const Point& line : problem.polyhedron->lines) append_line(text, "given-line", line);
  return text;
}

std::string rows_text(const Problem& problem) {
  return (is_linear(problem) ? "knaphull-rows 1\n" : "knaphull-rows 2\n") + problem_lines(problem);
}

std::string points_text(const std::vector<Point>& points) {
  std::string text;
  for (const Point& point : points) append_point(text, point);
  return text;
}

std::string points_text(const PointList& points) {
  std::string text;
  Point point;
  for (std::size_t index = 0; index < points.size(); ++index) {
    points.load(index, point);
    append_point(text, point);
  }
  return text;
}

std::string generators_text(const Generators& generators) {
  std::string text;
  for (const Point& vertex : generators.vertices) append_line(text, "vertex", vertex);
  for (const Point& ray : generators.rays) append_line(text, "ray", ray);
  for (const Point& line : generators.lines) append_line(text, "line", line);
  return text;
}

std::string facets_text(const Facets& facets) {
  std::string text;
  for (const auto* rows : {&facets.equations, &facets.inequalities}) {
    for (const Constraint& row : *rows) {
      const std::size_t start = text.size();
      append_dense(text, row.coefficients);
      text.erase(start, 1);
      text += ' ';
      text += relation_symbol(row.relation);
      append_dense(text, {&row.rhs, 1});
      text += '\n';
    }
  }
  return text;
}

std::string optimum_text(const Optimum& optimum) {
  if (!optimum.feasible) return "infeasible\n";
  std::string text = "value " + optimum.value.to_string() + "\npoint";
  append_dense(text, optimum.point);
  return text + "\n";
}

}  // namespace knaphull::detail
