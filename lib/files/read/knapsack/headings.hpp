// What the heading of a column in a table of items may say.
#pragma once

#include <string_view>

namespace knaphull::detail {

enum class Role {
  weight,
  name,
  profit,
  upper,
  /// A column that is not read.
  remark,
  unnamed,
  unknown,
  /// An item's number or code, which serves as its name if there is no other.
  identifier,
  /// A cost or a price is the profit beside a weight, and the weight beside a profit.
  money
};

/// Whatever its case, and with or without a unit.
Role role_of(std::string_view heading);
/// Whether it is `weight` or `weights`, with at most a unit in brackets. A title seldom is.
bool is_plain_weight(std::string_view heading);

/// Whether a heading gives its amounts for a measure, as `value per kg` does, and not for an item.
enum class Rate {
  no,
  /// As in `price_kg`.
  perhaps,
  /// As in `value ($/kg)`.
  in_brackets,
  yes
};

Rate rate_in(std::string_view heading);

}  // namespace knaphull::detail
