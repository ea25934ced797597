#include "running/run/spool.hpp"

#include <cerrno>
#include <cstdlib>
#include <system_error>

#include <unistd.h>

#include "knaphull/errors.hpp"

namespace knaphull::detail {

namespace {

constexpr std::size_t block_size = std::size_t{1} << 16;

std::string temporary_directory() {
  const char* chosen = std::getenv("TMPDIR");
  return chosen != nullptr && *chosen != '\0' ? chosen : "/tmp";
}

[[noreturn]] void fail() {
  const std::string cause = std::generic_category().message(errno);
  throw IoError("cannot keep the certificate for verification in " + temporary_directory() + ": " +
                cause + " (TMPDIR chooses another directory)");
}

}  // namespace

void Spool::append(std::string_view text) {
  size_ += text.size();
  if (size_ > most_in_memory_) {
    if (!file_) open_file();
    if (std::fwrite(text.data(), 1, text.size(), file_.get()) != text.size()) fail();
    return;
  }
  if (blocks_.empty() || blocks_.back().size() + text.size() > block_size) {
    blocks_.emplace_back().reserve(std::max(block_size, text.size()));
  }
  blocks_.back() += text;
}

std::size_t Spool::blocks() const { return (size_ + block_size - 1) / block_size; }

void Spool::open_file() {
  std::string path = temporary_directory() + "/knaphull-XXXXXX";
  const int descriptor = mkstemp(path.data());
  if (descriptor < 0) fail();
  unlink(path.c_str());
  file_.reset(fdopen(descriptor, "w+b"));
  if (!file_) {
    close(descriptor);
    fail();
  }
}

Spool::int_type Spool::underflow() {
  read_ += current_.size();
  if (on_block && !current_.empty()) on_block((read_ + block_size - 1) / block_size);
  current_.clear();
  for (; current_.empty() && !blocks_.empty(); blocks_.pop_front()) current_.swap(blocks_.front());
  if (current_.empty() && file_) {
    if (!rewound_ && std::fseek(file_.get(), 0, SEEK_SET) != 0) fail();
    rewound_ = true;
    current_.resize(block_size);
    current_.resize(std::fread(current_.data(), 1, block_size, file_.get()));
    if (std::ferror(file_.get()) != 0) fail();
  }
  setg(current_.data(), current_.data(), current_.data() + current_.size());
  return current_.empty() ? traits_type::eof() : traits_type::to_int_type(current_.front());
}

}  // namespace knaphull::detail
