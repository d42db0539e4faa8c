#pragma once

#include <vector>

#include "framework/io/tables/table.hpp"

namespace takt {

/// Cells of a sheet, with both ends included.
struct CellRange {
  int first_line = 0;
  int first_column = 0;
  int last_line = 0;
  int last_column = 0;
};

/// Gives each cell that a merged range covers the value of the range's first cell. Rows that hold nothing else stay
/// empty, and so do columns beyond the last filled one.
void fill_merged_cells(Table& table, const std::vector<CellRange>& ranges, CellBudget& budget);

}  // namespace takt
