#include "framework/core/input_files.hpp"

#include <map>
#include <mutex>
#include <optional>

#include <sys/stat.h>

#include "framework/core/encoding.hpp"
#include "framework/core/error.hpp"

namespace takt {
namespace {

using FileIdentity = std::pair<dev_t, ino_t>;

std::optional<FileIdentity> identity_of(const Path& path) {
  struct stat status {};
  if (stat(path.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) return {};
  return FileIdentity{status.st_dev, status.st_ino};
}

struct ProtectedFiles {
  std::mutex mutex;
  int protections = 0;
  /// Each with the name that it was read by.
  std::map<FileIdentity, Path> files;
};

ProtectedFiles& protected_files() {
  static ProtectedFiles all;
  return all;
}

}  // namespace

InputProtection::InputProtection() {
  const std::scoped_lock lock(protected_files().mutex);
  ++protected_files().protections;
}

InputProtection::~InputProtection() {
  const std::scoped_lock lock(protected_files().mutex);
  if (--protected_files().protections == 0) protected_files().files.clear();
}

std::string read_input_file(const Path& path) {
  protect_input(path);
  return read_file(path);
}

std::string read_input_text(const Path& path) { return decode_text(read_input_file(path), path.string()); }

void protect_input(const Path& path) {
  const std::optional<FileIdentity> identity = identity_of(path);
  const std::scoped_lock lock(protected_files().mutex);
  if (identity && protected_files().protections > 0) protected_files().files[*identity] = path;
}

void release_input(const Path& path) {
  const std::optional<FileIdentity> identity = identity_of(path);
  const std::scoped_lock lock(protected_files().mutex);
  if (identity) protected_files().files.erase(*identity);
}

bool is_input(const Path& path) {
  const std::optional<FileIdentity> identity = identity_of(path);
  if (!identity) return false;
  const std::scoped_lock lock(protected_files().mutex);
  const auto found = protected_files().files.find(*identity);
  // If the user has deleted the input meanwhile, a new file may have got its number.
  return found != protected_files().files.end() && identity_of(found->second) == identity;
}

void refuse_if_input(const Path& path) {
  if (!is_input(path)) return;
  refuse("{}: this file is an input, and this run would replace it; give another folder with --out", path.string());
}

}  // namespace takt
