#pragma once

#include <array>
#include <string_view>

/// What the reader and the writer of Project XML (MSPDI) agree on.
namespace takt::projects {

/// By the number in a link's `Type`.
inline constexpr std::array<std::string_view, 4> kXmlLinkTypes = {"FF", "FS", "SF", "SS"};

/// Values of `ConstraintType`.
enum XmlConstraint {
  kAsSoonAsPossible,
  kAsLateAsPossible,
  kMustStartOn,
  kMustFinishOn,
  kStartNoEarlier,
  kStartNoLater,
  kFinishNoEarlier,
  kFinishNoLater
};

/// Values of `DurationFormat` and `LagFormat`. Each unit's elapsed form is the next number.
enum XmlFormat { kInMinutes = 3, kInHours = 5, kInDays = 7, kInPercent = 19, kEstimated = 32 };

/// `LinkLag` counts in tenths of a minute.
inline constexpr double kSecondsInLagUnit = 6;

/// Project numbers its tasks itself, so takt's identifiers go into the field Text1 under this alias.
inline constexpr const char* kTaskIdAlias = "takt task";
inline constexpr const char* kText1 = "188743731";

}  // namespace takt::projects
