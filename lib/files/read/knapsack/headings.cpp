#include "files/read/knapsack/headings.hpp"

#include <string>

#include "files/text/decode.hpp"
#include "files/text/words.hpp"

namespace knaphull::detail {

namespace {

// What may follow the word that matters, as in `weight in kg` or `value per item`.
bool is_unit(std::string_view word) {
  return is_one_of(word, {"kg", "kgs",  "g",      "grams",  "dag",     "lb",   "lbs", "oz",
                          "t",  "tons", "pounds", "usd",    "eur",     "gbp",  "$",   "\u20AC",
                          "in", "per",  "each",   "\u00A3", "dollars", "unit", "item"});
}

// The words of a heading joined up, so that `Max. count`, `max_count` and `MaxCount` agree.
std::string key_of(std::string text) {
  if (text.ends_with(')') || text.ends_with(']')) text = text.substr(0, text.find_first_of("(["));
  for (char& c : text) {
    if (has("_-./#:", {&c, 1})) c = ' ';
  }
  std::string_view rest = text;
  std::string key(take_word(rest));
  std::size_t size = key.size();
  for (std::string_view word = take_word(rest); !word.empty(); word = take_word(rest)) {
    key += word;
    if (!is_unit(word)) size = key.size();
  }
  return key.substr(0, size);
}

Role role_of_word(std::string_view word) {
  if (is_one_of(word, {"weight", "w", "wt", "wgt", "size", "mass", "volume"})) return Role::weight;
  if (is_one_of(word, {"name", "label", "product", "object", "article", "title"})) {
    return Role::name;
  }
  if (is_one_of(word, {"profit", "p", "value", "v", "val", "worth", "benefit", "utility", "gain",
                       "reward", "revenue", "score", "point"})) {
    return Role::profit;
  }
  if (is_one_of(word, {"upper", "upperbound", "ub", "bound", "max", "maximum", "limit", "quantity",
                       "quantities", "qty", "count", "copies", "piece", "stock", "available",
                       "maxquantity", "maxqty", "maxcount", "maxcopies"})) {
    return Role::upper;
  }
  if (is_one_of(word, {"note", "comment", "remark", "description"})) return Role::remark;
  if (is_one_of(word, {"item", "id", "index", "idx", "i", "no", "nr", "sku", "itemnumber"})) {
    return Role::identifier;
  }
  return is_one_of(word, {"cost", "price"}) ? Role::money : Role::unknown;
}

Role role_in_any_number(std::string_view word) {
  const Role role = role_of_word(word);
  if (role != Role::unknown || word.size() < 3 || !word.ends_with('s')) return role;
  return role_of_word(word.substr(0, word.size() - 1));
}

}  // namespace

Role role_of(std::string_view heading) {
  const std::string text = lowercase(without_typography(std::string(heading)));
  if (text.empty()) return Role::unnamed;
  if (text == "#") return Role::identifier;
  const std::string key = key_of(text);
  const Role role = role_in_any_number(key);
  if (role != Role::unknown) return role;
  for (const std::string_view prefix : {"item", "unit", "product"}) {
    if (key.starts_with(prefix)) return role_in_any_number(key.substr(prefix.size()));
  }
  return Role::unknown;
}

}  // namespace knaphull::detail
