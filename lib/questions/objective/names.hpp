// What the names in an expression stand for.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace knaphull::detail {

/// Holds views into the lists that it is given.
class Names {
 public:
  /// One name for each variable, or none.
  explicit Names(const std::vector<std::string>& variables);

  /// Lets a table's heading, in any case, stand for `index`, which is past the variables.
  void add_column(std::string_view heading, std::size_t index);

  [[nodiscard]] bool empty() const { return variables_.empty() && columns_.empty(); }
  [[nodiscard]] bool is_variable(std::size_t index) const { return index < variables_.size(); }
  /// Counted from 0. More than one makes the name ambiguous.
  [[nodiscard]] std::vector<std::size_t> meanings(std::string_view name) const;
  /// Why a reader might not take `word`, such as `x3`, for the variable with this index.
  [[nodiscard]] std::optional<std::string> doubt(std::string_view word, std::size_t index) const;

 private:
  const std::vector<std::string>& variables_;
  std::unordered_multimap<std::string_view, std::size_t> by_name_;
  std::unordered_multimap<std::string, std::size_t> columns_;
};

/// The index that a word such as `x3` gives, counted from 0.
std::optional<std::size_t> position_named(std::string_view word);
/// For a message: in double quotes, on one line, and cut short if long.
std::string quoted_name(std::string_view name);

}  // namespace knaphull::detail
