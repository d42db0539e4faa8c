#pragma once

#include "framework/io/sheets/input.hpp"

/// The columns of a balancer's sheet that say where a task is or may be, and those that are the sheet's own results.
namespace takt {

/// Turns named stations into the positions 10, 20 and so on, and keeps each name under `station_name`. Names that
/// differ only in a number are in the order of that, and others in the order of the rows. A station that is typed only
/// in its first row holds for the rows below it. A tick under `fixed` becomes true.
void number_stations(Input& input, Sheet& tasks);

/// Empties the machines that stand for hand work, and gives each kind one spelling.
void clean_machines(Input& input, Sheet& tasks);

/// Opens `zoning`, and adds to it the pairs from `non_parallel` and from columns such as "Not with".
void gather_zoning(Input& input, Sheet& tasks);

/// Sets aside what a bulletin works out itself, such as its manpower, and columns that do not bear on a line.
void set_results_aside(Input& input, Sheet& tasks);

}  // namespace takt
