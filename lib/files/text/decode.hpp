// From a file to text: the one place that knows of encodings and line ends.
#pragma once

#include <string>
#include <string_view>

namespace knaphull::detail {

/// The bytes at `path`, or of standard input for `-`. Throws IoError, or InputError past the limit.
std::string read_bytes(const std::string& path);
/// What messages call `path`.
std::string input_name(const std::string& path);

struct Decoded {
  /// Valid UTF-8 without a byte-order mark, whose lines end in line feeds.
  std::string text;
  /// Whether the bytes were not UTF-8 and named no encoding, so that Windows-1252 was assumed.
  bool guessed = false;
};

/// A byte-order mark overrules `encoding`, which may be empty. Throws InputError.
Decoded decode(std::string_view bytes, const std::string& encoding, const std::string& name);

bool is_utf8(std::string_view bytes);
/// Whether guessed text is credible: other scripts come out as runs of accents and symbols.
bool looks_western(std::string_view text);
/// Turns the spaces and minus signs of typeset text into ASCII, and drops invisible characters.
std::string without_typography(std::string text);

}  // namespace knaphull::detail
