#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "framework/core/files.hpp"
#include "framework/io/tables/table.hpp"

namespace takt {

/// Turns the decoded text of a file into tables, or returns nothing if the format is not its own.
using TextReader = std::function<std::optional<Tables>(std::string_view text, const std::string& source)>;

/// Reads a folder of CSV files, or one file. A file's kind is told by its content and not by its name. The kinds are
/// tried in this order: a workbook, whatever `undecoded` reads from the raw bytes, JSON, whatever `other` reads from
/// the decoded text, and last a single CSV table.
Tables read_tables(const Path& path, const TextReader& other, const TextReader& undecoded = {});
Tables read_tables_from(std::string_view bytes, const std::string& source, const TextReader& other,
                        const TextReader& undecoded = {});

/// Whether a folder's entry is one of its tables.
bool is_table_file(const Path& path);

/// Writes .xlsx, .json or a CSV folder, as the target's name asks. Refuses to replace anything.
void write_tables(const Tables& tables, const Path& target);

}  // namespace takt
