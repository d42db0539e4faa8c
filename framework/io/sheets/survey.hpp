#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "framework/core/decimal.hpp"
#include "framework/io/sheets/header.hpp"
#include "framework/io/sheets/time_base.hpp"

namespace takt {

/// A look at an instance's tables before they are read: which table is which, and what the cells say about units,
/// decimal marks and dates. It changes nothing, and reports nothing.
class Survey {
 public:
  /// Both must outlive it.
  Survey(const Tables& tables, const Wording& wording) : tables_(&tables), wording_(&wording) {}

  /// The place of a table, or -1. It is the table that the user has named in the settings, or else the one with this
  /// name or a planner's word for it. A single sheet is the main table, whatever its name.
  int find_table(const std::string& name) const;
  bool has_table(const std::string& name) const { return find_table(name) >= 0; }
  bool has_column(const std::string& table, const std::string& column) const;
  /// The header of a table, whichever it is, and a column's place in it or -1.
  HeaderPlace header_of(const Table& table) const;
  int place_of(const HeaderPlace& header, const std::string& table, const std::string& column) const;
  /// The column's header as it was typed; empty if there is no such column.
  std::string typed_header(const std::string& table, const std::string& column) const;
  /// The column's distinct values, in order.
  std::vector<std::string> values_in(const std::string& table, const std::string& column) const;

  /// In a table that has takt's own headers, a further header may be a planner's word by accident, such as a column
  /// "Deadline" that holds "Q3". This takes back each such match whose column holds no value of the right kind. The
  /// column is then ignored with a warning, and causes no error.
  void drop_unlikely_columns(const Table& table, const TableForm& form, ColumnPlaces& places) const;

  struct UnitClue {
    Unit unit = Unit::kNone;
    /// True if the cells have several different units, or clock times.
    bool mixed = false;
    std::string reason;
  };
  /// The unit of time that the header of the durations gives, or else that all their cells give.
  UnitClue time_unit() const;
  /// The order of day and month that the dates agree on.
  DateOrder date_order() const;
  /// The mark that a table's numbers prove: nothing if none does, and unknown if they disagree. Names and lists are
  /// left out, as "1,2" under `predecessors` is two tasks.
  std::optional<DecimalMark> decimal_mark(const Table& table) const;

 private:
  int find_named(const std::string& name) const;
  bool could_hold(const Table& table, int place, const std::string& column) const;
  int find_only_table() const;
  int find_main_by_columns() const;
  UnitClue unit_of_cells(const Table& table, const HeaderPlace& header, int column) const;
  UnitClue unit_of_column(const Table& table, const HeaderPlace& header, int column) const;

  const Tables* tables_;
  const Wording* wording_;
};

}  // namespace takt
