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
  /// The places among the table's records at which the header begins, and at which the rows below it begin.
  int first = 0;
  int body = 0;
};

/// Finds the header: the row among the first hundred that names the most of the form's columns. Two rows that merged
/// cells join count as one.
HeaderPlace find_header(const Table& table, const TableForm& form, const Wording& wording);

/// For each of a form's columns that a header has, its place there. A header that the user has named in the settings is
/// matched first, then the column's own name, and then the vocabulary's words in their order, each also
/// as a plural.
using ColumnPlaces = std::map<std::string, int, std::less<>>;
ColumnPlaces match_columns(const std::vector<std::string>& header, const TableForm& form, const Wording& wording);

/// If a table has both "ID" and "Task", either may hold the identifiers. This chooses the column whose values the
/// predecessors name, or else the one without repeats.
void choose_identifiers(const Table& table, const TableForm& form, const Wording& wording, ColumnPlaces& places);

}  // namespace takt
