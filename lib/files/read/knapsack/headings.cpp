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

bool is_measure(std::string_view word) {
  if (word.size() > 2 && word.ends_with('s')) word.remove_suffix(1);
  return is_one_of(word,
                   {"kg",    "kilo",  "kilogram", "g", "gr",  "gram",  "mg",    "dag", "lb",
                    "oz",    "ounce", "pound",    "t", "ton", "tonne", "l",     "ml",  "litre",
                    "liter", "gal",   "gallon",   "m", "cm",  "metre", "meter", "ft",  "cbm"});
}

// Removes the next run of letters, or else the next character.
std::string_view take_token(std::string_view& text) {
  const std::string_view word = take_while(text, is_letter);
  return word.empty() ? take(text, 1) : word;
}

}  // namespace

bool is_plain_weight(std::string_view heading) {
  const std::string text = lowercase(without_typography(std::string(heading)));
  std::string_view word = text;
  if (word.ends_with(')') || word.ends_with(']')) word = word.substr(0, word.find_first_of("(["));
  skip_prefix(word, "#");
  return is_one_of(trimmed(word), {"weight", "weights"});
}

Rate rate_in(std::string_view heading) {
  const std::string text = lowercase(without_typography(std::string(heading)));
  const Role role = role_of(heading);
  Rate rate = Rate::no;
  bool in_brackets = false;
  std::string_view last;
  for (std::string_view rest = text; !rest.empty();) {
    const std::string_view token = take_token(rest);
    if (has(" _-.0123456789", token)) continue;
    in_brackets = in_brackets || token == "(" || token == "[";
    const bool follows_per = last == "per" || last == "/";
    const bool is_currency = is_one_of(token, {"$", "usd", "eur", "gbp", "dollar", "dollars"});
    // `Weight/kg` is how scientists state a unit.
    const bool is_own_unit = role == Role::weight && last == "/" && !in_brackets;
    const bool divides = is_measure(token) || is_currency || role_of_word(token) == Role::weight;
    if (follows_per && divides && !is_own_unit && !(is_currency && role != Role::weight)) {
      return in_brackets ? Rate::in_brackets : Rate::yes;
    }
    if (is_measure(token) && role != Role::weight && !in_brackets && last != "in") {
      rate = Rate::perhaps;
    }
    // As in `value per unit weight`, but not in `weight per unit kg`.
    if (!follows_per || role == Role::weight || !is_one_of(token, {"unit", "of"})) last = token;
  }
  return rate;
}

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
