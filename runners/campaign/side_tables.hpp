#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "framework/core/files.hpp"

// The tables that lie beside a set, with a row for each of its instances.
namespace takt {

/// What a bounds.csv says of an instance.
struct Reference {
  std::optional<double> lower;
  std::optional<double> upper;
  bool infeasible = false;
};

/// What an instance-settings.csv says of an instance.
struct OwnSettings {
  /// As arguments of `--set`.
  std::vector<std::string> sets;
  /// The file and the row.
  std::string place;
};

std::map<std::string, Reference> read_references(const Path& file);
std::map<std::string, OwnSettings> read_own_settings(const Path& file);

/// One given table for all instances, or else the one of a fixed name in each instance's folder. Each is read once.
template <class Entry>
class SideTables {
 public:
  using Rows = std::map<std::string, Entry>;

  SideTables(Path given, std::string name, Rows (*read)(const Path&))
      : given_(std::move(given)), name_(std::move(name)), read_(read) {}

  Path file_for(const Path& instance) const { return given_.empty() ? instance.parent_path() / name_ : given_; }
  bool has_table_for(const Path& instance) const {
    return !given_.empty() || std::filesystem::exists(file_for(instance));
  }

  /// A row names its instance with or without the extension.
  std::optional<Entry> row_of(const Path& instance) {
    const auto [table, fresh] = tables_.try_emplace(file_for(instance));
    if (fresh && has_table_for(instance)) table->second = read_(table->first);
    for (const Path& name : {instance.filename(), instance.stem()}) {
      if (const auto row = table->second.find(name.string()); row != table->second.end()) return row->second;
    }
    return {};
  }

 private:
  Path given_;
  std::string name_;
  Rows (*read_)(const Path&);
  std::map<Path, Rows> tables_;
};

}  // namespace takt
