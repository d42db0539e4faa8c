#pragma once

#include <memory>

#include "framework/io/sheets/input.hpp"

namespace takt::leveling {

/// The dates of an instance whose time is working time, by the plant's one calendar.
struct PlantCalendar {
  /// Null if the instance has no dates.
  std::shared_ptr<const Timeline> timeline;
  /// The working time of a calendar that does not repeat.
  Fixed length = kUnlimited;
};

/// Reads `start_date`, `calendars` and `holidays`, and lets the input read dates from then on.
PlantCalendar read_plant_calendar(CleanTables& tables);

}  // namespace takt::leveling
