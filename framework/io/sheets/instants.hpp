#pragma once

#include <optional>

#include "framework/io/sheets/field.hpp"

namespace takt {

/// What a point in time is to a task. It decides which moment a date without a clock time means.
enum class Edge { kEarliest, kExactly, kLatest };

/// A point in time. In an instance with dates it may be a date, or a clock time on the first day.
Fixed read_instant(const Field& cell, std::optional<Fixed> fallback, Edge edge);

}  // namespace takt
