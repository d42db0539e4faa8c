#pragma once

#include <set>

#include "framework/io/sheets/findings.hpp"
#include "framework/io/tables/table.hpp"

/// Takes out of a table what people put in for the eye, and says so.
namespace takt {

/// What is known of a table's columns, by their places.
struct ColumnRoles {
  /// The column that identifies a row.
  int key = 0;
  /// The columns that are read and hold names.
  std::set<int> names;
  /// The columns that are read and may not be empty.
  std::set<int> required;
  /// The column that describes a row in words, or -1.
  int title = -1;
  /// True if the table is in a language that takt does not know, so that its word for "total" is unknown too.
  bool is_foreign = false;
};

/// Whether the text is a label such as "Total", "Grand total (h)" or "Summe", and says nothing else.
bool is_totals_label(std::string_view text);

/// Drops totals rows, and headings between the rows. A row that another row or table refers to is never taken for a
/// totals row.
void drop_totals_and_headings(Table& table, const ColumnRoles& roles, const Tables& all, Findings& findings);

/// Empties the optional cells that hold "-", "n/a" or "none", unless something has that name.
void drop_placeholders(Table& table, const ColumnRoles& roles, const Tables& all, Findings& findings);

}  // namespace takt
