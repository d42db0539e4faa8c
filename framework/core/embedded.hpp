#pragma once

#include <span>
#include <string_view>

namespace takt {

/// A file of the source tree that the build compiles in: a preset, a template or a part of the report.
struct EmbeddedFile {
  std::string_view path;
  std::string_view text;
};

std::span<const EmbeddedFile> embedded_files();

/// The text of an embedded file, by its path from the project's root. Throws std::out_of_range if the build did not
/// embed it.
std::string_view embedded(std::string_view path);

}  // namespace takt
