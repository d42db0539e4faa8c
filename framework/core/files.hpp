#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <boost/core/noncopyable.hpp>

namespace takt {

using Path = std::filesystem::path;

/// Reads a whole file. Throws an InputError if it cannot be read, or is beyond the size limit.
std::string read_file(const Path& path);

/// Replaces several files as one: nothing is replaced until all of them are safely on disk.
class FileSet : boost::noncopyable {
 public:
  ~FileSet();

  /// Writes the bytes to a temporary file beside `path`. Throws an InputError if the command has read `path` as its
  /// input; see input_files.hpp.
  void add(const Path& path, std::string_view bytes);
  /// Puts the files in place, in the order of `add`.
  void commit();

 private:
  std::vector<std::pair<Path, Path>> staged_;
};

/// Replaces a file in one step, so that another process sees the old file or the new one, and never a part.
void write_file(const Path& path, std::string_view bytes);

/// Creates the folder and tries a write, so that a full disk shows before the search and not after it.
void require_writable(const Path& folder);

/// The last name of a path, without a file's extension.
std::string stem_of(const Path& path);

}  // namespace takt
