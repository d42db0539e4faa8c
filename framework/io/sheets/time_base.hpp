#pragma once

#include <map>
#include <memory>
#include <string>

#include "framework/io/tables/table.hpp"
#include "framework/time/timeline.hpp"

namespace takt {

/// What the times and dates in an instance's cells mean.
struct TimeBase {
  static constexpr int kWorkingDaysInWeek = 5;

  Unit unit = Unit::kNone;
  /// True if the cells have several units and takt has chosen one of them. A number without a unit could then mean any
  /// of them, and is an error.
  bool needs_units = false;
  /// 0 if it is not given.
  Fixed day_length = 0;
  DateOrder date_order = DateOrder::kUnknown;
  /// Null unless the instance has dates.
  std::shared_ptr<const Timeline> timeline;
  /// For each column and setting, the first place where working days were turned into the unit.
  std::map<std::string, std::string> in_working_days;
};

}  // namespace takt
