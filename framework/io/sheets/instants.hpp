#pragma once

#include <optional>

#include "framework/io/sheets/field.hpp"

namespace takt {

/// What a point in time means for a task: its earliest start, its exact start, or its latest end. This decides what a
/// date without a clock time stands for. As a latest end, for example, it is the end of that day.
enum class Edge { kEarliest, kExactly, kLatest };

/// Reads a point in time. In an instance with dates it may be a date, or a clock time on the first day.
Fixed read_instant(const Field& cell, std::optional<Fixed> fallback, Edge edge);

}  // namespace takt
