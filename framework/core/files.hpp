#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace takt {

using Path = std::filesystem::path;

/// The bytes of a file within the size limit.
std::string read_file(const Path& path);

/// Replaces several files as one: nothing is replaced until all of them are safely on disk.
class FileSet {
 public:
  FileSet() = default;
  FileSet(const FileSet&) = delete;
  FileSet& operator=(const FileSet&) = delete;
  ~FileSet();

  /// Refuses a file that the command has read as its input; see input_files.hpp.
  void add(const Path& path, std::string_view bytes);
  /// Puts the files in place, in the order of `add`.
  void commit();

 private:
  std::vector<std::pair<Path, Path>> staged_;
};

/// A reader sees the old file or the new one, never a part.
void write_file(const Path& path, std::string_view bytes);

/// Creates the folder and tries a write, so that a full disk shows before the search and not after it.
void require_writable(const Path& folder);

/// The last name of a path, without a file's extension.
std::string stem_of(const Path& path);

}  // namespace takt
