#pragma once

#include <map>
#include <string>
#include <vector>

#include "framework/io/sheets/vocabulary.hpp"

/// Finding a table's header, and which of its columns is which.
namespace takt {

/// The columns that a reader asks of a table.
struct TableForm {
  /// The required ones, and then the others.
  std::vector<std::string> columns() const;

  std::string name;
  std::vector<std::string> required;
  std::vector<std::string> optional;
};

struct HeaderPlace {
  /// Empty if no row names a known column.
  std::vector<std::string> columns;
  /// Among the records: where the header begins, and where the rows do.
  int first = 0;
  int body = 0;
};

/// The row among the first hundred that names the most columns, or two rows that merged cells join.
HeaderPlace find_header(const Table& table, const TableForm& form, const Wording& wording);

/// The place in a header of each of a form's columns that it has. What the user stated comes first, then a column's
/// own name, then the vocabulary's words in their order.
using ColumnPlaces = std::map<std::string, int, std::less<>>;
ColumnPlaces match_columns(const std::vector<std::string>& header, const TableForm& form, const Wording& wording);

/// Of "ID" and "Task", either may hold the identifiers. Takes the one that the rows refer to, or that has no repeats.
void choose_identifiers(const Table& table, const TableForm& form, const Wording& wording, ColumnPlaces& places);

}  // namespace takt
