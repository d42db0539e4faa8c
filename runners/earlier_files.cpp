#include "runners/earlier_files.hpp"

#include "framework/core/error.hpp"
#include "framework/core/input_files.hpp"

namespace takt {
namespace {

/// The first of the file's names with this word that is not taken.
Path marked_name(const Path& file, std::string_view word, bool (*is_taken)(const Path&)) {
  for (int number = 1;; ++number) {
    const std::string mark = number == 1 ? fmt::format(".{}", word) : fmt::format(".{}-{}", word, number);
    Path name = Path(file).replace_extension(mark + file.extension().string());
    if (!is_taken(name)) return name;
  }
}

bool is_present(const Path& file) {
  std::error_code absent;
  return std::filesystem::exists(std::filesystem::symlink_status(file, absent));
}

}  // namespace

Path set_aside(const Path& file) { return marked_name(file, "previous", is_input); }

Path free_name(const Path& file, std::string_view word) { return marked_name(file, word, is_present); }

bool EarlierFiles::move_aside(const Path& file) {
  std::error_code error;
  if (!std::filesystem::is_regular_file(file, error)) return false;
  refuse_if_input(file);
  // A file that has the usual name already may be the only copy of the plan that this run started from.
  const Path aside = free_name(file, "previous");
  std::filesystem::rename(file, aside, error);
  if (error && is_present(file)) refuse("{}: cannot be written: {}", file.string(), error.message());
  if (!error) moved_.push_back({file, aside});
  return !error;
}

void EarlierFiles::settle() {
  std::error_code ignored;
  for (const auto& [from, to] : std::exchange(moved_, {})) {
    if (is_present(from)) {
      std::filesystem::remove(to, ignored);
    } else {
      std::filesystem::rename(to, set_aside(from), ignored);
    }
  }
}

}  // namespace takt
