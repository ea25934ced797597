#include "running/checkpoint/unit_store.hpp"

#include <algorithm>
#include <charconv>
#include <filesystem>
#include <fstream>
#include <initializer_list>
#include <string_view>
#include <utility>

#include "knaphull/errors.hpp"
#include "running/checkpoint/whole_file.hpp"

#define XXH_INLINE_ALL
// With forced inlining, xxHash does not compile under -Og.
#define XXH_NO_INLINE_HINTS 1
#include <xxhash.h>

namespace knaphull::detail {

namespace {

namespace fs = std::filesystem;
using Pieces = std::initializer_list<std::string_view>;

constexpr std::string_view version_1 = "knaphull-checkpoint 1\n";
constexpr std::string_view version_2 = "knaphull-checkpoint 2\n";
constexpr std::string_view claim_name = "knaphull-checkpoint";
constexpr std::string_view unit_extension = ".unit";
constexpr std::size_t digest_line_size = 33;

// The 128-bit XXH3 hash in hexadecimal, and a line feed.
std::string digest_line(Pieces pieces) {
  XXH3_state_t state{};
  XXH3_128bits_reset(&state);
  for (const std::string_view piece : pieces) {
    XXH3_128bits_update(&state, piece.data(), piece.size());
  }
  XXH128_canonical_t digest{};
  XXH128_canonicalFromHash(&digest, XXH3_128bits_digest(&state));
  constexpr std::string_view digits = "0123456789abcdef";
  std::string line;
  for (const unsigned char byte : digest.digest) {
    line += digits[byte / 16];
    line += digits[byte % 16];
  }
  return line + '\n';
}

// There is no fsync: a file that a power cut tears fails its checksum, and is made again.
void write_sealed(WholeFile& file, Pieces pieces) {
  for (const std::string_view piece : pieces) file.write(piece);
  file.write(digest_line(pieces));
}

// The content without its checksum, if the file is there and intact.
std::optional<std::string> read_sealed(const fs::path& path) {
  std::error_code error;
  const std::size_t size = fs::file_size(path, error);
  if (error || size < digest_line_size) return std::nullopt;
  std::string content(size, '\0');
  std::ifstream file(path, std::ios::binary);
  if (!file.read(content.data(), static_cast<std::streamsize>(size))) return std::nullopt;
  const std::string checksum = content.substr(size - digest_line_size);
  content.resize(size - digest_line_size);
  if (checksum != digest_line({content})) return std::nullopt;
  return content;
}

// Every file names its run, so the owner is still known when the claim itself is damaged.
std::optional<std::string> any_intact_unit(const fs::path& directory) {
  std::error_code error;
  for (fs::directory_iterator entry(directory, error), end; !error && entry != end;
       entry.increment(error)) {
    if (entry->path().extension() != unit_extension) continue;
    if (auto content = read_sealed(entry->path())) return content;
  }
  return std::nullopt;
}

void require_same_run(const Checkpoint& checkpoint, const std::optional<std::string>& content) {
  if (!content || content->starts_with(checkpoint.heading)) return;
  const std::string cause = content->starts_with(version_1) || content->starts_with(version_2)
                                ? "belongs to another problem, method, epsilon or arithmetic"
                                : "is in a format that this version cannot read";
  throw InputError(checkpoint.directory + ": this checkpoint " + cause +
                   "; name another directory");
}

}  // namespace

bool is_checkpoint_1(const std::string& directory) {
  std::optional<std::string> content = read_sealed(fs::path(directory) / claim_name);
  if (!content) content = any_intact_unit(directory);
  return content && content->starts_with(version_1);
}

Checkpoint::Checkpoint(std::string path, const std::string& run_identity)
    : directory(std::move(path)),
      heading(std::string(is_checkpoint_1(directory) ? version_1 : version_2) + "run " +
              digest_line({run_identity})) {
  std::error_code error;
  fs::create_directories(directory, error);
  if (error) throw IoError(directory + ": cannot create the checkpoint: " + error.message());

  const fs::path claim_path = fs::path(directory) / claim_name;
  if (const auto claim = read_sealed(claim_path)) {
    require_same_run(*this, claim);
    return;
  }
  require_same_run(*this, any_intact_unit(directory));
  WholeFile file(claim_path);
  write_sealed(file, {heading, run_identity, "\n"});
  if (file.publish_if_absent()) return;
  // Either another process was quicker, or the claim that is there is damaged.
  const auto rival = read_sealed(claim_path);
  require_same_run(*this, rival);
  if (!rival) file.publish();
}

UnitStore::UnitStore(const Checkpoint& checkpoint, const Stage& stage)
    : path_prefix_(fs::path(checkpoint.directory) / (stage.name + "-")),
      heading_(checkpoint.heading + "stage " + stage.name + " " + std::to_string(stage.units) +
               " " + digest_line({stage.identity()})) {}

std::string UnitStore::path_of(std::size_t unit) const {
  return path_prefix_ + std::to_string(unit) + std::string(unit_extension);
}

std::string UnitStore::heading_of(std::size_t unit) const {
  return heading_ + "unit " + std::to_string(unit) + "\ndata ";
}

std::optional<UnitOutput> UnitStore::load(std::size_t unit) const {
  std::optional<std::string> content = read_sealed(path_of(unit));
  const std::string heading = heading_of(unit);
  if (!content || !content->starts_with(heading)) return std::nullopt;

  std::size_t data_size = 0;
  const char* const end = content->data() + content->size();
  const auto [line_end, error] = std::from_chars(content->data() + heading.size(), end, data_size);
  if (error != std::errc() || std::cmp_greater_equal(data_size, end - line_end)) {
    return std::nullopt;
  }
  UnitOutput output;
  output.data.assign(line_end + 1, data_size);
  output.proof.assign(line_end + 1 + data_size, end);
  return output;
}

void UnitStore::save(std::size_t unit, const UnitOutput& output) const {
  WholeFile file(path_of(unit));
  write_sealed(file, {heading_of(unit), std::to_string(output.data.size()), "\n", output.data,
                      output.proof});
  file.publish();
}

}  // namespace knaphull::detail
