#include "framework/io/tables/containers.hpp"

#include <algorithm>

#include "framework/core/encoding.hpp"
#include "framework/core/error.hpp"
#include "framework/core/input_files.hpp"
#include "framework/core/limits.hpp"
#include "framework/core/text.hpp"
#include "framework/io/tables/csv.hpp"
#include "framework/io/tables/json_tables.hpp"
#include "framework/io/tables/workbook.hpp"

namespace takt {
namespace {

Tables read_folder(const Path& folder) {
  std::vector<Path> files;
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    if (is_table_file(entry.path())) files.push_back(entry.path());
  }
  if (files.empty()) refuse("{}: holds no CSV files", folder.string());
  if (files.size() > limits::kTables) refuse("{}: beyond the limit of {} tables", folder.string(), limits::kTables);
  std::ranges::sort(files);
  Tables tables;
  CellBudget budget;
  for (const Path& file : files) {
    Table table;
    try {
      table = read_csv(read_input_text(file), file.string(), budget);
    } catch (const InputError& error) {
      table.source = file.string();
      table.fault = error.what();
    }
    table.name = file.stem().string();
    tables.push_back(std::move(table));
  }
  return tables;
}

/// A lone tasks.csv may be one table of a folder that was meant whole.
void mind_neighbours(const Path& file, Table& table) {
  std::vector<std::string> others;
  std::error_code unreadable;
  for (const auto& entry : std::filesystem::directory_iterator(absolute(file).parent_path(), unreadable)) {
    if (!is_table_file(entry.path()) || entry.path().filename() == file.filename()) continue;
    if (fold(entry.path().stem().string()) == "settings") {
      refuse("{}: one CSV file is one table; give the folder that holds them all", file.string());
    }
    others.push_back(entry.path().filename().string());
  }
  if (others.empty()) return;
  std::ranges::sort(others);
  table.remarks.push_back({Note::Kind::kAssumed, fmt::format("{} is read alone; give its folder to read {} too",
                                                             file.string(), join(others, ", ", 4))});
}

}  // namespace

bool is_table_file(const Path& path) {
  const std::string name = path.filename().string();
  const std::string extension = fold(path.extension().string());
  return (extension == ".csv" || extension == ".tsv") && !name.starts_with('.') && !name.starts_with("~$");
}

Tables read_tables(const Path& path, const TextReader& other, const TextReader& undecoded) {
  if (std::filesystem::is_directory(path)) return read_folder(path);
  Tables tables = read_tables_from(read_input_file(path), path.string(), other, undecoded);
  if (is_table_file(path) && fold(path.stem().string()) == "tasks" && !tables.empty()) mind_neighbours(path, tables[0]);
  return tables;
}

Tables read_tables_from(std::string_view bytes, const std::string& source, const TextReader& other,
                        const TextReader& undecoded) {
  if (bytes.starts_with("PK\x03\x04")) return read_workbook(bytes, source);
  if (bytes.starts_with("\xD0\xCF\x11\xE0")) {
    refuse("{}: {}", source,
           fold(Path(source).extension().string()) == ".mpp"
               ? "Microsoft Project's own format cannot be read; in Project, use Save As and choose XML"
               : "an .xls file, or one with a password; save it as a plain .xlsx");
  }
  if (auto tables = undecoded ? undecoded(bytes, source) : std::nullopt) return std::move(*tables);
  const std::string text = decode_text(bytes, source);
  const std::string_view content = trim(text);
  if (content.empty()) refuse("{}: the file is empty", source);
  if (content.starts_with('{') || content.starts_with("//") || content.starts_with("/*"))
    return read_json_tables(text, source);
  if (content.starts_with('[') && trim(content.substr(1)).starts_with('{'))
    return read_json_tables("{\"rows\":" + text + "}", source);
  try {
    if (auto tables = other(text, source)) return std::move(*tables);
  } catch (const InputError&) {
    // A title that starts with a number looks like a benchmark file.
    if (!is_table_file(source)) throw;
  }
  if (!is_table_file(source) && text.find_first_of(",;\t") == std::string::npos) {
    refuse("{}, line 1: not a workbook, CSV, JSON or a known benchmark format", source);
  }
  CellBudget budget;
  Tables tables;
  tables.emplace_back(read_csv(text, source, budget)).name = Path(source).stem().string();
  return tables;
}

void write_tables(const Tables& tables, const Path& target) {
  namespace fs = std::filesystem;
  const std::string extension = fold(target.extension().string());
  const bool folder = extension != ".xlsx" && extension != ".json";
  if (fs::exists(fs::symlink_status(target)) && !(folder && fs::is_directory(target) && fs::is_empty(target))) {
    refuse("{}: already exists; choose another name or remove it", target.string());
  }
  if (extension == ".csv" || extension == ".xls" || extension == ".ods") {
    refuse("{}: give a name that ends in .xlsx or .json, or a folder's name for CSV files", target.string());
  }
  for (const Table& table : tables) {
    if (!table.fault.empty()) throw InputError(table.fault);
    if (folder && (table.name.empty() || table.name.starts_with('.') || table.name.find('/') != std::string::npos)) {
      refuse("{}: the table name {} cannot be a file's name", target.string(), quote(table.name));
    }
  }
  if (const Path parent = folder ? target : target.parent_path(); !parent.empty()) fs::create_directories(parent);
  if (!folder) return write_file(target, extension == ".xlsx" ? write_workbook(tables) : write_json_tables(tables));
  FileSet files;
  for (const Table& table : tables) files.add(target / (table.name + ".csv"), write_csv(table));
  files.commit();
}

}  // namespace takt
