#pragma once

#include <string>
#include <string_view>

#include "framework/io/tables/table.hpp"

namespace takt {

/// Reads an object from table name to an array of row objects. Numbers keep the digits that they were typed with.
/// A list in a row becomes a cell with "|" between its items, and an object in place of the array becomes rows of
/// key and value.
Tables read_json_tables(std::string_view text, const std::string& source);

std::string write_json_tables(const Tables& tables);

}  // namespace takt
