#pragma once

#include <set>

#include "framework/io/sheets/findings.hpp"
#include "framework/io/tables/table.hpp"

/// Takes out of a table what people put in for the eye, and says so.
namespace takt {

/// What is known of a table's columns, by their places.
struct ColumnRoles {
  /// The one that every row must fill.
  int key = 0;
  /// Those that are read, and hold names.
  std::set<int> names;
  /// Those that are read, and may not be empty.
  std::set<int> required;
  /// The one that describes a row, or -1.
  int title = -1;
};

/// Drops totals rows and headings between the rows. A row that other rows or tables refer to is none.
void drop_totals_and_headings(Table& table, const ColumnRoles& roles, const Tables& all, Findings& findings);

/// Empties the optional cells that hold "-", "n/a" or "none", unless something has that name.
void drop_placeholders(Table& table, const ColumnRoles& roles, const Tables& all, Findings& findings);

}  // namespace takt
