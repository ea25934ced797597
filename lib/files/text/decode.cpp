#include "files/text/decode.hpp"

#include <iconv.h>
#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <cstdio>
#include <functional>
#include <memory>
#include <system_error>
#include <utility>

#include "files/text/limits.hpp"
#include "files/text/words.hpp"
#include "knaphull/errors.hpp"

namespace knaphull::detail {

namespace {

using namespace std::string_view_literals;
using TextPair = std::pair<std::string_view, std::string_view>;

// UTF-32LE comes before UTF-16LE, whose mark starts its own.
constexpr std::array<TextPair, 5> byte_order_marks = {{{"\xEF\xBB\xBF", "UTF-8"},
                                                       {"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                                       {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                                       {"\xFF\xFE", "UTF-16LE"},
                                                       {"\xFE\xFF", "UTF-16BE"}}};

constexpr std::array<TextPair, 6> binary_signatures = {
    {{"PK\x03\x04", "a zip archive or a workbook; unpack it, or save the sheet as CSV"},
     {"\xD0\xCF\x11\xE0", "an Excel workbook; save the sheet as CSV"},
     {"\x1F\x8B", "compressed with gzip; unpack it first"},
     {"BZh9", "compressed with bzip2; unpack it first"},
     {"\xFD\x37zXZ", "compressed with xz; unpack it first"},
     {"{\\rtf", "rich text; save it as plain text"}}};

constexpr std::array<TextPair, 10> typography = {{{"\u00A0", " "},
                                                  {"\u2007", " "},
                                                  {"\u2009", " "},
                                                  {"\u202F", " "},
                                                  {"\u3000", " "},
                                                  {"\u2212", "-"},
                                                  {"\u200B", ""},
                                                  {"\u200E", ""},
                                                  {"\u200F", ""},
                                                  {"\uFEFF", ""}}};

void require_size(std::size_t bytes, const std::string& name) {
  if (bytes <= max_file_bytes) return;
  throw InputError(name + ": past the limit of " + std::to_string(max_file_bytes >> 20) +
                   " MiB on the size of a file");
}

std::string at_line_after(std::string_view text, const std::string& name) {
  return name + ": line " + std::to_string(1 + std::ranges::count(text, '\n')) + ": ";
}

// Every format is mostly ASCII, so wide encodings show in where their zero bytes fall.
std::string_view unmarked_wide_encoding(std::string_view bytes) {
  const std::string_view head = bytes.substr(0, 4096);
  if (head.size() < 4) return "";
  std::array<std::size_t, 4> zeros = {};
  for (std::size_t i = 0; i < head.size(); ++i) zeros[i % 4] += head[i] == '\0' ? 1 : 0;
  const auto often = [&](std::size_t i) { return zeros[i] * 8 > head.size(); };
  if (often(1) && often(2)) {
    if (often(0) == often(3)) return "";
    return often(3) ? "UTF-32LE" : "UTF-32BE";
  }
  if (often(1) && often(3)) return "UTF-16LE";
  return often(0) && often(2) ? "UTF-16BE" : "";
}

bool is_encoding_character(char c) { return is_letter(c) || is_digit(c) || c == '-' || c == '_'; }

// CPLEX opens its LP and MPS files with a comment such as `\ENCODING=ISO-8859-1`.
std::string_view declared_encoding(std::string_view bytes) {
  if (!skip_prefix(bytes, "\\ENCODING=") && !skip_prefix(bytes, "* ENCODING=")) return "";
  return take_while(bytes, is_encoding_character);
}

// Windows-1252 lacks five bytes. Latin-1 takes all, so that a comment never stops a file.
std::string_view western_encoding(std::string_view bytes) {
  const bool fits = bytes.find_first_of("\x81\x8D\x8F\x90\x9D") == std::string_view::npos;
  return fits ? "windows-1252" : "ISO-8859-1";
}

std::string to_utf8(std::string_view bytes, const std::string& encoding, const std::string& name) {
  const auto unknown = [&] {
    return InputError(name + ": the encoding " + cited(encoding) + " is not known");
  };
  // iconv would take an odd name for the locale's, and with //IGNORE drop what it cannot read.
  if (!std::ranges::all_of(encoding, is_encoding_character)) throw unknown();
  iconv_t opened = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(opened) == -1) throw unknown();
  const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);
  std::string text;
  std::array<char, 4096> block;
  // iconv only reads its input, though its signature does not say so.
  char* in = const_cast<char*>(bytes.data());
  std::size_t in_left = bytes.size();
  for (bool flushed = false; !flushed;) {
    flushed = in_left == 0;
    char* out = block.data();
    std::size_t out_left = block.size();
    const bool failed = iconv(opened, flushed ? nullptr : &in, &in_left, &out, &out_left) ==
                            static_cast<std::size_t>(-1) &&
                        errno != E2BIG;
    text.append(block.data(), out);
    if (failed) {
      throw InputError(at_line_after(text, name) + "the text is not in the encoding " + encoding +
                       "; name the right one with --encoding, or save the file as UTF-8");
    }
  }
  return text;
}

std::string with_line_feeds(std::string text) {
  // A file that was converted twice ends its lines in CR CR LF.
  for (const std::string_view line_end : {"\r\r\n", "\r\n", "\r"}) {
    if (has(text, line_end)) text = replaced(text, line_end, "\n");
  }
  return text;
}

}  // namespace

std::string input_name(const std::string& path) { return path == "-" ? "standard input" : path; }

std::string read_bytes(const std::string& path) {
  const auto failure = [&] {
    const std::string cause = std::generic_category().message(errno);
    return IoError("cannot read " + input_name(path) + ": " + cause);
  };
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> opened(
      path == "-" ? nullptr : std::fopen(path.c_str(), "rb"), std::fclose);
  std::FILE* const file = path == "-" ? stdin : opened.get();
  if (file == nullptr) throw failure();
  if (struct stat status = {}; fstat(fileno(file), &status) == 0 && S_ISREG(status.st_mode)) {
    require_size(status.st_size, input_name(path));
  }
  std::string bytes;
  std::array<char, 16384> block;
  while (std::feof(file) == 0) {
    bytes.append(block.data(), std::fread(block.data(), 1, block.size(), file));
    if (std::ferror(file) != 0) throw failure();
    require_size(bytes.size(), input_name(path));
  }
  return bytes;
}

bool is_utf8(std::string_view bytes) {
  constexpr std::array<std::uint32_t, 4> least = {0, 0x80, 0x800, 0x10000};
  while (!bytes.empty()) {
    const auto lead = static_cast<unsigned char>(take(bytes, 1).front());
    if (lead < 0x80) continue;
    const std::size_t more = lead >= 0xF0 ? 3 : lead >= 0xE0 ? 2 : 1;
    if (lead < 0xC0 || lead > 0xF4 || bytes.size() < more) return false;
    std::uint32_t code = lead & (0x3FU >> more);
    for (const char c : take(bytes, more)) {
      if (!is_utf8_continuation(c)) return false;
      code = code << 6 | (static_cast<unsigned char>(c) & 0x3FU);
    }
    if (code < least[more] || code > 0x10FFFF || (code >= 0xD800 && code < 0xE000)) return false;
  }
  return true;
}

Decoded decode(std::string_view bytes, const std::string& encoding, const std::string& name) {
  require_size(bytes.size(), name);
  for (const auto& [signature, kind] : binary_signatures) {
    if (bytes.starts_with(signature)) throw InputError(name + ": the file is " + std::string(kind));
  }
  std::string_view chosen = encoding.empty() ? unmarked_wide_encoding(bytes) : encoding;
  for (const auto& [mark, marked] : byte_order_marks) {
    if (!skip_prefix(bytes, mark)) continue;
    chosen = marked;
    break;
  }
  Decoded decoded;
  if (chosen.empty() && !is_utf8(bytes)) {
    decoded.guessed = declared_encoding(bytes).empty();
    chosen = decoded.guessed ? western_encoding(bytes) : declared_encoding(bytes);
  }
  std::string& text = decoded.text;
  text = with_line_feeds(chosen.empty() ? std::string(bytes)
                                        : to_utf8(bytes, std::string(chosen), name));
  if (text.starts_with("\uFEFF")) text.erase(0, 3);
  // DOS marked the end of a file with Ctrl-Z.
  if (text.ends_with('\x1A')) text.pop_back();
  if (const std::size_t zero = text.find('\0'); zero != std::string::npos || !is_utf8(text)) {
    throw InputError(at_line_after(std::string_view(text).substr(0, zero), name) +
                     "the file is binary, or text in an encoding that --encoding must name");
  }
  return decoded;
}

bool looks_western(std::string_view text) {
  const auto is_plain = [](char c) { return is_ascii({&c, 1}); };
  while (!text.empty()) {
    take_while(text, is_plain);
    const std::string_view run = take_while(text, std::not_fn(is_plain));
    // In UTF-8 the accented letters of Latin-1 start with C3, and its control codes with C2 8 or 9.
    const bool is_control = run.starts_with('\xC2') && run < "\xC2\xA0";
    const bool is_two_letters = run.size() == 4 && run[0] == '\xC3' && run[2] == '\xC3';
    if (is_control || (run.size() > 3 && !is_two_letters)) return false;
  }
  return true;
}

std::string without_typography(std::string text) {
  if (is_ascii(text)) return text;
  for (const auto& [typeset, plain] : typography) {
    if (has(text, typeset)) text = replaced(text, typeset, plain);
  }
  return text;
}

}  // namespace knaphull::detail
