#include "runners/campaign/instance_sets.hpp"

#include <algorithm>
#include <map>
#include <set>

#include <boost/crc.hpp>

#include "framework/core/error.hpp"
#include "framework/core/input_files.hpp"
#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "framework/io/tables/containers.hpp"

namespace takt {
namespace {

namespace fs = std::filesystem;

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
  // A batch that is under way, or was killed, has its summary set aside.
  const bool results = fs::exists(path / "result.json") || fs::exists(path / "runs.csv") ||
                       fs::exists(path / "runs.previous.csv") || fs::equivalent(path, skipped, absent);
  if (depth > 8 || (depth > 0 && results)) return;
  for (const Path& entry : entries) collect(entry, skipped, depth + 1, found);
}

/// Why a file that a search has come upon is a note and no instance; or nothing. Only plain text can be one, and not
/// if it looks like a damaged benchmark file among others of its kind.
std::optional<std::string> why_a_note(const Catalog& catalog, const Path& file, bool among_its_kind,
                                      const std::vector<std::string>& sets) {
  const std::string extension = fold(file.extension().string());
  if (fs::is_directory(file) || (!extension.empty() && extension != ".txt")) return {};
  bool is_benchmark = false;
  try {
    const std::string text = read_input_text(file);
    is_benchmark = true;
    is_benchmark = catalog.read_benchmark(text, file.string()).has_value();
    if (!is_benchmark) load_job(catalog, file, "", sets);
    return {};
  } catch (const InputError& error) {
    if (is_benchmark && among_its_kind) return {};
    return split(error.what(), "\n").at(0);
  }
}

std::vector<Path> search_paths(const Catalog& catalog, const Arguments& arguments, const Path& skipped,
                               std::vector<std::string>& warnings) {
  std::vector<Path> all;
  for (const std::string& path : arguments.operands) {
    if (!fs::exists(path)) refuse("{}: no such file or folder", path);
    std::vector<Path> found;
    collect(path, skipped, 0, found);
    const auto kind_of = [](const Path& file) { return file.parent_path() / file.extension(); };
    std::map<Path, int> kinds;
    for (const Path& file : found) ++kinds[kind_of(file)];
    std::erase_if(found, [&](const Path& file) {
      const auto why =
          file == path ? std::nullopt : why_a_note(catalog, file, kinds[kind_of(file)] > 1, arguments.all("set"));
      if (why) warnings.push_back(fmt::format("{} is skipped, as it is not an instance: {}", file.string(), *why));
      return why.has_value();
    });
    if (found.empty()) refuse("{}: holds no instances", path);
    std::ranges::move(found, std::back_inserter(all));
  }
  return all;
}

}  // namespace

std::vector<std::string> ListedInstance::sets_under(const std::vector<std::string>& later) const {
  std::vector<std::string> all = settings.sets;
  append(all, later);
  return all;
}

Job ListedInstance::load(const Catalog& catalog, const std::string& config,
                         const std::vector<std::string>& sets) const {
  try {
    return load_job(catalog, path, config, sets_under(sets));
  } catch (const InputError& error) {
    if (settings.sets.empty()) throw;
    refuse("with the settings of {}: {}", settings.place, error.what());
  }
}

Option settings_option() {
  return {"settings", "CSV", "each instance's own settings (an instance-settings.csv beside the instances)"};
}

InstanceList find_instances(const Catalog& catalog, const Arguments& arguments, const Path& skipped) {
  InstanceList list;
  std::vector<ListedInstance>& instances = list.instances;
  std::set<Path> seen;
  std::map<std::string, std::set<Path>> folders_named;
  SideTables<Reference> references(arguments.text("bounds"), "bounds.csv", read_references);
  SideTables<OwnSettings> settings(arguments.text("settings"), "instance-settings.csv", read_own_settings);
  for (const Path& path : search_paths(catalog, arguments, skipped, list.warnings)) {
    Path whole = fs::absolute(path).lexically_normal();
    if (!whole.has_filename()) whole = whole.parent_path();
    if (!seen.insert(whole).second) continue;
    const Path folder = whole.parent_path();
    const std::optional<OwnSettings> own = settings.row_of(whole);
    if (!own && settings.has_table_for(whole)) {
      list.warnings.push_back(fmt::format("{} has no row in {}", path.string(), settings.file_for(whole).string()));
    }
    instances.push_back({whole, folder.has_filename() ? folder.filename().string() : "root", whole.filename().string(),
                         references.row_of(whole).value_or(Reference()), own.value_or(OwnSettings())});
    folders_named[instances.back().set].insert(folder);
  }
  for (ListedInstance& instance : instances) {
    if (folders_named[instance.set].size() > 1) {
      instance.set += "-" + text_digest(instance.path.parent_path().string()).substr(0, 6);
    }
  }
  return list;
}

std::string text_digest(std::string_view text) {
  boost::crc_optimal<64, 0x42F0E1EBA9EA3693, ~0ULL, ~0ULL, true, true> crc;
  crc.process_bytes(text.data(), text.size());
  return fmt::format("{:016x}", crc.checksum());
}

std::string content_digest(const Path& path) {
  if (!fs::is_directory(path)) return text_digest(read_input_file(path));
  std::string digests;
  for (const Path& file : entries_of(path)) {
    if (is_table_file(file)) digests += file.filename().string() + text_digest(read_input_file(file));
  }
  return text_digest(digests);
}

}  // namespace takt
