#pragma once

#include <string>

#include "framework/time/timeline.hpp"

/// The sentence that a schedule's summary and report open with.
namespace takt {

struct ScheduleOutcome {
  /// 0 if the plan does not say how many people it takes.
  int people = 0;
  double end = 0;
  double deadline = kInfinity;
  /// Null without dates.
  const Timeline* timeline = nullptr;
  /// The date of the end, if it may lie outside the shifts.
  std::optional<Moment> end_at;
};

/// "12 people finish on Thursday 6 May at 20:25, 3 h 35 min before the deadline", without a full stop.
std::string schedule_conclusion(const ScheduleOutcome& outcome, const std::string& time_unit);

/// "on Thursday 6 May at 20:25", or without dates "in 12 h".
std::string finish_phrase(double end, const std::string& time_unit, const Timeline* timeline);

/// Like `time_phrase`, but a long time by the clock is in days: "4 days 10 h".
std::string span_phrase(double time, const std::string& time_unit, const Timeline* timeline);

/// Like `time_phrase`, but a bare number is called "time units", as a sentence needs a noun.
std::string length_phrase(double time, const std::string& time_unit);

}  // namespace takt
