// Keeps a certificate until the verifier reads it: in memory, and in a temporary file once large.
#pragma once

#include <cstdio>
#include <deque>
#include <memory>
#include <streambuf>
#include <string>
#include <string_view>

namespace knaphull::detail {

/// Append everything, then read it once as a stream. Throws IoError if the file fails.
class Spool : public std::streambuf {
 public:
  void append(std::string_view text);

 protected:
  int_type underflow() override;

 private:
  struct CloseFile {
    void operator()(std::FILE* file) const { std::fclose(file); }
  };

  void open_file();

  std::deque<std::string> blocks_;
  std::size_t size_ = 0;
  /// What follows the blocks.
  std::unique_ptr<std::FILE, CloseFile> file_;
  bool rewound_ = false;
  std::string current_;
};

}  // namespace knaphull::detail
