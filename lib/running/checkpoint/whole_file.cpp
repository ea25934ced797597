#include "running/checkpoint/whole_file.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <charconv>
#include <chrono>
#include <cstdio>
#include <filesystem>
#include <system_error>

#include "knaphull/errors.hpp"

namespace knaphull::detail {

namespace {

namespace fs = std::filesystem;

constexpr std::size_t buffer_size = 1 << 16;
constexpr int most_links = 40;

// Unlike fs::canonical, this follows a link to a file that is yet to be made, and stops at an
// entry of /dev/fd. On failure it sets errno and returns an empty path.
fs::path follow_links(fs::path path, std::optional<int>& descriptor) {
  std::error_code error;
  const fs::path descriptors = fs::canonical("/dev/fd", error);
  for (int links = 0; links < most_links; ++links) {
    const fs::path folder = fs::canonical(path.has_parent_path() ? path.parent_path() : ".", error);
    if (error) {
      errno = error.value();
      return {};
    }
    const std::string name = path.filename();
    path = folder / name;
    int number = 0;
    if (folder == descriptors &&
        std::from_chars(name.data(), name.data() + name.size(), number).ec == std::errc()) {
      descriptor = number;
      return path;
    }
    const fs::path next = fs::read_symlink(path, error);
    if (error) return path;
    path = folder / next;
  }
  errno = ELOOP;
  return {};
}

// Calls `create` with new names beside `target` until one is free.
template <typename Create>
std::string create_beside(const fs::path& target, Create create) {
  auto serial = std::chrono::steady_clock::now().time_since_epoch().count();
  while (true) {
    std::string name = target.parent_path() / (".knaphull-" + std::to_string(getpid()) + "-" +
                                               std::to_string(serial++) + ".part");
    if (create(name.c_str())) return name;
    if (errno != EEXIST) return {};
  }
}

}  // namespace

WholeFile::WholeFile(const std::string& path) : name_(path == "-" ? "standard output" : path) {
  stream_.exceptions(std::ios::badbit);
  if (path.empty()) throw IoError("cannot write a file with an empty name");
  std::optional<int> descriptor;
  if (path == "-") descriptor = STDOUT_FILENO;
  const fs::path target = descriptor ? fs::path() : follow_links(path, descriptor);
  if (descriptor) {
    open_direct(fcntl(*descriptor, F_DUPFD_CLOEXEC, STDERR_FILENO + 1));
    return;
  }
  if (target.empty()) fail();

  struct stat status {};
  const bool exists = stat(path.c_str(), &status) == 0;
  if (!exists && errno != ENOENT) fail();
  if (exists && !S_ISREG(status.st_mode)) {
    open_direct(open(path.c_str(), O_WRONLY | O_CLOEXEC | O_NOCTTY));
    return;
  }
  if (exists && access(path.c_str(), W_OK) != 0) fail();
  if (exists) existing_ = Identity{status.st_dev, status.st_ino};
  target_ = target;
  open_hidden(exists ? std::optional(status.st_mode & 0777) : std::nullopt);
}

void WholeFile::open_direct(int descriptor) {
  struct stat status {};
  if (descriptor < 0 || fstat(descriptor, &status) != 0) fail();
  if ((fcntl(descriptor, F_GETFL) & O_ACCMODE) == O_RDONLY) {
    close(descriptor);
    errno = EBADF;
    fail();
  }
  descriptor_ = descriptor;
  if (!S_ISCHR(status.st_mode)) existing_ = Identity{status.st_dev, status.st_ino};
}

void WholeFile::open_hidden(std::optional<mode_t> mode) {
#ifdef O_TMPFILE
  // A file without a name leaves nothing behind after SIGKILL. Naming it later needs /proc.
  if (access("/proc/self/fd", X_OK) == 0) {
    descriptor_ = open(fs::path(target_).parent_path().c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC,
                       mode.value_or(0666));
  }
#endif
  if (descriptor_ < 0) {
    hidden_name_ = create_beside(target_, [&](const char* name) {
      descriptor_ = open(name, O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, mode.value_or(0666));
      return descriptor_ >= 0;
    });
  }
  if (descriptor_ < 0) fail();
  if (mode) fchmod(descriptor_, *mode);
}

WholeFile::~WholeFile() {
  if (!hidden_name_.empty()) unlink(hidden_name_.c_str());
  // After a shell's `> file`, cut off our part, unless someone else has written there too.
  struct stat status {};
  if (!published_ && original_size_ && fstat(descriptor_, &status) == 0 &&
      status.st_size == *original_size_ + sent_ && ftruncate(descriptor_, *original_size_) == 0) {
    lseek(descriptor_, *original_size_, SEEK_SET);
  }
  close(descriptor_);
}

void WholeFile::fail() const {
  const std::string cause =
      errno == EPIPE ? "its reader has closed the pipe" : std::generic_category().message(errno);
  throw IoError("cannot write " + name_ + ": " + cause);
}

void WholeFile::send(std::string_view text) {
  struct stat status {};
  if (is_direct() && sent_ == 0 && fstat(descriptor_, &status) == 0 && S_ISREG(status.st_mode)) {
    original_size_ = status.st_size;
  }
  while (!text.empty()) {
    const ssize_t written = ::write(descriptor_, text.data(), text.size());
    if (written >= 0) {
      text.remove_prefix(static_cast<std::size_t>(written));
      sent_ += written;
    } else if (errno == EAGAIN) {
      pollfd writable{.fd = descriptor_, .events = POLLOUT, .revents = 0};
      poll(&writable, 1, -1);
    } else if (errno != EINTR) {
      fail();
    }
  }
}

void WholeFile::write(std::string_view text) {
  if (buffer_.size() + text.size() > buffer_size) sync();
  if (text.size() > buffer_size) {
    send(text);
  } else {
    buffer_ += text;
  }
}

std::streamsize WholeFile::xsputn(const char* text, std::streamsize size) {
  write({text, static_cast<std::size_t>(size)});
  return size;
}

WholeFile::int_type WholeFile::overflow(int_type character) {
  if (character != traits_type::eof()) write(std::string(1, traits_type::to_char_type(character)));
  return traits_type::not_eof(character);
}

int WholeFile::sync() {
  if (!buffer_.empty()) send(buffer_);
  buffer_.clear();
  return 0;
}

void WholeFile::make_durable() {
  sync();
  if (!is_direct() && fsync(descriptor_) != 0 && errno != EINVAL) fail();
}

void WholeFile::give_hidden_name() {
  // Network file systems report a full disk only when a descriptor is closed.
  if (const int copy = dup(descriptor_); copy >= 0 && close(copy) != 0) fail();
  if (!hidden_name_.empty()) return;
  const std::string self = "/proc/self/fd/" + std::to_string(descriptor_);
  hidden_name_ = create_beside(target_, [&](const char* name) {
    return linkat(AT_FDCWD, self.c_str(), AT_FDCWD, name, AT_SYMLINK_FOLLOW) == 0;
  });
  if (hidden_name_.empty()) fail();
}

void WholeFile::publish() {
  sync();
  if (!is_direct()) {
    give_hidden_name();
    if (std::rename(hidden_name_.c_str(), target_.c_str()) != 0) fail();
    hidden_name_.clear();
  }
  published_ = true;
}

bool WholeFile::publish_if_absent() {
  if (is_direct()) return false;
  sync();
  give_hidden_name();
  if (link(hidden_name_.c_str(), target_.c_str()) == 0) return true;
  if (errno == EEXIST || access(target_.c_str(), F_OK) == 0) return false;
  publish();  // This file system has no hard links.
  return true;
}

bool WholeFile::overwrites(const std::string& path) const {
  struct stat status {};
  return stat(path.c_str(), &status) == 0 && S_ISREG(status.st_mode) &&
         existing_ == Identity{status.st_dev, status.st_ino};
}

bool WholeFile::collides_with(const WholeFile& other) const {
  return (existing_ && existing_ == other.existing_) || (!is_direct() && target_ == other.target_);
}

}  // namespace knaphull::detail
