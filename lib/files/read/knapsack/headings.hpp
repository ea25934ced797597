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

}  // namespace knaphull::detail
