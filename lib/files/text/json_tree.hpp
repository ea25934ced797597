// JSON as a tree that keeps each number's text and each value's place.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "files/text/source.hpp"

namespace knaphull::detail {

struct JsonValue {
  enum class Kind { null, boolean, number, string, array, object };

  Kind kind = Kind::null;
  /// The value's first token.
  Place place;
  /// Of a number or a string.
  std::string text = {};
  /// An array's elements, or an object's keys and values in turn.
  std::vector<JsonValue> children = {};
};

JsonValue parse_json(Source& source);
/// A number, bare or quoted.
Rational json_number(Source& source, const JsonValue& value);
const std::vector<JsonValue>& json_elements(Source& source, const JsonValue& value);
/// What messages call the place of each byte of a string's value. It may outlive the source.
std::function<std::string(std::size_t)> json_places(Source& source, const JsonValue& string);
/// The value of `key` in an object, or null if the key is absent.
const JsonValue* json_member(const JsonValue& object, std::string_view key);

}  // namespace knaphull::detail
