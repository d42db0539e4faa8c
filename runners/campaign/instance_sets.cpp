#include "runners/campaign/instance_sets.hpp"

#include <algorithm>
#include <map>
#include <set>

#include <boost/crc.hpp>

#include "framework/core/encoding.hpp"
#include "framework/core/error.hpp"
#include "framework/core/text.hpp"
#include "framework/tables/containers.hpp"
#include "framework/tables/csv.hpp"
#include "framework/tables/input.hpp"

namespace takt {
namespace {

namespace fs = std::filesystem;
using References = std::map<std::string, Reference>;

std::vector<Path> entries_of(const Path& folder) {
  std::vector<Path> entries;
  for (const auto& entry : fs::directory_iterator(folder)) {
    const std::string name = entry.path().filename().string();
    if (!name.starts_with('.') && !name.starts_with("~$")) entries.push_back(entry.path());
  }
  std::ranges::sort(entries);
  return entries;
}

bool names_table(const Path& file) {
  return is_table_file(file) && (fold(file.stem().string()) == "settings" || fold(file.stem().string()) == "tasks");
}

/// Notes, scripts and results often lie beside instances.
bool is_companion(const Path& file) {
  static const std::set<std::string> kExtensions = {".md",  ".ini", ".html", ".log", ".sh", ".py",
                                                    ".pdf", ".png", ".zip",  ".gz",  ".bib"};
  const std::string stem = fold(file.stem().string());
  return is_table_file(file) || kExtensions.contains(fold(file.extension().string())) || stem == "readme" ||
         stem == "license" || stem == "licence";
}

void collect(const Path& path, const Path& skipped, int depth, std::vector<Path>& found) {
  std::error_code absent;
  if (!fs::is_directory(path)) {
    if (depth == 0 || !is_companion(path)) found.push_back(path);
    return;
  }
  const std::vector<Path> entries = entries_of(path);
  if (std::ranges::any_of(entries, names_table)) return found.push_back(path);
  const bool results =
      fs::exists(path / "result.json") || fs::exists(path / "runs.csv") || fs::equivalent(path, skipped, absent);
  if (depth > 8 || (depth > 0 && results)) return;
  for (const Path& entry : entries) collect(entry, skipped, depth + 1, found);
}

References read_references(const Path& file) {
  CellBudget budget;
  Table table = read_csv(decode_text(read_file(file), file.string()), file.string(), budget);
  table.name = "bounds";
  Input input({std::move(table)}, file.string());
  References references;
  for (const Row& row : input.table("bounds", {"instance"}, {"lower", "upper"})) {
    Reference& reference = references[std::string(row["instance"].required_text())];
    for (const auto& [column, value] : {std::pair{"lower", &reference.lower}, {"upper", &reference.upper}}) {
      if (fold(row[column].text()) == "infeasible") {
        reference.infeasible = true;
      } else if (!row[column].empty()) {
        *value = row[column].number({}, Sign::kAny);
      }
    }
  }
  input.stop_on_errors();
  return references;
}

}  // namespace

std::vector<ListedInstance> find_instances(const std::vector<std::string>& paths, const std::string& bounds,
                                           const Path& skipped) {
  std::vector<Path> found;
  for (const std::string& path : paths) {
    if (!fs::exists(path)) refuse("{}: no such file or folder", path);
    const std::size_t before = found.size();
    collect(path, skipped, 0, found);
    if (found.size() == before) refuse("{}: holds no instances", path);
  }
  std::set<Path> seen;
  std::map<std::string, std::set<Path>> folders_named;
  std::map<Path, References> references;
  std::vector<ListedInstance> instances;
  for (const Path& path : found) {
    Path whole = fs::absolute(path).lexically_normal();
    if (!whole.has_filename()) whole = whole.parent_path();
    if (!seen.insert(whole).second) continue;
    const Path folder = whole.parent_path();
    const Path table = bounds.empty() ? folder / "bounds.csv" : Path(bounds);
    if (!references.contains(table)) {
      references[table] = bounds.empty() && !fs::exists(table) ? References() : read_references(table);
    }
    const References& known = references[table];
    auto row = known.find(whole.filename().string());
    if (row == known.end()) row = known.find(whole.stem().string());
    instances.push_back({whole, folder.has_filename() ? folder.filename().string() : "root", whole.filename().string(),
                         row == known.end() ? Reference() : row->second});
    folders_named[instances.back().set].insert(folder);
  }
  for (ListedInstance& instance : instances) {
    if (folders_named[instance.set].size() > 1) {
      instance.set += "-" + text_digest(instance.path.parent_path().string()).substr(0, 6);
    }
  }
  return instances;
}

std::string text_digest(std::string_view text) {
  boost::crc_optimal<64, 0x42F0E1EBA9EA3693, ~0ULL, ~0ULL, true, true> crc;
  crc.process_bytes(text.data(), text.size());
  return fmt::format("{:016x}", crc.checksum());
}

std::string content_digest(const Path& path) {
  if (!fs::is_directory(path)) return text_digest(read_file(path));
  std::string digests;
  for (const Path& file : entries_of(path)) {
    if (is_table_file(file)) digests += file.filename().string() + text_digest(read_file(file));
  }
  return text_digest(digests);
}

}  // namespace takt
