#include "framework/core/files.hpp"

#include <atomic>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

#include <unistd.h>

#include "framework/core/error.hpp"
#include "framework/core/input_files.hpp"
#include "framework/core/limits.hpp"

namespace takt {
namespace {

struct FileCloser {
  void operator()(std::FILE* file) const { std::fclose(file); }
};
using OpenFile = std::unique_ptr<std::FILE, FileCloser>;

std::string last_error() { return std::generic_category().message(errno); }

}  // namespace

std::string read_file(const Path& path) {
  const OpenFile file(std::fopen(path.c_str(), "rb"));
  if (!file) refuse("{}: cannot be read: {}", path.string(), last_error());
  std::error_code unknown_size;
  const std::uintmax_t size = std::filesystem::file_size(path, unknown_size);
  std::string bytes;
  bool too_large = !unknown_size && size > limits::kFileBytes;
  for (std::string chunk(1 << 16, '\0'); !too_large;) {
    const std::size_t got = std::fread(chunk.data(), 1, chunk.size(), file.get());
    if (got == 0) break;
    too_large = bytes.size() + got > limits::kFileBytes;
    if (!too_large) bytes.append(chunk, 0, got);
  }
  if (too_large) refuse("{}: larger than the limit of {} MB", path.string(), limits::kFileBytes >> 20);
  if (std::ferror(file.get()) != 0) refuse("{}: cannot be read: {}", path.string(), last_error());
  return bytes;
}

FileSet::~FileSet() {
  std::error_code ignored;
  for (const auto& [temporary, target] : staged_) std::filesystem::remove(temporary, ignored);
}

void FileSet::add(const Path& path, std::string_view bytes) {
  static std::atomic<unsigned> serial = 0;
  if (std::filesystem::is_directory(path)) refuse("{}: cannot be written: it is a folder", path.string());
  refuse_if_input(path);
  const Path temporary = path.parent_path() / fmt::format(".takt-{}-{}.tmp", getpid(), serial++);
  const OpenFile file(std::fopen(temporary.c_str(), "wb"));
  if (!file) refuse("{}: cannot be written: {}", path.string(), last_error());
  staged_.emplace_back(temporary, path);
  if (std::fwrite(bytes.data(), 1, bytes.size(), file.get()) != bytes.size() || std::fflush(file.get()) != 0 ||
      fsync(fileno(file.get())) != 0) {
    refuse("{}: cannot be written: {}", path.string(), last_error());
  }
}

void FileSet::commit() {
  for (const auto& [temporary, target] : staged_) {
    std::error_code error;
    std::filesystem::rename(temporary, target, error);
    if (error) refuse("{}: cannot be written: {}", target.string(), error.message());
  }
  staged_.clear();
}

void write_file(const Path& path, std::string_view bytes) {
  FileSet files;
  files.add(path, bytes);
  files.commit();
}

void require_writable(const Path& folder) {
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (error) refuse("{}: cannot create this folder: {}", folder.string(), error.message());
  FileSet trial;
  trial.add(folder / "result.json", std::string(16'384, ' '));
}

std::string stem_of(const Path& path) {
  Path whole = std::filesystem::absolute(path).lexically_normal();
  if (!whole.has_filename()) whole = whole.parent_path();
  return (std::filesystem::is_directory(whole) ? whole.filename() : whole.stem()).string();
}

}  // namespace takt
