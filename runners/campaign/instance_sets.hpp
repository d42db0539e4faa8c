#pragma once

#include <string>
#include <vector>

#include "runners/campaign/side_tables.hpp"
#include "runners/job.hpp"

namespace takt {

struct ListedInstance {
  /// The instance's own settings as arguments of `--set`, followed by `later`, which take precedence.
  std::vector<std::string> sets_under(const std::vector<std::string>& later) const;
  /// What tells it from every other instance of its campaign.
  std::string key() const { return set + "/" + name; }
  Job load(const Catalog& catalog, const std::string& config, const std::vector<std::string>& sets) const;

  Path path;
  /// The folder that holds it, told apart from others of the same name.
  std::string set;
  std::string name;
  Reference reference;
  OwnSettings settings;
};

struct InstanceList {
  std::vector<ListedInstance> instances;
  std::vector<std::string> warnings;
};

Option settings_option();

/// The instances at or under the operands, in a fixed order, each with its rows of `--bounds` and `--settings`, or
/// else of the tables beside it. The folder `skipped` is not searched.
InstanceList find_instances(const Catalog& catalog, const Arguments& arguments, const Path& skipped);

/// A digest of a file's bytes, or of a folder's tables, that changes when they do.
std::string content_digest(const Path& path);
std::string text_digest(std::string_view text);

}  // namespace takt
