#pragma once

#include "framework/io/sheets/findings.hpp"
#include "framework/io/sheets/header.hpp"

namespace takt {

/// Where a column holds the unit of each row's time, writes that unit behind the time, so that 2 beside "days" becomes
/// "2 days". `times` is the place of the column of times. The column of units is left without cells.
void join_unit_column(Table& table, const HeaderPlace& header, int times, const Wording& wording, Findings& findings);

}  // namespace takt
