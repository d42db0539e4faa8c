#pragma once

#include <memory>

#include "framework/io/sheets/input.hpp"
#include "problems/common/replanning/replan_terms.hpp"

namespace takt::leveling {

/// The dates of an instance whose time is working time, by the plant's calendar.
struct PlantCalendar {
  /// Null if the instance has no dates.
  std::shared_ptr<const Timeline> timeline;
  /// The working time of a calendar that does not repeat.
  Fixed length = kUnlimited;
  /// As in the Instance.
  std::shared_ptr<const Calendars> calendars;
};

/// Reads `start_date`, `calendars` and `holidays`, and lets the input read dates from then on. Several calendars are
/// together the plant's, unless the setting `calendar` picks one. With `terms`, it also reads the setting `overtime`.
PlantCalendar read_plant_calendar(CleanTables& tables, ReplanTerms* terms = nullptr);

}  // namespace takt::leveling
