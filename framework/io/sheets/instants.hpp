#pragma once

#include <optional>

#include "framework/io/sheets/field.hpp"

namespace takt {

/// What a point in time means for a task: its earliest start, its exact start, or its latest end. This decides what a
/// date without a clock time stands for. As a latest end, for example, it is the end of that day.
enum class Edge { kEarliest, kExactly, kLatest };

/// Reads a point in time. In an instance with dates it may be a date, or a clock time on the first day.
Fixed read_instant(const Field& cell, std::optional<Fixed> fallback, Edge edge);

/// Something that has happened or will happen whatever the plan is, such as the start of an absence.
struct Event {
  /// 0 for one that is before time 0.
  Fixed time = 0;
  /// Present if it was given as a date.
  std::optional<Moment> moment;
};

/// Like `read_instant`, with the date too. That tells where in a break between two shifts the point lies.
Event read_dated_instant(const Field& cell, std::optional<Fixed> fallback, Edge edge);

/// Reads the time of an event, or nothing from an empty cell. Unlike with `read_instant`, any date will do, even one
/// before time 0 or outside the shifts. If `is_end`, a date without a clock time is the end of that day. A clock time
/// alone is on the day of `today`, if that is given.
std::optional<Event> read_event(const Field& cell, bool is_end, std::optional<Moment> today = {});

}  // namespace takt
