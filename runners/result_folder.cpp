#include "runners/result_folder.hpp"

#include <array>

#include <boost/core/noncopyable.hpp>
#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include "framework/core/input_files.hpp"

namespace takt {
namespace {

constexpr const char* kResultFile = "result.json";
/// The files that are made from a result.
constexpr std::array kDerivedFiles = {"plan.csv", "plan.xlsx", kProjectFile, "report.html"};

/// Keeps two runs from writing to one folder at the same moment, where the file system has locks.
class FolderLock : boost::noncopyable {
 public:
  explicit FolderLock(const Path& folder) : descriptor_(open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC)) {
    // It gives up after two seconds, because a script may hold the folder's lock for as long as takt runs.
    constexpr int kMostTries = 200;
    for (int tries = 0; tries < kMostTries; ++tries) {
      if (flock(descriptor_, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK) break;
      usleep(10'000);
    }
  }
  ~FolderLock() { close(descriptor_); }

 private:
  int descriptor_;
};

bool is_same_file(const Path& a, const Path& b) {
  std::error_code absent;
  return std::filesystem::equivalent(a, b, absent);
}

}  // namespace

void ResultFolder::refuse_to_replace_inputs(const Input& instance) const {
  // If the results go into the instance's own folder, the last run's plan.csv lies among its tables, unread.
  const auto is_own_plan = [&](const Table& table) {
    return is_same_file(table.source, folder_ / "plan.csv") && !instance.reads(table);
  };
  if (std::filesystem::exists(folder_ / kResultFile) && std::ranges::any_of(instance.tables(), is_own_plan)) {
    release_input(folder_ / "plan.csv");
  }
  refuse_if_input(folder_ / kResultFile);
  for (const char* name : kDerivedFiles) refuse_if_input(folder_ / name);
}

void ResultFolder::keep_start(const Path& start) const {
  const Path file = std::filesystem::is_directory(start) ? start / kResultFile : start;
  for (const char* name : {"plan.csv", "plan.xlsx", kResultFile}) {
    if (is_same_file(file, folder_ / name)) return write_file(set_aside(folder_ / name), read_file(file));
  }
  protect_input(file);
}

void ResultFolder::write_checkpoint(const json::value& document) {
  const FolderLock lock(folder_);
  replace_result(document);
}

void ResultFolder::write_last(const json::value& document, const std::function<void()>& write_others) {
  const FolderLock lock(folder_);
  replace_result(document);
  write_others();
  earlier_.settle();
}

void ResultFolder::replace_result(const json::value& document) {
  // The new result is on disk first, so that a full disk leaves the folder as it was.
  FileSet result;
  result.add(folder_ / kResultFile, to_text(document, 6).append("\n"));
  bool holds_other_run = false;
  for (const char* name : kDerivedFiles) holds_other_run |= earlier_.move_aside(folder_ / name);
  if (holds_other_run) earlier_.move_aside(folder_ / kResultFile);
  result.commit();
}

}  // namespace takt
