#pragma once

#include <map>
#include <string>
#include <string_view>

#include "framework/io/tables/table.hpp"

namespace takt {

/// Rearranges the layouts of balancers' sheets in which no header can be found as they stand. It runs before the
/// problem is known, and seeks headers only at the top of each table. Each change leaves a remark.
///
/// - Numbered stopwatch readings, as in "Obs 1, Obs 2" or in 1, 2, 3 under "Observed time", become "Reading N".
/// - A first column of descriptions without a header gets one, if there are readings.
/// - A row of shares or volumes just above or below the variants' headers becomes the table `variants`.
/// - A table of precedences with both tasks in one cell gets the columns `from` and `to`.
void straighten_line_layouts(Tables& tables, const std::map<std::string, std::string>& overrides);

/// Whether this is a header that the above has given to a reading.
bool is_reading_header(std::string_view header);

}  // namespace takt
