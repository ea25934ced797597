#include "files/text/json_tree.hpp"

#include <yajl/yajl_parse.h>

#include <exception>
#include <memory>
#include <utility>

#include "files/text/decode.hpp"
#include "files/text/limits.hpp"
#include "files/text/words.hpp"

namespace knaphull::detail {

namespace {

using Kind = JsonValue::Kind;

// Beside its matrix, a problem has a few values for each variable and each constraint.
constexpr std::size_t max_values = max_matrix_entries + 8 * (max_variables + max_constraints);

class TreeBuilder {
 public:
  explicit TreeBuilder(Source& source)
      : source_(source), parser_(yajl_alloc(&callbacks, nullptr, this), yajl_free) {
    open_.push_back({Kind::array, {}});
  }

  JsonValue build() {
    const std::string_view text = source_.text();
    if (yajl_parse(parser_.get(), reinterpret_cast<const unsigned char*>(text.data()),
                   text.size()) != yajl_status_ok) {
      fail();
    }
    at_end_ = true;
    if (yajl_complete_parse(parser_.get()) != yajl_status_ok) fail();
    // yajl takes an unfinished token after a whole value for the end of the file.
    const std::string_view rest = trimmed(text.substr(consumed_));
    if (!rest.empty()) source_.fail_expecting("the end of the file", rest);
    return std::move(open_.front().children.front());
  }

 private:
  static const yajl_callbacks callbacks;

  // The text from the next token on.
  [[nodiscard]] std::string_view upcoming() const {
    std::string_view rest = source_.text().substr(consumed_);
    take_while(rest, is_blank);
    if (skip_prefix(rest, ",") || skip_prefix(rest, ":")) take_while(rest, is_blank);
    return rest;
  }

  Place take_token() {
    const std::string_view rest = upcoming();
    const std::size_t size = source_.text().size();
    consumed_ = at_end_ ? size : yajl_get_bytes_consumed(parser_.get());
    return rest.substr(0, consumed_ - (size - rest.size()));
  }

  void add(Kind kind, std::string_view text) {
    JsonValue value{kind, take_token(), std::string(text)};
    source_.require_limit(value.place, ++values_, max_values, "JSON values");
    if (kind == Kind::array || kind == Kind::object) {
      source_.require_limit(value.place, open_.size(), max_json_depth, "levels of nesting");
      open_.push_back(std::move(value));
      return;
    }
    if (!is_utf8(text)) source_.fail(value.place, "the string has half of a surrogate pair");
    open_.back().children.push_back(std::move(value));
  }

  void close() {
    take_token();
    JsonValue closed = std::move(open_.back());
    open_.pop_back();
    open_.back().children.push_back(std::move(closed));
  }

  // An exception must not unwind through yajl's C frames.
  template <class Action>
  static int guarded(void* context, Action action) {
    auto& builder = *static_cast<TreeBuilder*>(context);
    try {
      action(builder);
      return 1;
    } catch (...) {
      builder.thrown_ = std::current_exception();
      return 0;
    }
  }
  static int on_value(void* context, Kind kind, std::string_view text = "") {
    return guarded(context, [&](TreeBuilder& builder) { builder.add(kind, text); });
  }
  static int on_string(void* context, const unsigned char* text, std::size_t size) {
    return on_value(context, Kind::string, {reinterpret_cast<const char*>(text), size});
  }
  static int on_close(void* context) {
    return guarded(context, [](TreeBuilder& builder) { builder.close(); });
  }

  [[noreturn]] void fail() {
    if (thrown_) std::rethrow_exception(thrown_);
    std::string_view rest = upcoming();
    const std::string_view line = take_line(rest);
    source_.fail(line, "broken JSON" + (line.empty() ? "" : " at " + cited(line)) + ": " +
                           syntax_error(line));
  }

  [[nodiscard]] std::string syntax_error(std::string_view line) const {
    if (line.empty()) return "the file ends too early";
    if (line.starts_with("\u201C") || line.starts_with("\u201E") || line.starts_with('\'')) {
      return "strings need straight double quotes";
    }
    if (line.starts_with("\u00A0")) return "a no-break space stands outside a string";
    if (line.starts_with('/') || line.starts_with('#')) return "JSON has no comments";
    const std::string_view gap =
        source_.text().substr(consumed_, line.data() - source_.text().data() - consumed_);
    if (has(gap, ",") && (line.front() == ']' || line.front() == '}')) {
      return "a comma stands before the closing bracket";
    }
    const auto release = [&](unsigned char* text) { yajl_free_error(parser_.get(), text); };
    const std::unique_ptr<unsigned char, decltype(release)> error(
        yajl_get_error(parser_.get(), 0, nullptr, 0), release);
    const std::string_view message = reinterpret_cast<const char*>(error.get());
    return std::string(trimmed(message.substr(message.find(':') + 1)));
  }

  Source& source_;
  std::unique_ptr<yajl_handle_t, void (*)(yajl_handle)> parser_;
  /// The containers that are not closed yet, after one that receives the whole document.
  std::vector<JsonValue> open_;
  std::size_t consumed_ = 0;
  std::size_t values_ = 0;
  bool at_end_ = false;
  std::exception_ptr thrown_;
};

const yajl_callbacks TreeBuilder::callbacks = {
    .yajl_null = [](void* context) { return on_value(context, Kind::null); },
    .yajl_boolean = [](void* context, int) { return on_value(context, Kind::boolean); },
    .yajl_integer = nullptr,
    .yajl_double = nullptr,
    .yajl_number =
        [](void* context, const char* text, std::size_t size) {
          return on_value(context, Kind::number, {text, size});
        },
    .yajl_string = on_string,
    .yajl_start_map = [](void* context) { return on_value(context, Kind::object); },
    .yajl_map_key = on_string,
    .yajl_end_map = on_close,
    .yajl_start_array = [](void* context) { return on_value(context, Kind::array); },
    .yajl_end_array = on_close};

}  // namespace

JsonValue parse_json(Source& source) { return TreeBuilder(source).build(); }

Rational json_number(Source& source, const JsonValue& value) {
  const std::string_view word = trimmed(value.text);
  if (word.empty()) source.fail_expecting("a number", value.place);
  return source.number(word, value.place);
}

const std::vector<JsonValue>& json_elements(Source& source, const JsonValue& value) {
  if (value.kind != Kind::array) source.fail_expecting("a list in [ ]", value.place);
  return value.children;
}

std::function<std::string(std::size_t)> json_places(Source& source, const JsonValue& string) {
  const auto characters = [](std::string_view text) {
    return text.size() - std::ranges::count_if(text, is_utf8_continuation);
  };
  std::string_view left = source.text().substr(0, string.place.data() + 1 - source.text().data());
  left.remove_prefix(left.rfind('\n') + 1);
  const std::string line = source.name() + ": line " + std::to_string(source.line_of(left));
  return [=, first_column = characters(left) + 1, written = std::string(string.place.substr(1)),
          value = string.text](std::size_t position) {
    std::string_view rest = written;
    for (std::size_t count = characters(value.substr(0, position)); count > 0; --count) {
      // A pair of surrogates is one character.
      const bool is_pair = rest.starts_with("\\u") && lowercase(rest.substr(2, 2)) >= "d8" &&
                           lowercase(rest.substr(2, 2)) <= "db";
      take(rest, is_pair ? 12 : rest.starts_with("\\u") ? 6 : rest.starts_with('\\') ? 2 : 1);
      take_while(rest, is_utf8_continuation);
    }
    const std::size_t column = first_column + characters(written) - characters(rest);
    return line + ", column " + std::to_string(column);
  };
}

const JsonValue* json_member(const JsonValue& object, std::string_view key) {
  for (std::size_t i = 0; i + 1 < object.children.size(); i += 2) {
    if (object.children[i].text == key) return &object.children[i + 1];
  }
  return nullptr;
}

}  // namespace knaphull::detail
