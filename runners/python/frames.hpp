#pragma once

#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "framework/core/json.hpp"
#include "framework/io/tables/table.hpp"

/// Tables on their way from Python and back.
namespace takt::python {

/// A cell as Python gives it: text, or a value with its type. The types are "number", and "date" for ISO 8601.
using GivenCell = std::variant<std::string, std::pair<std::string, std::string>>;
/// The rows of a sheet. The first is the header.
using GivenRows = std::vector<std::vector<GivenCell>>;

/// The table that a workbook's sheet of these rows would give.
Table to_sheet(const std::string& name, const GivenRows& rows, CellBudget& budget);

/// An object with the members `columns`, `rows`, and `dates`, which lists the columns that hold dates. An empty cell is
/// null.
json::object to_frame(const Table& table);

}  // namespace takt::python
