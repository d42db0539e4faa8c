#pragma once

#include <optional>
#include <string_view>

#include "framework/io/sheets/field.hpp"

namespace takt {

/// A duration or lag in one of the forms that project tools write.
struct ProjectLength {
  enum class Kind { kWorking, kElapsed, kPercent };

  /// In the instance's unit, where an elapsed day has 24 hours; or in percent of the predecessor's duration.
  Fixed value = 0;
  Kind kind = Kind::kWorking;
};

/// Reads "2 edays", "3 mons" or "-50%" in a part of a cell. Nothing for any other form.
std::optional<ProjectLength> read_project_length(const Field& cell, std::string_view text);

/// Reads a duration in those forms too.
ProjectLength read_duration(const Field& cell);

}  // namespace takt
