#include "core/reader.hpp"

#include <algorithm>
#include <bit>
#include <cstring>
#include <istream>
#include <string>
#include <utility>

namespace knaphull::certs {

namespace {

constexpr std::size_t block_bytes = 1 << 16;
constexpr std::size_t lines_per_poll = 64;
constexpr std::size_t digits_in_a_word = 18;
constexpr std::size_t numbers_per_row = 4;

/// Reads the digits that start eight bytes, with no branch on how many they are. Returns that.
int leading_digits(const char* bytes, std::uint64_t& value) {
  constexpr std::uint64_t each = 0x0101'0101'0101'0101;
  if constexpr (std::endian::native != std::endian::little) return 0;
  std::memcpy(&value, bytes, 8);
  value ^= '0' * each;
  const int count = std::countr_zero((value | (value + (128 - 10) * each)) & 128 * each) / 8;
  value = value << (32 - 4 * count) << (32 - 4 * count);
  value = (value * 10 + (value >> 8)) & 0x00ff'00ff'00ff'00ff;
  value = (value * 100 + (value >> 16)) & 0x0000'ffff'0000'ffff;
  value = (value * 10'000 + (value >> 32)) & 0xffff'ffff;
  return count;
}

}  // namespace

void reject(std::size_t line, const char* reason, std::string_view detail) {
  throw Rejected(line, reason + std::string(detail));
}

Reader::Reader(std::istream& input, const Settings& settings)
    : settings_(&settings), input_(input.rdbuf()) {}

void Reader::poll() const {
  if (settings_->poll) settings_->poll();
}

/// Drops the lines already read and appends a block. Returns false at the end of the input.
bool Reader::refill() {
  if (input_ == nullptr) return false;
  poll();
  at_ = end_ = nullptr;
  buffer_.erase(buffer_.begin(), buffer_.begin() + static_cast<std::ptrdiff_t>(unread_));
  unread_ = 0;
  const std::size_t kept = buffer_.size();
  buffer_.resize(kept + block_bytes);
  buffer_.resize(kept + input_->sgetn(&buffer_[kept], block_bytes));
  if (buffer_.size() == kept) input_ = nullptr;
  return input_ != nullptr;
}

/// The length, with its LF, of the line that starts `offset` bytes into the unread input. It is 0
/// if no LF is left.
std::size_t Reader::line_length(std::size_t offset) {
  std::size_t searched = 0;
  do {
    const std::string_view rest(buffer_.data() + unread_ + offset,
                                buffer_.size() - unread_ - offset);
    const std::size_t found = rest.find('\n', searched);
    if (found != std::string_view::npos) return found + 1;
    searched = rest.size();
  } while (refill());
  return 0;
}

std::string_view Reader::next_line() {
  finish_line();
  if (++line % lines_per_poll == 0) poll();
  require(line <= last_line, "the subtree is longer than its unit or bound");
  const std::size_t length = line_length(0);
  require(length > 0, "the text is cut short");
  at_ = buffer_.data() + unread_;
  end_ = at_ + length - 1;
  if (end_ != at_ && end_[-1] == '\r') --end_;
  unread_ += length;
  while (*at_ == ' ') ++at_;
  return token();
}

void Reader::expect_line(std::string_view keyword) {
  require(next_line() == keyword, "expected a line that starts with ", keyword);
}

void Reader::finish_line() const { require(at_end_of_line(), "the line has extra tokens"); }

bool Reader::at_end_of_input() {
  finish_line();
  return unread_ == buffer_.size() && !refill();
}

void Reader::hold(std::size_t rows, std::size_t more) {
  held_ = numbers_per_row * rows + more;
  note_length(1);
}

void Reader::note_length(std::size_t words) {
  longest_words = std::max(longest_words, words);
  require(has_room_for(longest_words), "the numbers exceed --max-words");
}

Reader Reader::take_lines(std::size_t count) {
  finish_line();
  Reader part(*settings_);
  part.line = line;
  part.longest_words = longest_words;
  part.version = version;
  part.peaks = peaks;
  part.further = further;
  part.fast = fast;
  part.held_ = held_;
  std::size_t bytes = 0;
  for (std::size_t taken = 0; taken < count; ++taken) {
    const std::size_t length = line_length(bytes);
    if (length == 0) break;
    bytes += length;
    ++line;
  }
  part.buffer_.assign(buffer_.data() + unread_, buffer_.data() + unread_ + bytes);
  unread_ += bytes;
  return part;
}

inline void Reader::finish_token() {
  require(*at_ == ' ' || at_ == end_, "expected a space");
  while (*at_ == ' ') ++at_;
}

std::string_view Reader::token() {
  const char* const start = at_;
  while (at_ != end_ && *at_ != ' ') ++at_;
  const std::string_view text(start, at_);
  finish_token();
  return text;
}

bool Reader::accept(std::string_view word) {
  const char* const start = at_;
  if (token() == word) return true;
  at_ = start;
  return false;
}

bool Reader::accept_last(std::string_view word) {
  const char* const start = at_;
  if (accept(word) && at_end_of_line()) return true;
  at_ = start;
  return false;
}

void Reader::bar() {
  require(*at_ == '|', "expected |");
  ++at_;
  finish_token();
}

/// Takes a sign and digits, whatever follows them.
inline Integer Reader::digits() {
  const auto minus = static_cast<std::int64_t>(*at_ == '-');
  const char* const start = at_ + minus;
  const char* stop = start;
  std::uint64_t word = 0;  // wraps around on a long number, and is then not used
  if (buffer_.data() + buffer_.size() - start >= 8) stop += leading_digits(start, word);
  for (; *stop >= '0' && *stop <= '9'; ++stop) word = 10 * word + (*stop - '0');
  at_ = stop;
  const std::string_view text(start, stop);
  require(!text.empty(), "expected an integer");
  if (text.size() <= limits().digits && text.size() <= digits_in_a_word)
    return static_cast<std::int64_t>(word) * (1 - 2 * minus);
  require(fits(&Limits::digits, text.size()), "an integer is longer than --max-digits allows");
  Integer value = Integer::from_digits(text);
  note_length(value.words());
  return minus != 0 ? -value : std::move(value);
}

Integer Reader::integer() {
  Integer value = digits();
  finish_token();
  return value;
}

std::size_t Reader::count() {
  const Integer value = integer();
  require(value >= 0, "a count is negative");
  require(value.is_word(), "a count is too large");
  return value.word();
}

inline std::size_t Reader::to_index(const Integer& number, std::size_t size) const {
  require(number >= 1, "an index is below 1");
  require(number <= static_cast<std::int64_t>(size), "an index is too large");
  return number.word() - 1;
}

std::size_t Reader::index(std::size_t size) { return to_index(integer(), size); }

void Reader::vector(std::size_t length, Sparse& vector) {
  vector.clear();
  bool sparse = true;
  std::size_t next = 0;  // the least index that the next entry may have
  while (!at_end_of_field()) {
    Integer value = digits();
    if (next == 0) sparse = *at_ == ':';
    if (sparse) {
      require(*at_ == ':', "a vector mixes the sparse and dense notations");
      const std::size_t index = to_index(value, length);
      require(index >= next, "the indices of a vector do not rise");
      next = index;
      ++at_;
      value = digits();
    }
    finish_token();
    require(next < length, "a vector has too many entries");
    if (!value.is_zero()) vector.push_back({next, std::move(value)});
    ++next;
  }
  require(sparse || next >= length, "a vector has too few entries");
}

}  // namespace knaphull::certs
