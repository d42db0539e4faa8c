#pragma once

#include <string>
#include <string_view>

#include "framework/io/tables/table.hpp"

namespace takt {

/// Reads the sheets of an .xlsx file. A formula gives its stored value, a time gives "h:mm:ss" and a date ISO 8601.
/// A merged cell holds for each cell that it covers.
Tables read_workbook(std::string_view bytes, const std::string& source);

/// The bytes of an .xlsx file with one sheet a table. Text is always written as text, never as a formula.
std::string write_workbook(const Tables& tables);

}  // namespace takt
