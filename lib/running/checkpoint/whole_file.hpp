// A file that appears whole or not at all, whenever the process dies.
#pragma once

#include <sys/types.h>

#include <cstddef>
#include <optional>
#include <ostream>
#include <streambuf>
#include <string>
#include <string_view>

namespace knaphull::detail {

/// A regular file is written out of sight, and takes its name in publish(). Symbolic links are
/// followed. A device, a pipe, or an open descriptor (`-`, /dev/stdout, /dev/fd/3) cannot be
/// replaced, so it is written directly. Every failure is an IoError that names the path.
class WholeFile : private std::streambuf {
 public:
  /// Fails now if the file cannot be written. Opening a FIFO waits for its reader.
  explicit WholeFile(const std::string& path);
  WholeFile(const WholeFile&) = delete;
  WholeFile& operator=(const WholeFile&) = delete;
  /// Takes back whatever has not been published, as far as the destination allows.
  ~WholeFile() override;

  void write(std::string_view text);
  /// Another way to write. It passes the IoError on.
  std::ostream& stream() { return stream_; }

  /// Waits until the content is on the disk. After that, publishing hardly ever fails.
  void make_durable();
  void publish();
  /// Returns false, and may be followed by publish(), if the name is taken.
  bool publish_if_absent();

  [[nodiscard]] bool is_direct() const { return target_.empty(); }
  /// Whether writing would replace or add to the regular file at `path`.
  [[nodiscard]] bool overwrites(const std::string& path) const;
  /// Whether the two would replace or garble each other. They may share a terminal or /dev/null.
  [[nodiscard]] bool collides_with(const WholeFile& other) const;

 private:
  struct Identity {
    dev_t device;
    ino_t inode;
    friend bool operator==(const Identity&, const Identity&) = default;
  };

  std::streamsize xsputn(const char* text, std::streamsize size) override;
  int_type overflow(int_type character) override;
  int sync() override;

  void open_direct(int descriptor);
  void open_hidden(std::optional<mode_t> mode);
  void send(std::string_view text);
  void give_hidden_name();
  [[noreturn]] void fail() const;

  std::string name_;
  std::string target_;
  std::string hidden_name_;
  int descriptor_ = -1;
  std::optional<Identity> existing_;
  // When a regular file is written directly: its size before, and the bytes added since.
  std::optional<off_t> original_size_;
  off_t sent_ = 0;
  bool published_ = false;
  std::string buffer_;
  std::ostream stream_{this};
};

}  // namespace knaphull::detail
