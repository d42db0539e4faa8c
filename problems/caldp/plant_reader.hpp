#pragma once

#include "problems/caldp/instance.hpp"

/// The strict readers of what a plant's line adds to the textbook's.
namespace takt::caldp {

/// The layout, the copies, the limits on variants and machines, and what the takt time comes from. Call it once the
/// takt time has been read.
void read_plant_settings(CleanTables& tables, Instance& instance);
void read_variants(CleanTables& tables, Instance& instance);
/// Gives each option the mean of its variants' times, once all are read.
void weigh_variants(Instance& instance);
/// The tasks' names, stations and machines, and then the zoning. For both, the tasks must have their identifiers.
void read_task_details(CleanTables& tables, Instance& instance);
void read_zoning(CleanTables& tables, Instance& instance);

}  // namespace takt::caldp
