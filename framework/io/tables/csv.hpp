#pragma once

#include <string>
#include <string_view>

#include "framework/io/tables/table.hpp"

namespace takt {

/// The text between double quotes, with each of its own doubled.
std::string in_double_quotes(std::string_view text);

/// Reads such text from just after its opening quote, and leaves `at` after the closing one. Returns false if the quote
/// is never closed.
bool read_quoted(std::string_view text, std::size_t& at, std::string& cell);

/// Reads decoded text whose cells are separated by commas, semicolons, tabs or what a "sep=" line says.
Table read_csv(std::string_view text, const std::string& source, CellBudget& budget);

/// Text that a spreadsheet would run as a formula gets an apostrophe in front, which `read_csv` takes off again.
std::string write_csv(const Table& table);

/// One row of `write_csv`, for tables that are written as they grow.
std::string csv_line(const Record& record, int columns);

}  // namespace takt
