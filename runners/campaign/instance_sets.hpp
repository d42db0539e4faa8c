#pragma once

#include <optional>
#include <string>
#include <vector>

#include "framework/core/files.hpp"

namespace takt {

/// What a bounds.csv says of an instance.
struct Reference {
  std::optional<double> lower;
  std::optional<double> upper;
  bool infeasible = false;
};

struct ListedInstance {
  Path path;
  /// The folder that holds it, told apart from others of the same name.
  std::string set;
  std::string name;
  Reference reference;
};

/// The instances at or under the paths, in a fixed order, each with its row of `bounds` or else of the bounds.csv
/// beside it. The folder `skipped` is not searched.
std::vector<ListedInstance> find_instances(const std::vector<std::string>& paths, const std::string& bounds,
                                           const Path& skipped);

/// A digest of a file's bytes, or of a folder's tables, that changes when they do.
std::string content_digest(const Path& path);
std::string text_digest(std::string_view text);

}  // namespace takt
