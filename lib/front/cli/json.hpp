// The pieces of the JSON output.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "files/write/write.hpp"
#include "knaphull/rational.hpp"

namespace knaphull::cli::json {

/// Many readers round a bare number to a double, so what a double cannot hold is quoted.
inline std::string number(const Rational& value) {
  constexpr std::size_t double_bits = 53;
  const bool is_safe = value.denominator() == 1 && value.numerator().bit_length() <= double_bits;
  return is_safe ? value.to_string() : '"' + value.to_string() + '"';
}

inline std::string boolean(bool value) { return value ? "true" : "false"; }

inline std::string join(const std::vector<std::string>& items, std::string_view separator) {
  std::string text;
  for (const std::string& item : items) {
    if (&item != items.data()) text += separator;
    text += item;
  }
  return text;
}

template <typename Item, typename Spell>
std::vector<std::string> spelled(const std::vector<Item>& items, Spell spell) {
  std::vector<std::string> texts;
  texts.reserve(items.size());
  for (const Item& item : items) texts.push_back(spell(item));
  return texts;
}

template <typename Number>
std::string numbers(const std::vector<Number>& values) {
  return "[" + join(spelled(values, number), ", ") + "]";
}

/// An array with one item a line, as the value of a top-level key.
template <typename Item, typename Spell>
std::string column(const std::vector<Item>& items, Spell spell) {
  return items.empty() ? "[]" : "[\n    " + join(spelled(items, spell), ",\n    ") + "\n  ]";
}

class Object {
 public:
  Object& add(std::string_view key, const std::string& value) {
    members_.push_back(detail::json_string(key) + ": " + value);
    return *this;
  }
  Object& add(const Object& more) {
    members_.insert(members_.end(), more.members_.begin(), more.members_.end());
    return *this;
  }
  [[nodiscard]] std::string line() const { return "{" + join(members_, ", ") + "}"; }
  [[nodiscard]] std::string document() const { return "{\n  " + join(members_, ",\n  ") + "\n}\n"; }

 private:
  std::vector<std::string> members_;
};

}  // namespace knaphull::cli::json
