// Keeps a certificate until the verifier reads it: in memory, and in a temporary file once large.
#pragma once

#include <cstdio>
#include <deque>
#include <functional>
#include <memory>
#include <streambuf>
#include <string>
#include <string_view>

namespace knaphull::detail {

/// Append everything, then read it once as a stream. Throws IoError if the file fails.
class Spool : public std::streambuf {
 public:
  explicit Spool(std::size_t most_in_memory = std::size_t{96} << 20)
      : most_in_memory_(most_in_memory) {}

  void append(std::string_view text);
  /// Reads the next block, which lasts until the next call. It is empty at the end.
  std::string_view take() {
    underflow();
    return current_;
  }
  /// Its size in blocks of 64 KB.
  [[nodiscard]] std::size_t blocks() const;

  /// Told how many blocks have been read, if it is set.
  std::function<void(std::size_t)> on_block;

 protected:
  int_type underflow() override;

 private:
  struct CloseFile {
    void operator()(std::FILE* file) const { std::fclose(file); }
  };

  void open_file();

  std::size_t most_in_memory_;
  std::deque<std::string> blocks_;
  std::size_t size_ = 0;
  std::size_t read_ = 0;
  /// What follows the blocks.
  std::unique_ptr<std::FILE, CloseFile> file_;
  bool rewound_ = false;
  std::string current_;
};

}  // namespace knaphull::detail
